package align

import (
	"slices"
	"unicode/utf8"

	"github.com/sergi/go-diff/diffmatchpatch"
)

// window is the most words of each text that go-diff sees at once, since its time is quadratic.
const window = 128

// matcher pairs the equal words of two long texts. Words are numbered, equal words alike.
type matcher struct {
	lemma, reading []int32
	links          []link
}

// Common returns the indexes of words that two texts share, in order, in near-linear time.
func Common[Word comparable](a, b []Word) [][2]int {
	links := common(a, b)
	pairs := make([][2]int, len(links))
	for i, l := range links {
		pairs[i] = [2]int{l.lemma, l.reading}
	}
	return pairs
}

func common[Word comparable](lemma, reading []Word) []link {
	m := matcher{links: make([]link, 0, min(len(lemma), len(reading)))}
	whole := stretch{to: link{len(lemma), len(reading)}}
	middle := trim(lemma, reading, whole)
	numbers := map[Word]int32{}
	m.lemma = number(lemma, middle.from.lemma, middle.to.lemma, numbers)
	known := int32(len(numbers))
	m.reading = number(reading, middle.from.reading, middle.to.reading, numbers)

	m.linkRun(whole.from, middle.from)
	if slices.ContainsFunc(m.reading[middle.from.reading:middle.to.reading], func(n int32) bool { return n < known }) {
		const depth = 4 // each round of anchoring is linear, so their number is bounded
		m.match(middle, depth)
	}
	m.linkRun(middle.to, whole.to)
	return m.links
}

func number[Word comparable](words []Word, from, to int, numbers map[Word]int32) []int32 {
	numbered := make([]int32, len(words))
	for i := from; i < to; i++ {
		n, seen := numbers[words[i]]
		if !seen {
			n = int32(len(numbers))
			numbers[words[i]] = n
		}
		numbered[i] = n
	}
	return numbered
}

// trim takes the equal words off both ends of a stretch.
func trim[Word comparable](lemma, reading []Word, s stretch) stretch {
	for !s.oneSided() && lemma[s.from.lemma] == reading[s.from.reading] {
		s.from = s.from.next()
	}
	for !s.oneSided() && lemma[s.to.lemma-1] == reading[s.to.reading-1] {
		s.to = link{s.to.lemma - 1, s.to.reading - 1}
	}
	return s
}

func (s stretch) oneSided() bool { return s.from.lemma == s.to.lemma || s.from.reading == s.to.reading }

func (l link) next() link { return link{l.lemma + 1, l.reading + 1} }

func (m *matcher) linkRun(from, to link) {
	for ; from.lemma < to.lemma; from = from.next() {
		m.links = append(m.links, from)
	}
}

func (m *matcher) match(whole stretch, depth int) {
	s := trim(m.lemma, m.reading, whole)
	m.linkRun(whole.from, s.from)
	var anchors []link
	if a, b := s.size(); depth > 0 && min(a, b) > 0 && max(a, b) > window {
		anchors = m.anchors(s)
	}
	for _, anchor := range anchors {
		m.match(stretch{s.from, anchor}, depth-1)
		m.links = append(m.links, anchor)
		s.from = anchor.next()
	}
	if len(anchors) > 0 {
		m.match(s, depth-1)
	} else {
		m.slide(s)
	}
	m.linkRun(s.to, whole.to)
}

// slide moves a window along a stretch that has no anchors. Only the pairs in the window's first
// half are kept, since the later ones were made without sight of what follows.
func (m *matcher) slide(s stretch) {
	for !s.oneSided() {
		view := stretch{s.from, link{min(s.from.lemma+window, s.to.lemma), min(s.from.reading+window, s.to.reading)}}
		had := len(m.links)
		m.diff(view)
		if view.to == s.to {
			return
		}
		if len(m.links) == had {
			s.from = s.step()
			continue
		}
		kept := had + 1
		for kept < len(m.links) && max(m.links[kept].lemma-s.from.lemma, m.links[kept].reading-s.from.reading) < window/2 {
			kept++
		}
		m.links = m.links[:kept]
		s.from = m.links[kept-1].next()
	}
}

// step goes half a window along the longer side, and in proportion along the other.
func (s stretch) step() link {
	n, m := s.size()
	return link{s.from.lemma + part(window/2, n, max(n, m)), s.from.reading + part(window/2, m, max(n, m))}
}

// diff hands go-diff the words that both sides have, each as one character.
func (m *matcher) diff(s stretch) {
	lemma, reading := m.lemma[s.from.lemma:s.to.lemma], m.reading[s.from.reading:s.to.reading]
	a, aAt := encode(lemma, reading, lemma)
	if len(a) == 0 {
		return
	}
	b, bAt := encode(reading, lemma, lemma)
	differ := diffmatchpatch.DiffMatchPatch{} // no timeout, so the result is always the same
	for _, d := range differ.DiffMainRunes(a, b, false) {
		count := utf8.RuneCountInString(d.Text)
		if d.Type == diffmatchpatch.DiffEqual {
			for k := range count {
				m.links = append(m.links, link{s.from.lemma + aAt[k], s.from.reading + bAt[k]})
			}
		}
		if d.Type != diffmatchpatch.DiffInsert {
			aAt = aAt[count:]
		}
		if d.Type != diffmatchpatch.DiffDelete {
			bAt = bAt[count:]
		}
	}
}

// encode writes each word that other has too as its first index in alphabet.
func encode(words, other, alphabet []int32) (letters []rune, at []int) {
	for i, w := range words {
		if slices.Contains(other, w) {
			letters, at = append(letters, rune(slices.Index(alphabet, w))), append(at, i)
		}
	}
	return letters, at
}
