package convert

import (
	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// Read returns the edition with the entries of all methods, for the commands that write none.
func Read(in Input, options Options) *ir.Edition {
	return readMethods(in, options, tei.PSM, tei.DEP, tei.LOC)
}

func readMethods(in Input, options Options, wanted ...tei.Method) *ir.Edition {
	ed, t := &ir.Edition{Doc: in.Doc, Place: in.Place}, conversion.Reading(in.Doc, in.search, options)
	census := in.Doc.Census()
	for _, m := range wanted {
		if census[m] > 0 {
			methods[m].read(ed, t)
		}
	}
	ed.Seal()
	ed.Silence = options.Silence
	ed.Part, _ = in.Doc.FindPart(options.Part) // Input.Check reports one that is not there
	ed.Findings = append(ed.Findings, t.Findings...)
	return ed
}
