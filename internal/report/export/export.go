// Package export writes an apparatus for other programs: as a table, as JSON or as a printed page.
package export

import (
	"bufio"
	"cmp"
	"fmt"
	"io"

	"github.com/teiconv/teiconv/internal/report/export/latex"
	"github.com/teiconv/teiconv/ir"
)

// Format names what is written.
type Format string

// The formats.
const (
	CSV   Format = "csv"
	TSV   Format = "tsv"
	JSON  Format = "json"
	LaTeX Format = "latex"
)

// Options are the choices within a format.
type Options struct {
	Numbers  bool     // a table has the number of each reading, not its words
	Fragment bool     // LaTeX has no preamble
	State    ir.State // of each witness
}

// Check returns an error if the format is unknown, or has no use for one of the options.
func (o Options) Check(format Format) error {
	isTable := format == CSV || format == TSV
	switch {
	case !isTable && format != JSON && format != LaTeX:
		return fmt.Errorf("the format is csv, tsv, json or latex, not %q", format)
	case o.Numbers && !isTable:
		return fmt.Errorf("only csv and tsv can have numbers for readings, not %s", format)
	case o.Fragment && format != LaTeX:
		return fmt.Errorf("only latex can be a fragment, not %s", format)
	}
	return nil
}

// Write exports an edition. It joins the pieces of split entries, and may add to the edition's warnings.
func Write(w io.Writer, ed *ir.Edition, format Format, options Options) error {
	if err := options.Check(format); err != nil {
		return err
	}
	ed.WarnOfDoubtfulReadings()
	out := bufio.NewWriterSize(w, 1<<16)
	var err error
	switch format {
	case LaTeX:
		joinPieces(ed)
		err = latex.Write(out, ed, options.State, options.Fragment)
	case JSON:
		err = writeJSON(out, ed, options.State)
	default:
		err = writeTable(out, ed, format, options)
	}
	return cmp.Or(err, out.Flush())
}
