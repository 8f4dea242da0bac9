package lemma

import (
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/fold"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// farthest bounds, in bytes, the words that a shortened lemma beside a point may leave out.
const farthest = 4096

// Beside finds the lemma that is written in one span directly after a point of the text, or else
// directly before it. It reads only the text in around. Whole words win over a part of one, and then
// the closer match. A shortened lemma is taken as short as it can be.
func Beside(doc *tei.Document, written, around tei.Span, at tei.Offset) (tei.Span, bool) {
	q, p := NewQuote(doc, written, nil), Read(doc, around, nil)
	after, before := p.StartingAt(q, p.Index(at)), p.EndingAt(q, p.Index(at), 0)
	looseness := func(h Hits, i int) Verdict {
		if p.Leftover(h.At(i)) > 0 {
			return h.Verdict + Different
		}
		return h.Verdict
	}
	switch last := before.Len() - 1; {
	case after.Len() > 0 && (last < 0 || looseness(after, 0) <= looseness(before, last)):
		return p.Span(p.Fit(q, after.At(0), after.Verdict).Range), true
	case last >= 0:
		return p.Span(p.Fit(q, before.At(last), before.Verdict).Range), true
	}
	return xmlscan.At(at), false
}

// StartingAt finds a lemma that starts at a position, but for white space and punctuation.
func (p *Passage) StartingAt(q *Quote, at int) Hits {
	start := p.Gap(at).End
	if hits := p.exactly(q, 0, start); hits.Len() > 0 {
		return hits
	}
	letter := strings.IndexFunc(p.text[start:], fold.IsLetter)
	if letter < 0 {
		return Hits{}
	}
	reach := Range{start, min(len(p.text), start+farthest+2*len(q.words))}
	return p.firstFound(q, Scope{reach, p.First(Range{start + letter, len(p.text)})})
}

// EndingAt finds a lemma that ends at a position, but for white space and punctuation. A shortened
// one starts after the start of its block if it can.
func (p *Passage) EndingAt(q *Quote, at, block int) Hits {
	end := p.Gap(at).Start
	if end == 0 {
		return Hits{}
	}
	if hits := p.exactly(q, len(q.words), end); hits.Len() > 0 {
		return hits
	}
	start, last := max(0, end-farthest-2*len(q.words)), p.LastLetter(Range{End: end})
	inBlock := Range{min(max(start, block), last.Start), end}
	return p.firstFound(q, Scope{inBlock, last}, Scope{Range{start, end}, last})
}

func (p *Passage) firstFound(q *Quote, scopes ...Scope) Hits {
	for _, stage := range [...]Stage{Whole, Short, Part} {
		for _, s := range scopes {
			if hits := p.Search(q, s, stage); hits.Len() > 0 {
				return hits
			}
		}
	}
	return Hits{}
}
