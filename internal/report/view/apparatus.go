package view

import (
	"cmp"
	"path/filepath"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// underlines is how many levels of underline the style sheet has.
const underlines = 4

// arrangeEntries numbers the entries in the order of the text, and puts each on its sheet.
func (b *book) arrangeEntries() {
	b.orderEntries()
	for i, e := range b.entries {
		e.index, e.ID, e.whole = i, "e"+strconv.Itoa(i+1), e
		e.Reference, e.Source = e.line.reference(), b.source(b.ed.Place(b.doc.El(e.app).Start))
		e.Lang = b.language(e.app)
		if e.placed != nil {
			e.Lang = b.language(b.doc.Enclosing(e.placed.From))
		}
		b.describe(e)
		e.line.sheet.add(e)
	}
	b.linkPieces()
	b.underline()
	b.setDirections()
}

func (b *book) orderEntries() {
	numbered := map[string][]line{}
	for _, l := range b.lines {
		numbered[l.number] = append(numbered[l.number], l)
		if l.division != "" {
			numbered[l.reference()] = append(numbered[l.reference()], l)
		}
	}
	for _, app := range b.doc.Apps {
		e := b.byApp[app.Node]
		if e == nil {
			continue
		}
		if e.from < 0 {
			e.line = b.likelyLine(e, numbered)
		}
		b.entries = append(b.entries, e)
	}
	// Taken as unsigned, -1 puts an entry without a place last in its line.
	slices.SortStableFunc(b.entries, func(x, y *entry) int {
		return cmp.Or(cmp.Compare(x.line.sheet.Index, y.line.sheet.Index), cmp.Compare(x.line.at, y.line.at),
			cmp.Compare(uint(x.from), uint(y.from)), cmp.Compare(y.to, x.to))
	})
}

// likelyLine finds a home for an entry that is not in the running text: the line that its loc
// seems to name, else the one that it stands in or after.
func (b *book) likelyLine(e *entry, numbered map[string][]line) line {
	if e.placed != nil {
		return b.lineBefore(e.placed.From)
	}
	start := b.doc.El(e.app).Start
	names := strings.FieldsFunc(b.doc.Value(e.app, "loc"), func(r rune) bool { return strings.ContainsRune("-–, ", r) })
	for _, name := range names {
		if lines := numbered[name]; len(lines) > 0 {
			after := sort.Search(len(lines), func(i int) bool { return lines[i].start > start })
			if b.doc.App(e.app).External && after == len(lines) {
				return lines[0]
			}
			return lines[max(after-1, 0)]
		}
	}
	l := b.lineBefore(start)
	if b.doc.App(e.app).External || len(names) > 0 {
		l.number, l.division = cmp.Or(b.doc.Value(e.app, "loc"), "?"), ""
	}
	return l
}

// source cites a place in the edition's files, naming any but the main one.
func (b *book) source(place diag.Place) string {
	name := filepath.Base(place.File)
	switch {
	case place.Line == 0:
		return name
	case place.File == b.ed.Place(0).File:
		return "line " + strconv.Itoa(place.Line)
	}
	return name + ", line " + strconv.Itoa(place.Line)
}

func (s *sheet) add(e *entry) {
	number := e.line.number
	if last := e.lastLine; e.from >= 0 && number != "" && last.number != "" && last.number != number && last.division == e.line.division {
		number += "–" + last.number
	}
	if len(s.Groups) == 0 || s.Groups[len(s.Groups)-1].Number != number {
		s.Groups = append(s.Groups, entryGroup{Number: number})
	}
	group := &s.Groups[len(s.Groups)-1]
	group.Entries = append(group.Entries, e)
}

// linkPieces finds the entries that a conversion has split.
func (b *book) linkPieces() {
	d := b.doc
	for _, e := range b.entries {
		if next := b.byApp[d.Target(d.Value(e.app, "next"))]; next != nil && next.index > e.index && ir.IsPartID(d.ID(next.app)) {
			next.whole = e.whole
		}
	}
}

// underline gives lemmata that share any text different levels, the inner nearest to the words.
// One that does not nest is dashed.
func (b *book) underline() {
	placed := slices.DeleteFunc(slices.Clone(b.entries), func(e *entry) bool { return e.placed == nil })
	slices.SortStableFunc(placed, func(x, y *entry) int {
		return cmp.Or(cmp.Compare(x.to, y.to), cmp.Compare(y.index, x.index))
	})
	var ends [underlines]int
	for _, e := range placed {
		level := 0
		for level < underlines-1 && ends[level] > e.from {
			level++
		}
		if e.from < e.to {
			ends[level] = e.to
		} else {
			level = 0
		}
		e.underline = "u" + strconv.Itoa(level+1)
	}
	for _, e := range placed {
		if e.placed.Split() != nil || e.whole != e {
			e.dash()
			e.whole.dash()
		}
	}
}

func (e *entry) dash() { e.underline = strings.Replace(e.underline, "u", "x", 1) }

func (b *book) setDirections() {
	end := len(b.plain)
	for i, l := range slices.Backward(b.lines) {
		if i == 0 || b.lines[i-1].sheet != l.sheet {
			l.sheet.Direction, end = direction(b.plain[l.at:end]), l.at
		}
	}
}

// entryAt returns the listed entry whose markup holds a place in the source, or nil.
func (b *book) entryAt(pos tei.Offset) *entry {
	if pos < 0 {
		return nil
	}
	for n := b.doc.Enclosing(pos + 1); n != tei.None; n = b.doc.Parent(n) {
		if e := b.byApp[n]; e != nil {
			return e
		}
	}
	return nil
}
