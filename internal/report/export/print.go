package export

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/report/export/latex"
	"github.com/teiconv/teiconv/internal/report/export/word"
	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/report/printed/layout"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

func writeLaTeX(out *bufio.Writer, ed *ir.Edition, options Options) error {
	return latex.Write(out, layOut(ed, options), options.Fragment)
}

func writeWord(out *bufio.Writer, ed *ir.Edition, options Options) error {
	return word.Write(out, layOut(ed, options))
}

func layOut(ed *ir.Edition, options Options) *layout.Book {
	joinPieces(ed)
	b := layout.New(ed, layout.Options{State: options.State, Signs: options.Signs, Series: options.Series})
	for i, kind := range options.Series {
		if !slices.ContainsFunc(b.Footnotes, func(f *layout.Footnote) bool { return f.Series == layout.Chosen+i }) {
			ed.Warn(xmlscan.Root, diag.IdleFlag, fmt.Sprintf("the series of the type %q is empty", kind))
		}
	}
	return b
}

// checkPrint returns an error if the options of a printed edition have no meaning.
func (o Options) checkPrint() error {
	const mostSeries = 4 // more would leave a page no room for its text
	if o.Signs != "" && o.Signs != printed.Classical && o.Signs != printed.Leiden {
		return fmt.Errorf("the signs are %s or %s, not %q", printed.Classical, printed.Leiden, o.Signs)
	}
	if len(o.Series) > mostSeries {
		return fmt.Errorf("at most %d types can have a series of their own", mostSeries)
	}
	return nil
}

// Types reads the types for Options.Series from a list with commas or spaces.
func Types(list string) (types []string) {
	return slices.AppendSeq(types, strings.FieldsSeq(strings.ReplaceAll(list, ",", " ")))
}
