package ir

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
)

// Join makes one entry again of the pieces that splitting made, wherever they still fit together.
// It passes over the entries in except, and reports whether it has joined any.
func (ed *Edition) Join(except map[tei.Node]bool) bool {
	d := ed.Doc
	var byApp map[tei.Node]*Entry
	joined := map[*Entry]bool{}
	for _, e := range ed.Entries {
		if !strings.HasSuffix(d.Value(e.App, "next"), PartID("", 1)) || except[e.App] {
			continue
		}
		if byApp == nil {
			byApp = make(map[tei.Node]*Entry, len(ed.Entries))
			for _, other := range ed.Entries {
				byApp[other.App] = other
			}
		}
		parts, fit := ed.partsOf(e, byApp)
		if !fit {
			ed.Warn(e.App, diag.UnjoinedPieces, "the pieces of this split entry no longer have the same readings, or text stands between them; they stay separate entries")
			continue
		}
		for _, part := range parts {
			joined[part] = true
			e.More().Marks = append(e.More().Marks, part.Marks()...)
			e.To, e.More().Parts = part.To, parts
		}
	}
	if len(joined) > 0 {
		ed.Entries = slices.DeleteFunc(ed.Entries, func(e *Entry) bool { return joined[e] })
		slices.SortStableFunc(ed.Entries, byRange)
	}
	return len(joined) > 0
}

func (ed *Edition) partsOf(first *Entry, byApp map[tei.Node]*Entry) (parts []*Entry, fit bool) {
	d := ed.Doc
	shape := ed.shape(first)
	for last := first; ; last = parts[len(parts)-1] {
		pointer, _ := d.Fragment(d.Value(last.App, "next"))
		if !strings.HasSuffix(pointer, PartID("", len(parts)+1)) {
			return parts, len(parts) > 0
		}
		next := byApp[d.ByID(pointer)]
		if next == nil || next.From < last.To || d.Target(d.Value(next.App, "prev")) != last.App ||
			ed.shape(next) != shape || ed.TextIn(span{Start: last.To, End: next.From}) == tei.Something {
			return nil, false
		}
		parts = append(parts, next)
	}
}

// shape is all that the pieces of one entry have in common.
func (ed *Edition) shape(e *Entry) string {
	d := ed.Doc
	var shape strings.Builder
	describe := func(n tei.Node) {
		shape.WriteString("<" + d.Local(n))
		for a := range d.Attrs(n) {
			own := a.Name == "xml:id" || a.Name == "id" || strings.HasPrefix(a.Name, "xmlns") || n == e.Lemma && !e.InPlace && a.Name == "n"
			if !own && (n != e.App || !slices.Contains([]string{"next", "prev", "from", "to", "loc"}, a.Name)) {
				shape.WriteString(" " + a.Name + "=" + d.ValueOf(a.Value))
			}
		}
	}
	describe(e.App)
	for _, r := range d.Readings(e.App, nil) {
		describe(r.Node)
		shape.WriteString(string(r.Sigla))
	}
	return shape.String()
}

// ReadingWords returns the words of the entry's reading with that index, through all its pieces.
func (ed *Edition) ReadingWords(e *Entry, index int) string {
	d := ed.Doc
	reading := d.Readings(e.App, nil)[index].Node
	if reading == e.Lemma && !e.Supplied {
		return ed.BaseText(e.Range()).Words()
	}
	text := ed.ReadingText(e, reading).Text
	for _, part := range e.Parts() {
		text += ed.ReadingText(part, d.Readings(part.App, nil)[index].Node).Text
	}
	return tei.Flat{Text: text}.Words()
}
