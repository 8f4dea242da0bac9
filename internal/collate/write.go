package collate

import (
	"cmp"
	"io"
	"path/filepath"
	"slices"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
	"github.com/teiconv/teiconv/ir/edit"
)

// Document returns the TEI that a new edition is written into: the base's own, or else one made of its words.
func (c *Collation) Document() File {
	f := c.base.file
	if !c.base.isDocument {
		d := draft.Draft{Title: "Collation of " + c.sigla(), Blocks: c.base.blocks(c.Verse)}
		document, _ := d.Text()
		f.Data = []byte(document)
	}
	return f
}

// Write writes the Document, or with Into an edition, with the witnesses in it. It writes nothing unless
// each of them reads its transcription there. The report has the Warnings too.
func (c *Collation) Write(in convert.Input, request convert.Request, out io.Writer) (convert.Report, error) {
	steps := [][]*witness{c.witnesses}
	to := request.To
	if request.Part = c.Part; c.Into {
		steps, request.To = c.oneByOne(in, request), tei.NoMethod
	} else {
		request.To, request.Part, request.Base = cmp.Or(request.To, tei.PSM), c.partOf(in.Doc), ""
		if !c.base.isDocument { // its lines are not those of the file
			in.Place = func(xmlscan.Offset) diag.Place { return diag.Place{File: c.base.file.Path} }
		} else if _, err := in.Doc.FindPart(c.Part); err != nil {
			request.Part = c.Part // which is refused
		}
	}
	var report convert.Report
	var err error
	if !c.Into && c.Progress != nil {
		c.Progress() // the base
	}
	for i := 0; i < len(steps) && err == nil; i++ {
		var warnings []diag.Diagnostic
		in, warnings, err = c.add(in, request, steps[i])
		report.Diagnostics = append(report.Diagnostics, unsaid(warnings, report.Diagnostics)...)
	}
	if request.To = to; err == nil && c.Into && to != tei.NoMethod {
		var last convert.Report
		last, err = convert.Transform(in, request, nil, out)
		report.Diagnostics = append(report.Diagnostics, unsaid(last.Diagnostics, report.Diagnostics)...)
	} else if err == nil {
		_, err = io.WriteString(out, in.Doc.Src)
	}
	if !c.Into && c.base.isDocument { // it has been loaded again
		c.Warnings = slices.DeleteFunc(c.Warnings, func(w diag.Diagnostic) bool { return w.File == c.base.file.Path })
	}
	report.Diagnostics = append(slices.Clip(c.Warnings), unsaid(report.Diagnostics, c.Warnings)...)
	report.Changed, report.Entries, report.Remarks = true, c.summary.entries, c.summary.lines(c)
	return report, err
}

// unsaid leaves out what an earlier reading of the same document has warned of.
func unsaid(warnings, said []diag.Diagnostic) []diag.Diagnostic {
	messages := map[string]bool{}
	for _, w := range said {
		messages[w.Message] = true
	}
	return slices.DeleteFunc(warnings, func(w diag.Diagnostic) bool { return messages[w.Message] })
}

// oneByOne lets each witness join the readings of those before it, in an order that the texts decide.
func (c *Collation) oneByOne(in convert.Input, request convert.Request) (steps [][]*witness) {
	var rows []*row
	for _, w := range c.witnesses {
		rows = append(rows, &row{text: w.last, witness: w})
	}
	if len(rows) > 1 {
		base := readText(convert.Read(in, request.Options), baseText)
		c.lexicon.divide(base, nil)
		nearestFirst(base, rows)
	}
	for _, r := range rows {
		steps = append(steps, []*witness{r.witness})
	}
	return steps
}

// add returns the edition with some more witnesses. Where one does not read its own words in it, as it may not
// beside an old entry that holds half a word or a space, the work is done again with a wider entry there.
func (c *Collation) add(in convert.Input, request convert.Request, witnesses []*witness) (
	convert.Input, []diag.Diagnostic, error) {
	var declared []draft.Witness
	for _, w := range witnesses {
		if in.Doc.Witnesses().Lookup(w.siglum) == nil {
			_, name := filepath.Split(w.file.Path)
			declared = append(declared, draft.Witness{Siglum: w.siglum, Description: name})
		} else if c.Into {
			const message = "the edition has a witness %s already; give another siglum, as in SIGLUM=FILE"
			return in, nil, w.file.fault(diag.BadSiglum, message, w.siglum)
		}
	}
	if in.Doc.Member(xmlscan.Root, tei.Header) == tei.None && c.Into {
		declared = nil // as collation tools write it, the edition declares none
	}
	withLem, without := (&ir.Edition{Doc: in.Doc}).CountLemmata(xmlscan.Root)
	withoutLemmata := withLem == 0 && without > 0
	allHavePlaces := in.Doc.Census()[tei.LOC] == 0 || len(convert.Read(in, request.Options).Refused) == 0
	request.NoVerify = allHavePlaces // see checkOthers
	const mostAttempts = 5
	var doubts []misreading
	for attempt := 1; ; attempt++ {
		p := &pass{Collation: c, witnesses: witnesses, doubts: doubts, isFirst: attempt == 1, withoutLemmata: withoutLemmata}
		passes := []edit.Pass{convert.Introduce(declared), {Needs: edit.NeedsPlaces, Apply: p.apply}}
		if withoutLemmata {
			passes = append(passes, edit.Pass{Apply: p.removeLemmata})
		}
		out := in.Buffer()
		report, err := convert.Transform(in, request, passes, out)
		if err != nil {
			return in, report.Diagnostics, err
		}
		result, err := in.Reopen(out.String(), tei.NoMethod)
		if err != nil {
			return in, report.Diagnostics, err
		}
		found := c.check(convert.Read(result, request.Options), witnesses, attempt)
		if len(found) == 0 {
			c.summary.add(p.summary)
			faults := tei.NewFaults(in.Doc, result.Doc).Diagnostics(in.Place)
			return result, append(report.Diagnostics, unsaid(faults, report.Diagnostics)...), checkOthers(in, result, request)
		}
		if doubts = append(doubts, found...); attempt == mostAttempts {
			return in, report.Diagnostics, found[0].fault()
		}
	}
}
