package lemma

import "strings"

// Ends says where a literal match may start and end.
type Ends uint8

// From the strictest down.
const (
	AtWords  = Ends(wordEdge)
	AtCuts   = Ends(beforeMark) // wherever the source can be cut
	Anywhere = Ends(uncuttable) // inside a reference or CDATA too
)

// Literal finds collapsed words exactly as they are written, with any white space between them.
func (p *Passage) Literal(words string, s Scope, ends Ends) Hits {
	either := edge{cut(ends), spaced}
	return p.literal(pattern{words, either, either}, s)
}

func (p *Passage) literal(wanted pattern, s Scope) Hits {
	if s.Touching.Empty() {
		return Hits{}
	}
	window := s.Within
	if s.Touching != s.Within {
		size := len(wanted.key) - strings.Count(wanted.key, " ")
		window = Range{p.pass(s.Touching.Start, size-1, backward), p.pass(s.Touching.End, size-1, forward)}.Within(s.Within)
	}
	word := longestWordOf(wanted.key)
	return Hits{list: p.spellings().written.search(wanted, wanted.key[word.Start:word.End], window, func(at int) (Range, bool) {
		return p.matchAt(wanted, word.Start, at)
	})}
}

func longestWordOf(words string) (longest Range) {
	start := 0
	for word := range strings.SplitSeq(words, " ") {
		if len(word) > longest.End-longest.Start {
			longest = Range{start, start + len(word)}
		}
		start += len(word) + 1
	}
	return longest
}

// pass moves over so many bytes that are not white space.
func (p *Passage) pass(at, count int, way direction) int {
	for ; count > 0; count-- {
		if way == forward {
			at = min(len(p.text), p.Gap(at).End+1)
		} else {
			at = max(0, p.Gap(at).Start-1)
		}
	}
	return at
}

// matchAt returns the match in which byte k of the pattern stands at a position.
func (p *Passage) matchAt(wanted pattern, k, at int) (Range, bool) {
	r := Range{at, at}
	for i := k - 1; i >= 0; i-- {
		switch {
		case r.Start == 0:
			return r, false
		case wanted.key[i] == ' ' && isSpace(p.text[r.Start-1]):
			r.Start = p.Gap(r.Start).Start
		case wanted.key[i] == p.text[r.Start-1]:
			r.Start--
		default:
			return r, false
		}
	}
	for i := k; i < len(wanted.key); i++ {
		switch {
		case r.End == len(p.text):
			return r, false
		case wanted.key[i] == ' ' && isSpace(p.text[r.End]):
			r.End = p.Gap(r.End).End
		case wanted.key[i] == p.text[r.End]:
			r.End++
		default:
			return r, false
		}
	}
	return r, !r.Empty() && wanted.lead.admits(p.cutAt(r.Start)) && wanted.trail.admits(p.cutAt(r.End))
}

// exactly matches the lemma as it is written, with byte k of it at a position.
func (p *Passage) exactly(q *Quote, k, at int) Hits {
	if r, found := p.matchAt(pattern{q.words, anywhere(), anywhere()}, k, at); found {
		return Hits{list: []Range{r}}
	}
	return Hits{}
}
