package lemma

import (
	"slices"
	"unicode/utf8"
)

// form is a way of spelling a passage for comparison. It has letters and apostrophes only, in
// lower case and decomposed.
type form uint8

const (
	edited    form = iota // the editor's side of each choice
	source                // the source's side
	bothSides             // all that is written
	bare                  // added to one of those: without Greek accents, Semitic points, apostrophes or numeral signs
	viewCount = 2 * bare
)

// view is a passage in one form.
type view struct {
	index
	at     []int32 // for each byte of key and its end, the place in the passage
	cuts   []cut   // likewise
	covers Range   // of the passage
}

// spellings is what has been made for searching a passage.
type spellings struct {
	written  index
	longGaps []Range
	views    [viewCount]*view
	spelled  [viewCount]int // how many bytes have gone into the views of each form
	letters  map[letter][]byte
}

func (p *Passage) spellings() *spellings {
	if p.made == nil {
		p.made = &spellings{written: index{key: p.text}}
	}
	return p.made
}

// view returns all of the passage in one form.
func (p *Passage) view(f form) *view { return p.viewOver(f, p.All()) }

// viewOver returns a view that holds r. Most lemmata are found as they are written, so only the
// lines of the others are folded, until that has cost more than folding the whole would.
func (p *Passage) viewOver(f form, r Range) *view {
	const margin = 256 // so that the edges of words are judged as in the whole
	if !p.sided {
		f -= f % bare
	}
	s := p.spellings()
	last := s.views[f]
	if last != nil && last.covers.Holds(r) {
		return last
	}
	r = Range{r.Start - margin, r.End + margin}.Within(p.All())
	if s.spelled[f] += r.End - r.Start; s.spelled[f] > len(p.text) {
		r = p.All()
	}
	s.views[f] = p.spell(f, Range{p.charStart(r.Start), p.charStart(r.End)})
	s.views[f].covers = Range{r.Start + min(r.Start, margin), r.End - min(len(p.text)-r.End, margin)}
	return s.views[f]
}

func (p *Passage) charStart(i int) int {
	for i < len(p.text) && i > 0 && !utf8.RuneStart(p.text[i]) {
		i--
	}
	return i
}

// before returns how many bytes of the key stand before position i of the passage.
func (v *view) before(i int) int {
	k, _ := slices.BinarySearch(v.at, int32(i))
	return min(k, len(v.key))
}

// find returns the matches of p in a range of the key.
func (v *view) find(p pattern, r Range) []Range {
	return v.search(p, p.key, r, func(at int) (Range, bool) {
		return Range{at, at + len(p.key)}, p.lead.admits(v.cuts[at]) && p.trail.admits(v.cuts[at+len(p.key)])
	})
}
