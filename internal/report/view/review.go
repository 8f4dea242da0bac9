package view

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
)

// review is what an editor should look at.
type review struct {
	Count int
	Lists []reviewList
}

type reviewList struct {
	Title string
	Items []reviewItem
}

type reviewItem struct {
	Target           string // the id of an entry or a sheet
	Reference, Words string
	Message, Source  string
	Code             diag.Code
}

func (b *book) review(loading []diag.Diagnostic) review {
	var r review
	for _, list := range []reviewList{
		{"Not placed", b.unplaced()},
		{"Warnings", b.warnings(loading)},
		{"Placed by an inexact match", b.inexact()},
		{"Split", b.split()},
	} {
		if len(list.Items) > 0 {
			r.Count, r.Lists = r.Count+len(list.Items), append(r.Lists, list)
		}
	}
	return r
}

// flag puts a message on an entry, and returns the item that leads there.
func (e *entry) flag(message string, code diag.Code) reviewItem {
	e.Flags = append(e.Flags, message)
	return reviewItem{e.ID, e.Reference, e.Words, message, e.Source, code}
}

func (b *book) unplaced() (items []reviewItem) {
	for _, refused := range b.ed.Refused {
		if e := b.byApp[refused.App]; e != nil {
			items = append(items, e.flag(refused.Reason, refused.Code))
		}
	}
	return items
}

func (b *book) warnings(loading []diag.Diagnostic) (items []reviewItem) {
	for _, w := range loading {
		items = append(items, reviewItem{Target: b.sheetAt(w.Place).id(), Message: w.Message, Source: b.source(w.Place), Code: w.Code})
	}
	findings := slices.Clone(b.ed.Findings)
	slices.SortStableFunc(findings, func(x, y diag.Finding) int { return cmp.Compare(x.At, y.At) })
	for _, f := range slices.Compact(findings) {
		if e := b.entryAt(f.At); e == nil {
			items = append(items, reviewItem{b.sheetBefore(f.At).id(), b.LineBefore(f.At).Number, "", f.Message, b.source(b.ed.Place(f.At)), f.Code})
		} else if !slices.Contains(e.Flags, f.Message) {
			items = append(items, e.flag(f.Message, f.Code))
		}
	}
	return items
}

// sheetAt returns the last sheet that starts in the same file at or before a line, else the first.
func (b *book) sheetAt(place diag.Place) *sheet {
	for _, s := range slices.Backward(b.sheets) {
		if start := b.ed.Place(s.start); start.File == place.File && start.Line <= place.Line {
			return s
		}
	}
	return b.sheets[0]
}

func (b *book) inexact() (items []reviewItem) {
	for _, e := range b.entries {
		if !e.Inexact {
			continue
		}
		message := "the entry has no lemma of its own"
		if lem := e.Lemma; lem != tei.None {
			message = fmt.Sprintf("the entry has %s, the text %s%s", isolate(b.Words(lem)), isolate(e.Words), difference(e.Agreement))
		}
		items = append(items, e.flag(message, ""))
	}
	return items
}

func difference(verdict lemma.Verdict) string {
	if verdict == lemma.Same {
		return ", though not wholly in the place named"
	}
	return ""
}

// isolate quotes words so that their direction does not disturb the sentence round them.
func isolate(words string) string { return "\u2068" + diag.Quote(words) + "\u2069" }

func (b *book) split() (items []reviewItem) {
	for _, e := range b.entries {
		for i, piece := range e.later {
			piece.Flags = append(piece.Flags, fmt.Sprintf("piece %d of an entry that was split", i+2))
		}
		if len(e.later) > 0 {
			items = append(items, e.flag(fmt.Sprintf("was split into %d pieces, of which this is the first", len(e.later)+1), ""))
		} else if e.Split() != nil {
			message := "crosses another lemma or an element's boundary; parallel segmentation would split it into %d pieces"
			items = append(items, e.flag(fmt.Sprintf(message, len(e.Split().Ranges)), ""))
		}
	}
	return items
}
