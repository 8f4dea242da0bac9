package source

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// separateApparatus returns the working text without the apparatus file, and that file.
func (sp *splitter) separateApparatus(converted string) (rest string, out output, err error) {
	doc, err := sp.Reopen(converted, tei.NoMethod)
	if err != nil {
		return "", out, err
	}
	if sp.apparatus != nil && sp.apparatus.list == tei.None {
		rest, out, err = sp.takeStandOff(doc)
	} else {
		rest, out, err = sp.takeLists(doc)
	}
	if err != nil {
		return "", out, err
	}
	if sp.opts.ApparatusOut != "" && !sameFile(sp.opts.ApparatusOut, sp.opts.Apparatus) {
		if slices.ContainsFunc(sp.files, func(f *file) bool { return sameFile(f.path, sp.opts.ApparatusOut) }) {
			return "", out, unwritable(sp.opts.ApparatusOut, "--apparatus-out names a file of the text itself; choose another")
		}
		if sp.wouldLoseEntries() {
			return "", out, unwritable(sp.opts.ApparatusOut, "this file holds entries that the text needs, and they would be lost; read it with --apparatus too, or choose another name")
		}
		out.file = &file{path: sp.opts.ApparatusOut, role: Apparatus, codec: out.file.codec, doc: out.file.doc}
	}
	return sp.relink(rest, out)
}

func (sp *splitter) takeStandOff(doc *tei.Document) (rest string, out output, err error) {
	a, standOff := sp.apparatus, doc.ByID(standOffID)
	if standOff == tei.None {
		return "", out, unwritable(a.path, "the conversion did not keep this file apart from the text")
	}
	sp.doc = doc.Document
	left, err := sp.unwrap(doc.El(standOff).Content())
	if err != nil {
		return "", out, err
	}
	if strings.Contains(left, "</") {
		return "", out, unwritable(a.path, "the conversion put markup between the parts of this file")
	}
	src, err := sp.rewrite(a.file)
	if err != nil {
		return "", out, err
	}
	out, err = sp.fillEmptied(output{a.file, src})
	return markup(doc.Src).edited(edit{span: doc.El(standOff).Span()}).src, out, err
}

// fillEmptied keeps a file valid when its entries have gone into the text.
func (s *Source) fillEmptied(out output) (output, error) {
	scanned, err := out.scan()
	if err != nil || out.src == out.file.src {
		return out, err
	}
	d := s.open(scanned, tei.NoMethod)
	var edits []edit
	filled := make([]bool, len(d.Elements)) // it has a child that stays
	for n := tei.Node(len(d.Elements) - 1); n > xmlscan.Root; n-- {
		switch e := d.El(n); {
		case filled[n] || e.SelfClosed() && d.Tag(n) != tei.ListApp:
		case d.Tag(n) == tei.ListApp:
			edits = append(edits, edit{span: tei.Span{Start: e.Start, End: e.Inner}}, edit{span: tei.Span{Start: e.InnerEnd, End: e.End}})
			continue
		case d.Tag(n) == tei.Body:
			edits = append(edits, insert(e.Inner, d.SpellingIn(n).Leaf("p", "")))
		case d.Tag(n) == tei.StandOff:
			edits = append(edits, insert(e.Inner, d.SpellingIn(n).Leaf("note", "")))
		}
		filled[d.Parent(n)] = true
	}
	slices.Reverse(edits)
	return output{out.file, markup(out.src).edited(slices.DeleteFunc(edits, edit.isIdle)...).src}, nil
}

func (e edit) isIdle() bool { return e.span.Empty() && e.with.src == "" }
