package locate

import (
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/text/lemma"
)

// readOffsets takes a loc such as "20,24" for a count of characters, if corresp names an element in
// which the two numbers name no lines.
func (t *Text) readOffsets(e *entry) {
	cut := strings.IndexFunc(e.loc, func(c rune) bool { return classOf(c) != digit })
	if cut <= 0 {
		return
	}
	first, last := e.loc[:cut], strings.TrimLeft(e.loc[cut:], " ,;:"+dashes)
	if !isNumber(first) || !isNumber(last) || number(first) > number(last) {
		return
	}
	frame := t.pointed(t.doc.Value(e.app, "corresp"))
	if frame == nil && !e.internal {
		frame = t.listOf(e.app).frame
	}
	if frame == nil {
		return
	}
	namesLines := len(e.tiers) > 0 && e.tiers[0].kind.isLine() && frame[0].extent().Contains(e.tiers[0].extent())
	if !namesLines || e.words != "" && t.look(t.quote(e), e.tiers[0], step{lemma.Part, inPlace}).Len() == 0 {
		e.tiers, e.offset, e.hasOffset = frame, number(first), true
		e.inserts = e.words == "" && first == last && e.qualifier.side == noPoint
	}
}

// followOffsets lets the counts of characters choose among matches, and place insertions. Tools count
// in their own ways, so the lemmata that are clear show first which way, and how far out it is.
func (t *Text) followOffsets(entries []entry) {
	var blocks [][]*entry
	for i := range entries {
		e := &entries[i]
		if !e.hasOffset {
			continue
		}
		if len(blocks) == 0 || blocks[len(blocks)-1][0].tiers[0].extent() != e.tiers[0].extent() {
			blocks = append(blocks, nil)
		}
		blocks[len(blocks)-1] = append(blocks[len(blocks)-1], e)
	}
	counting := t.usualCounting(blocks)
	for _, block := range blocks {
		r := t.ruler(block[0], counting)
		errors := r.errors(block)
		for i, e := range block {
			switch expected := e.offset + errors[i]; {
			case e.outcome != nil:
			case e.inserts:
				t.insertAt(e, r, expected)
			default:
				t.chooseNear(e, r, expected)
			}
		}
	}
}

// chooseNear takes the match that is just where it is expected, even inside a word, or else the one
// that is far nearer than any other.
func (t *Text) chooseNear(e *entry, r ruler, expected int) {
	const slack = 1
	distance := func(hits lemma.Hits, i int) int {
		if i < 0 || i >= hits.Len() {
			return 3 * len(r)
		}
		d := r.count(hits.At(i).Start) - expected
		return max(d, -d)
	}
	quote := t.quote(e)
	starts := lemma.Range{Start: r.at(expected - slack), End: r.at(expected + slack + 1)}
	near := t.passage.Search(quote, lemma.Scope{Within: lemma.Range{Start: starts.Start, End: r.at(len(r))}, Touching: starts}, lemma.Part)
	if near.Len() == 1 && distance(e.hits, e.hits.From(starts.Start)) > slack {
		e.finding = finding{passage: t.passage, hits: near}
		return
	}
	i := e.hits.From(r.at(expected))
	if distance(e.hits, i-1) < distance(e.hits, i) {
		i--
	}
	nearest := 3*distance(e.hits, i) < min(distance(e.hits, i-1), distance(e.hits, i+1))
	if nearest && !quote.OpenEnded() && (!e.hits.More || i < e.hits.Len()-1) {
		e.chosen, e.decided, e.doubt = i, true, ""
	}
}

// insertAt places an empty lemma at the edge of a word that is nearest to its count.
func (t *Text) insertAt(e *entry, r ruler, expected int) {
	p := t.passage
	if len(r) == 1 {
		start := e.tiers[0].extent().Start
		e.outcome = &Result{Span: pointAt(start)}
		return
	}
	for _, out := range [...]int{0, -1, 1, -2, 2} {
		at := r.at(expected + out)
		if count := expected + out; count < 0 || count >= len(r) || !p.PartsWords(at) {
			continue
		}
		gap := p.Gap(at)
		readings := t.readingEdges(e)
		atEnd, leansBack := gap.End >= r.at(len(r)), readings.spacedBefore && !readings.spacedAfter && gap.Start > r.at(0)
		e.outcome = &Result{Span: pointAt(p.Before(gap.End)), Apart: !gap.Empty()}
		if atEnd || leansBack {
			e.outcome.Span = pointAt(p.After(gap.Start))
		}
		return
	}
	e.refuse(diag.LemmaNotFound, "no word begins or ends at character "+e.loc+" of the element that corresp names; mend the loc, or say where the "+
		`readings are added, as in <lem n="after word"/>`)
}
