package align

import "sort"

// link pairs a word of the lemma with a word of the reading.
type link struct{ lemma, reading int }

// stretch is the words from one pair of indexes up to, but without, another.
type stretch struct{ from, to link }

func (s stretch) size() (lemma, reading int) {
	return s.to.lemma - s.from.lemma, s.to.reading - s.from.reading
}

// small reports whether every word of one side can be weighed against every word of the other.
func (s stretch) small() bool {
	const most = 1024
	n, m := s.size()
	return n <= most && m <= most && n*m <= most
}

// The worth of pairing two words. One equal pair outweighs all the unequal ones of a small stretch.
const (
	worthSame    = 100
	worthFolded  = 80
	worthUnequal = 1
)

// collation is a lemma and a reading with their equal words paired.
type collation struct {
	lemma, reading text
	equal          []link

	// Similar words and letters are paired only where a cut falls, and kept for the next cut.
	weighed stretch
	similar []link
	spelled link
	letters *collation
}

func collate(lemma, reading string) collation { return collateTexts(split(lemma), split(reading)) }

func collateTexts(lemma, reading text) collation {
	c := collation{lemma: lemma, reading: reading}
	if c.whole().small() {
		c.equal = bestLinks(c.whole(), worthFolded, c.equality)
	} else {
		c.equal = common(keys(lemma.words), keys(reading.words))
	}
	return c
}

func keys(words []word) []string {
	keys := make([]string, len(words))
	for i, w := range words {
		keys[i] = w.key
	}
	return keys
}

func (c *collation) whole() stretch {
	return stretch{to: link{len(c.lemma.words), len(c.reading.words)}}
}

func (c *collation) equality(l link) int {
	switch {
	case c.lemma.words[l.lemma].key != c.reading.words[l.reading].key:
		return worthUnequal
	case c.lemma.word(l.lemma) == c.reading.word(l.reading):
		return worthSame
	default:
		return worthFolded
	}
}

// bestLinks finds the pairs, in order, that are worth most together, and returns those that are
// worth at least enough.
func bestLinks(s stretch, enough int, worth func(link) int) []link {
	n, m := s.size()
	var room [128]int32
	best := append(room[:0], make([]int32, (n+1)*(m+1))...)
	cell := func(i, j int) int { return i*(m+1) + j }
	at := func(i, j int) link { return link{s.from.lemma + i, s.from.reading + j} }
	for i := n - 1; i >= 0; i-- {
		for j := m - 1; j >= 0; j-- {
			best[cell(i, j)] = max(best[cell(i+1, j+1)]+int32(worth(at(i, j))), best[cell(i+1, j)], best[cell(i, j+1)])
		}
	}
	links := make([]link, 0, min(n, m))
	for i, j := 0, 0; i < n && j < m; {
		switch w := worth(at(i, j)); best[cell(i, j)] {
		case best[cell(i+1, j+1)] + int32(w):
			if w >= enough {
				links = append(links, at(i, j))
			}
			i, j = i+1, j+1
		case best[cell(i+1, j)]:
			i++
		default:
			j++
		}
	}
	return links
}

// around returns the narrowest stretch whose two sides answer to each other and that holds word i
// of the lemma, or joint i if not inside.
func (c *collation) around(i int, inside bool) stretch {
	const alike = 50 // percent
	s := narrow(c.whole(), c.equal, i, inside)
	if n, m := s.size(); n == m || n == 0 || m == 0 || !s.small() {
		return s
	}
	if s != c.weighed {
		c.weighed = s
		c.similar = bestLinks(s, alike, func(l link) int {
			if percent := Likeness(c.lemma.words[l.lemma].key, c.reading.words[l.reading].key); percent >= alike {
				return percent
			}
			return worthUnequal
		})
	}
	return narrow(s, c.similar, i, inside)
}

func narrow(s stretch, links []link, i int, inside bool) stretch {
	next := sort.Search(len(links), func(k int) bool { return links[k].lemma >= i })
	if next < len(links) {
		s.to = links[next]
		if inside && s.to.lemma == i {
			return stretch{s.to, link{i + 1, s.to.reading + 1}}
		}
	}
	if next > 0 {
		s.from = link{links[next-1].lemma + 1, links[next-1].reading + 1}
	}
	return s
}

// share returns the reading's joint that lies as far into the stretch as the lemma's joint i. Spare
// words go to the middle, since those next to a match most likely answer to each other. Words that
// the reading adds at the very joint go before it.
func (s stretch) share(i int) int {
	n, m := s.size()
	switch before, after := i-s.from.lemma, s.to.lemma-i; {
	case n == 0:
		return s.to.reading
	case m < n:
		return s.from.reading + (part(2*m, before, n)+1)/2
	case before < after:
		return s.from.reading + part(m, before, n)
	default:
		return s.to.reading - part(m, after, n)
	}
}

// part returns a fraction of whole, rounded down.
func part(whole, numerator, denominator int) int {
	return int(int64(whole) * int64(numerator) / int64(denominator))
}
