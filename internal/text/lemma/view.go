package lemma

import (
	"slices"
	"unicode/utf8"
)

// form is a way of spelling a passage for comparison. All but asWritten are folded: they have
// letters and apostrophes only, in lower case and decomposed.
type form uint8

const (
	edited    form       = iota // the editor's side of each choice
	source                      // the source's side
	bothSides                   // all that is written
	bare                        // added to one of those: without Greek accents, Semitic points, apostrophes or numeral signs
	asWritten = 2 * bare        // with white space collapsed, and nothing else changed
	viewCount = asWritten + 1
)

// cut says what kind of place lies between two bytes of a view.
type cut uint8

const (
	uncuttable cut = iota
	beforeMark
	inWord
	wordEdge // at punctuation, or between ideographs
	spaced
)

// view is a passage in one form.
type view struct {
	key    string
	at     []int32 // for each byte of key and its end, the place in the passage
	cuts   []cut   // likewise
	covers Range   // of the passage
	occurrences
}

// spellings is the views of a passage.
type spellings struct {
	views   [viewCount]*view
	spelled [viewCount]int // how many bytes have gone into the views of each form
	letters map[letter][]byte
}

// view returns all of the passage in one form.
func (p *Passage) view(f form) *view { return p.viewOver(f, p.All()) }

// viewOver returns a view that holds r. Most lemmata are found as they are written, so only the
// lines of the others are folded, until that has cost more than folding the whole would.
func (p *Passage) viewOver(f form, r Range) *view {
	const margin = 256 // so that the edges of words are judged as in the whole
	if !p.sided && f != asWritten {
		f -= f % bare
	}
	if p.spellings == nil {
		p.spellings = new(spellings)
	}
	last := p.views[f]
	if last != nil && last.covers.Holds(r) {
		return last
	}
	r = Range{r.Start - margin, r.End + margin}.Within(p.All())
	if p.spelled[f] += r.End - r.Start; p.spelled[f] > len(p.text) {
		r = p.All()
	}
	p.views[f] = p.spell(f, Range{p.charStart(r.Start), p.charStart(r.End)})
	p.views[f].covers = Range{r.Start + min(r.Start, margin), r.End - min(len(p.text)-r.End, margin)}
	return p.views[f]
}

func (p *Passage) charStart(i int) int {
	for i < len(p.text) && i > 0 && !utf8.RuneStart(p.text[i]) {
		i--
	}
	return i
}

// index returns how many bytes of the key stand before position i of the passage.
func (v *view) index(i int) int {
	k, _ := slices.BinarySearch(v.at, int32(i))
	return min(k, len(v.key))
}
