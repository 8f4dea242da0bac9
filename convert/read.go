package convert

import (
	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// Read returns the edition with the entries of all methods, for the commands that write none.
func Read(in Input, options Options) *ir.Edition {
	ed, t := &ir.Edition{Doc: in.Doc, Place: in.Place}, conversion.Reading(in.Doc, in.search, options)
	census := in.Doc.Census()
	for m := tei.PSM; m <= tei.LOC; m++ {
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
