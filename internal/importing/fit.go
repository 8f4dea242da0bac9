package importing

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"github.com/teiconv/teiconv/internal/text/fold"
)

// skeleton returns the bare letters of a text from one offset to another, and where each stands.
func skeleton(t text, from, to int) (letters []rune, at []int) {
	for i := max(0, from); i < min(to, len(t)); i++ {
		if c := t[i].char; fold.IsLetter(c) && !unicode.In(c, unicode.Mn, unicode.No) && t[i].style&raised == 0 {
			letters, at = append(letters, []rune(fold.Loose(string(c)))[0]), append(at, i)
		}
	}
	return letters, at
}

func bare(t text) string {
	letters, _ := skeleton(t, 0, len(t))
	return string(letters)
}

// fit moves the ends of a note to the letters that its printed lemma means. They need not be those that it is
// attached to: `\edtext{tasmā}{\lemma{tasmād}…}dviniḥ` marks syllables, but its readings replace the lemma.
func (b *book) fit(n *note) error {
	const slack, longest = 2, 80 // letters that may be marked beyond the lemma; that are compared loosely
	b.widen(n)
	marked := b.text[n.from:n.to]
	wanted, own := bare(n.lemma), bare(marked)
	abbreviated := slices.EqualFunc(n.lemma.fields(), marked.fields(), func(short, word text) bool {
		isCut := short[len(short)-1].char == '.'
		return bare(short) == bare(word) || isCut && strings.HasPrefix(bare(word), bare(short))
	})
	if wanted == own || abbreviated || wanted == "" || ellipsis.MatchString(n.lemma.String()) {
		isStop := func(l letter) bool { return strings.ContainsRune(" ,.;:!?·", l.char) }
		lemma := n.lemma.without(raised)
		for wanted != "" && n.to > n.from+1 && isStop(b.text[n.to-1]) && !isStop(lemma[len(lemma)-1]) {
			n.to--
		}
		return nil
	}
	size := len([]rune(wanted))
	start, _ := b.blockAt(n.from)
	_, end := b.blockAt(n.to)
	letters, at := skeleton(b.text, max(start, n.from-2*size), min(end, n.to+2*size))
	first, _ := slices.BinarySearch(at, n.from)
	last, _ := slices.BinarySearch(at, n.to)
	least, from, to := size, n.from, n.to // the fewest letters that differ
	lead, trail := fold.IsJoiningMark(n.lemma[0].char), fold.IsJoiningMark(n.lemma[len(n.lemma)-1].char)
	try := func(i, k int) {
		leavesWords := i > first+slack && !lead || k < last-slack && !trail
		if i < 0 || k <= i || k > len(letters) || leavesWords || max(size, k-i) > longest {
			return
		}
		distance := levenshtein.ComputeDistance(wanted, string(letters[i:k]))
		takesMore := len(b.text[at[i]:at[k-1]+1].fields()) > len(marked.fields()) // only the very letters may do that
		if distance < least && (distance == 0 || !takesMore) {
			least, from, to = distance, at[i], at[k-1]+1
		}
	}
	starts := []int{first, last - size, first - 1, first + 1, first - 2, first + 2}
	if inside := strings.Index(own, wanted); lead && trail && inside >= 0 {
		if starts = []int{first + utf8.RuneCountInString(own[:inside])}; strings.LastIndex(own, wanted) > inside {
			return refusal("its lemma stands twice in %s", marked)
		}
	}
	for _, i := range starts {
		try(i, i+size)
	}
	if try(first, last); least*4 > size {
		return refusal("its lemma is not the words that it is attached to, %s", marked)
	}
	for n.from, n.to = from, to; fold.IsMark(b.text.at(n.to).char); {
		n.to++
	}
	return nil
}

// widen extends a note over its lemma, if the text has just that round it: "breasts;" where only ";" is marked.
func (b *book) widen(n *note) {
	const longest = 200
	lemma := spaced(n.lemma.without(raised).fields()...)
	for start := n.from; len(lemma) <= longest && start >= max(0, n.from-len(lemma)); start-- {
		i, k := start, 0
		for ; k < len(lemma) && i < len(b.text); i++ {
			if b.text[i].char == lemma[k].char {
				k++
			} else if k == 0 || b.text[i].char != ' ' {
				break
			}
		}
		if k == len(lemma) && i >= n.to {
			n.from, n.to = start, i
			return
		}
	}
}

// resembled returns the last words of a text if each is clearly like its counterpart in a reading.
func resembled(t, reading text) text {
	words := reading.fields()
	own := t[max(0, len(t)-2*len(reading)-40):].fields()
	own = own[max(0, len(own)-len(words)):]
	alike := func(a, b text) bool { return 2*levenshtein.ComputeDistance(bare(a), bare(b)) < max(len(a), len(b)) }
	last := plain(strings.TrimRightFunc(spaced(own...).String(), unicode.IsPunct))
	if len(words) == 0 || !slices.EqualFunc(own, words, alike) || last.sameAs(reading) {
		return nil
	}
	return last
}

// adjoins reports whether the word that an addition comes after, or before, stands right there.
func (b *book) adjoins(n *note) bool {
	reach := 2*len(n.lemma) + 20
	if n.side == before {
		return strings.HasPrefix(bare(b.text[n.to:min(len(b.text), n.to+reach)]), bare(n.lemma))
	}
	return strings.HasSuffix(bare(b.text[max(0, n.to-reach):n.to]), bare(n.lemma))
}

// joined reports whether a letter touches the start of a note's words, and their end.
func (b *book) joined(n *note) [2]bool {
	touches := func(at int) bool { return !n.sought && fold.IsLetter(b.text.at(at).char) }
	return [2]bool{touches(n.from - 1), touches(n.to)}
}
