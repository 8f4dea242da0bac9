package collate

import (
	"slices"
	"sort"
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/fold"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
	"github.com/teiconv/teiconv/ir/edit"
)

// oldEntry is one that the edition has already. In the table it has a column without words at each end. After the
// first come its readings, each a way of its own to the last, and then the words of the lemma.
type oldEntry struct {
	*ir.Entry
	chars    extent   // of its lemma in the base text
	source   tei.Span // with its own markup, if that stands round the lemma
	last     *ir.Entry
	readings []oldReading

	open, lemma, close *column
	taken              bool // the new witness has a reading here
}

// oldReading is one that a witness may join.
type oldReading struct {
	*ir.Reading
	*text
	like *tei.WitnessInfo // who has the entries in it as this text has them, if it has any
}

// oldEntries are in the order in which they begin.
type oldEntries []*oldEntry

// baseReader also notes where the entries lie.
type baseReader struct {
	*reader
	editor  *edit.Editor
	entries map[*ir.Entry]*oldEntry
	edges   []edge
}

// edge is where a piece of an entry begins or ends.
type edge struct {
	entry  *oldEntry
	at     int
	begins bool
}

func (r *baseReader) Enter(p ir.Piece, _ tei.Node, _ bool) {
	if r.ed.Doc.AsideAt(p.From) != tei.None {
		return
	}
	for n := r.ed.LayerAt(p.From); n != tei.None && n != xmlscan.Root; n = r.ed.Doc.Parent(n) {
		if r.ed.Lacks(baseText, n) {
			return
		}
	}
	if r.entries == nil {
		r.entries = map[*ir.Entry]*oldEntry{}
	}
	if r.entries[p.Entry] != nil {
		return
	}
	chain := r.editor.Chain(p.Entry)
	e := &oldEntry{Entry: chain[0], last: chain[len(chain)-1], chars: extent{len(r.Bytes), len(r.Bytes)}}
	e.source = tei.Span{Start: r.outside(e.Entry).Start, End: r.outside(e.last).End}
	for _, piece := range chain {
		r.entries[piece] = e
	}
	r.edges = append(r.edges, edge{e, len(r.Bytes), true})
}

func (r *baseReader) outside(e *ir.Entry) tei.Span {
	if e.InPlace {
		return r.ed.Doc.El(e.App).Span()
	}
	return e.Range()
}

func (r *baseReader) Leave(p ir.Piece, _ bool) {
	if e := r.entries[p.Entry]; e != nil {
		e.chars.to = len(r.Bytes)
		r.edges = append(r.edges, edge{e, len(r.Bytes), false})
	}
}

func (r *baseReader) cuts() (cuts []int) {
	for _, edge := range r.edges {
		cuts = append(cuts, edge.at)
	}
	return cuts
}

// lay gives a table its first columns: the base text, with the ways round it that the entries offer.
func (r *baseReader) lay(t *table, base *row) (old oldEntries) {
	var columns []*column
	depth, lastEdge := 0, map[*oldEntry]int{}
	add := func(c *column, tokens ...token) *column {
		for _, token := range tokens {
			c.hold(token)
		}
		c.depth, columns = depth, append(columns, c)
		return c
	}
	upTo := func(at int) {
		for i := len(base.placed); i < len(base.tokens) && int(base.tokens[i].from) < at; i++ {
			base.placed = append(base.placed, add(&column{}, base.tokens[i]))
		}
	}
	for i, edge := range r.edges {
		lastEdge[edge.entry] = i
	}
	for i, edge := range r.edges {
		upTo(edge.at)
		switch e := edge.entry; {
		case edge.begins:
			depth++
			old, e.open, e.close = append(old, e), add(&column{entry: e}), &column{entry: e}
			r.readReadings(t.lexicon, e)
			for _, reading := range e.readings {
				last := add(&column{after: []*column{e.open}, inReading: true})
				for _, token := range reading.tokens {
					last = add(&column{inReading: true}, token)
				}
				e.close.follow(last)
			}
			e.lemma = add(&column{after: []*column{e.open}})
			r.findFragments(e, base.text)
		case lastEdge[e] == i:
			depth--
			e.close.after = append([]*column{columns[len(columns)-1]}, e.close.after...)
			add(e.close)
		}
	}
	upTo(len(base.chars))
	t.setColumns(columns)
	t.rows = []*row{base}
	return old
}

// readReadings passes over those that say more of their witnesses than what they read.
func (r *baseReader) readReadings(l *lexicon, e *oldEntry) {
	ed := r.ed
	for index, reading := range ed.Readings(e.Entry) {
		saysMore := reading.Kind.Is(tei.Lost|tei.Bounds|tei.Pointer|tei.Before|tei.After|tei.Beside) || holdsMark(ed.Doc, reading.Node)
		if reading.IsLemma() && !e.Supplied || saysMore {
			continue
		}
		readers := []*tei.WitnessInfo{nil}
		if len(ed.Inner(reading)) > 0 {
			readers = append(readers, ed.Doc.Witnesses().Covered(reading.Sigla)...)
		}
		for _, w := range readers {
			own := r.readReading(e, index, w)
			if w == nil || !slices.ContainsFunc(e.readings, func(known oldReading) bool { return known.chars == own.chars }) {
				l.divide(own.text, nil)
				e.readings = append(e.readings, own)
			}
		}
	}
}

func holdsMark(d *tei.Document, reading tei.Node) bool {
	for n := reading + 1; n < d.El(reading).After; n++ {
		if d.IsMark(n) && d.Local(n) != "wit" && d.Value(n, "wit") == "" {
			return true
		}
	}
	return false
}

func (r *baseReader) readReading(e *oldEntry, index int, w *tei.WitnessInfo) oldReading {
	inner := newReader(r.ed)
	// A hyphen on each side shows whether there is white space at that edge.
	inner.Write(words.Token{Chars: "-"})
	walker := r.ed.Walker(ir.Who{Witness: w}, inner)
	for i, piece := range r.editor.Chain(e.Entry) {
		if i > 0 && !r.ed.Touches(piece.From)[0] {
			inner.Space()
		}
		if index < len(r.ed.Readings(piece)) {
			walker.Reading(piece, index)
		}
	}
	inner.Write(words.Token{Chars: "-"})
	own := oldReading{Reading: r.ed.Readings(e.Entry)[index], text: inner.text(), like: w}
	own.chars = " " + own.chars[1:len(own.chars)-1] // its choices stay where they are
	return own
}

// isInner holds for what may stand inside a word, besides its letters.
func isInner(c rune) bool { return fold.IsHyphen(c) || fold.IsApostrophe(c) || fold.IsBracket(c) }

func beginsWithLetter(s string) bool {
	c, size := utf8.DecodeRuneInString(strings.TrimLeftFunc(s, isInner))
	return size > 0 && fold.IsLetter(c) && !standsAlone(c)
}

func endsWithLetter(s string) bool {
	c, size := utf8.DecodeLastRuneInString(strings.TrimRightFunc(s, isInner))
	return size > 0 && fold.IsLetter(c) && !standsAlone(c)
}

// findFragments notes whether an entry begins or ends inside a word, in its lemma or in a reading.
func (r *baseReader) findFragments(e *oldEntry, base *text) {
	before, after := base.chars[:e.chars.from], base.chars[e.chars.to:]
	e.open.inWord = endsWithLetter(before) && beginsWithLetter(base.chars[e.chars.from:])
	e.close.inWord = endsWithLetter(base.chars[:e.chars.to]) && beginsWithLetter(after)
	left := endsWithLetter(before) && r.ed.Touches(e.From)[0]
	right := beginsWithLetter(strings.TrimPrefix(after, " ")) && r.ed.Touches(e.last.To)[1]
	for _, reading := range e.readings {
		e.open.inWord = e.open.inWord || left && beginsWithLetter(reading.chars[1:])
		e.close.inWord = e.close.inWord || right && (endsWithLetter(reading.chars) || left && reading.chars == " ")
	}
}

func (e *oldEntry) columns() extent { return extent{e.open.index, e.close.index + 1} }

func (e *oldEntry) readingColumns() extent { return extent{e.open.index, e.lemma.index} }

func (e extent) overlaps(other extent) bool { return e.from < other.to && other.from < e.to }

func (e extent) holds(other extent) bool { return e.from <= other.from && other.to <= e.to }

// near returns the entries that have some of the columns, or begin or end just beside them.
func (old oldEntries) near(columns extent) (found oldEntries) {
	end := sort.Search(len(old), func(i int) bool { return old[i].open.index > columns.to })
	for _, e := range slices.Backward(old[:end]) {
		if e.close.index+1 >= columns.from {
			found = append(found, e)
		} else if e.open.depth == 1 && e.close.depth == 0 {
			break
		}
	}
	return found
}

// snap moves the ends of an absence out of the entries that a row has whole.
func (old oldEntries) snap(r, base *row, gap extent) extent {
	for _, e := range old.near(gap) {
		whole, hasReading := e.columns(), r.span(e.readingColumns()).size() > 0
		if r.span(extent{min(whole.from, gap.from), gap.from}).size() > 0 && r.span(extent{gap.to, max(whole.to, gap.to)}).size() > 0 {
			continue // it has words on both sides
		}
		if whole.from < gap.from && gap.from < whole.to && (hasReading || base.span(extent{gap.from, whole.to}).size() == 0) {
			gap = extent{whole.to, max(whole.to, gap.to)}
		}
		if whole.from < gap.to && gap.to < whole.to && (hasReading || base.span(extent{whole.from, gap.to}).size() == 0) {
			gap = extent{min(whole.from, gap.from), whole.from}
		}
	}
	return gap
}

// uncross divides the new entries where they would cross an old one.
func (old oldEntries) uncross(t *table, entries []entry) (all []entry) {
	for len(entries) > 0 {
		e, free := entries[0], extent{0, len(t.columns)}
		if entries = entries[1:]; len(entries) > 0 {
			free.to = entries[0].columns.from
		}
		if len(all) > 0 {
			free.from = all[len(all)-1].columns.to
		}
		at := old.crossing(t.rows[0], e.columns, free)
		if at < 0 {
			all = append(all, e)
			continue
		}
		rows := slices.DeleteFunc(slices.Clone(t.rows), func(r *row) bool {
			return !slices.ContainsFunc(e.readings, func(own reading) bool { return slices.Contains(own.rows, r) })
		})
		entries = slices.Concat(t.cut(rows, extent{e.columns.from, at}), t.cut(rows, extent{at + 1, e.columns.to}), entries)
	}
	return all
}

// crossing returns the column of an old entry's edge that a new one cannot hold, or -1. To go round an old entry
// it must have all its words, and room up to its edges.
func (old oldEntries) crossing(base *row, columns, free extent) int {
	own := base.span(columns)
	for _, e := range old.near(columns) {
		switch lemma := base.span(e.columns()); {
		case !own.overlaps(lemma) || lemma.holds(own) || own.holds(lemma) && free.holds(e.columns()):
		case e.open.index < columns.from:
			return e.close.index
		case e.close.index >= columns.to:
			return e.open.index
		}
	}
	return -1
}

// enclosed extends the lemma of a new entry over the whole of the old ones whose words it has, and more.
func (old oldEntries) enclosed(s tei.Span, columns extent, base *row) tei.Span {
	for _, e := range old.near(columns) {
		if e.isIn(columns, base) {
			s = hull(s, e.source)
		}
	}
	return s
}

func (e *oldEntry) isIn(columns extent, base *row) bool {
	own, lemma := base.span(columns), base.span(e.columns())
	return columns.holds(e.columns()) || lemma.size() > 0 && own.holds(lemma) && own != lemma
}

// after moves the place of an addition past the old entries that end between it and the word before it.
func (old oldEntries) after(at xmlscan.Offset, column int, base *row) xmlscan.Offset {
	gap := extent{base.gapBefore(int(base.before[column])).from, column}
	for _, e := range old.near(gap) {
		if e.close.index < column {
			at = max(at, e.source.End)
		}
	}
	return at
}

// before does the same for those that begin before the next word.
func (old oldEntries) before(at xmlscan.Offset, column int, base *row) xmlscan.Offset {
	for _, e := range old.near(extent{column, base.gapBefore(int(base.before[column])).to}) {
		if e.open.index >= column {
			at = min(at, e.source.Start)
		}
	}
	return at
}

func (old oldEntries) haveIDs(d *tei.Document) bool { return len(old) == 0 || d.ID(old[0].App) != "" }
