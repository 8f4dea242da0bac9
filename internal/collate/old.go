package collate

import (
	"slices"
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
			old, e.open, e.close = append(old, e), add(&column{opens: true}), &column{}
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
		const remarkable = tei.Lost | tei.Bounds | tei.Pointer | tei.Before | tei.After | tei.Beside
		saysMore := reading.Kind.Is(remarkable) || holdsMark(ed.Doc, reading.Node)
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
