package align

import (
	"cmp"
	"slices"

	"github.com/clipperhouse/uax29/v2/graphemes"
)

// overlap is a text that ends the first reading and begins the second, and so may be what the
// witness has for the shared stretch.
type overlap struct {
	start int // in the first reading
	end   int // in the second
	fit   fit
}

// places returns where the reading may be cut so that the witness reads the shared stretch once,
// best first. Each is given as the start of the white space there.
func (x crossing) places(reading *text, aligned int) []int {
	const most = 8 // a text of one repeated word has as many overlaps as words
	headInWord, tailInWord := x.endsInWords()
	found := x.wholeOverlaps(reading, headInWord, tailInWord)
	divide := split
	if headInWord || tailInWord {
		divide = spell
	}
	if x.bothOmit(divide) {
		found = append(found, overlap{start: len(x.first)})
	}
	if len(found) > 1 {
		distance := func(o overlap) int { return max(x.place(o)-aligned, aligned-x.place(o)) }
		slices.SortStableFunc(found, func(a, b overlap) int { return cmp.Compare(distance(a), distance(b)) })
		x.rate(found[:min(len(found), most)], divide)
	}
	places := make([]int, len(found))
	for i, o := range found {
		places[i] = x.place(o)
	}
	return places
}

func (x crossing) place(o overlap) int {
	if x.leads {
		return o.end
	}
	return skipSpaceBack(x.first, o.start)
}

// endsInWords reports whether the shared stretch begins, and ends, inside a word of the base text.
func (x crossing) endsInWords() (head, tail bool) {
	if x.shared == "" {
		inside := inWord(x.head, x.tail)
		return inside, inside
	}
	return inWord(x.head, x.shared), inWord(x.shared, x.tail)
}

func inWord(before, after string) bool {
	const context = 16 // bytes; the rules for word boundaries look two letters each way
	if before == "" || after == "" || endsWithSpace(before) || startsWithSpace(after) {
		return false
	}
	before = before[max(len(before)-context, 0):]
	joined := split(before + after[:min(len(after), context)])
	_, inside := joined.find(len(before))
	return inside
}

// wholeOverlaps returns the overlaps that cut a word only where the lemmata do.
func (x crossing) wholeOverlaps(reading *text, headInWord, tailInWord bool) []overlap {
	found := overlaps(x.first, x.second)
	return slices.DeleteFunc(found, func(o overlap) bool {
		return !headInWord && inWord(x.first[:o.start], x.first[o.start:]) ||
			!tailInWord && inWord(x.second[:o.end], x.second[o.end:]) ||
			x.leads && reading.inLetter(o.end) || !x.leads && reading.inLetter(o.start)
	})
}

// inLetter reports whether at would part a letter from its marks.
func (t *text) inLetter(at int) bool {
	const context = 64 // bytes
	i, inside := t.find(at)
	if !inside {
		return false
	}
	start := max(t.words[i].start, at-context)
	letters := graphemes.FromString(t.source[start:min(t.words[i].end, at+context)])
	for letters.Next() && start+letters.End() < at {
	}
	return start+letters.End() != at
}

// overlaps finds every text that ends first and begins second, with white space collapsed and
// trimmed, by the prefix table of Knuth, Morris and Pratt.
func overlaps(first, second string) []overlap {
	const separator = 0 // no byte of a collapsed text
	var textRoom [96]byte
	var offsetRoom, borderRoom [96]int
	joined, offsets := textRoom[:0], offsetRoom[:0]
	// No overlap is longer than the shorter reading, so a long one is not read to its end.
	limit := min(len(first), len(second))
	joined, offsets = appendCollapsed(joined, offsets, second, 0, limit)
	joined, offsets = append(joined, separator), append(offsets, 0)
	joined, offsets = appendCollapsed(joined, offsets, first, lastBytes(first, limit), len(first))

	borders := append(borderRoom[:0], make([]int, len(joined))...)
	for i, k := 1, 0; i < len(joined); i++ {
		for k > 0 && joined[i] != joined[k] {
			k = borders[k-1]
		}
		if joined[i] == joined[k] {
			k++
		}
		borders[i] = k
	}
	var found []overlap
	for k := borders[len(joined)-1]; k > 0; k = borders[k-1] {
		found = append(found, overlap{start: offsets[len(joined)-k], end: offsets[k-1] + 1})
	}
	return found
}

// lastBytes returns where the last count bytes of s start, white space not counted.
func lastBytes(s string, count int) int {
	at := len(s)
	for ; at > 0 && count > 0; at-- {
		if !isSpace(s[at-1]) {
			count--
		}
	}
	return at
}

// appendCollapsed appends about limit bytes of s, and the offset of each.
func appendCollapsed(text []byte, offsets []int, s string, from, limit int) ([]byte, []int) {
	limit += len(text)
	for at := skipSpace(s, from); at < len(s) && len(text) < limit; at++ {
		if next := skipSpace(s, at); next == len(s) {
			break
		} else if next > at {
			text, offsets = append(text, ' '), append(offsets, at)
			at = next
		}
		text, offsets = append(text, s[at]), append(offsets, at)
	}
	return text, offsets
}
