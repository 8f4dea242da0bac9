package align

import (
	"sort"
	"strings"
)

// follow returns the place in the reading that answers to a place in the lemma.
func (c *collation) follow(at int) int {
	switch {
	case at <= 0:
		return 0
	case at >= len(c.lemma.source):
		return len(c.reading.source)
	}
	i, inside := c.lemma.find(at)
	s := c.around(i, inside)
	if inside {
		return c.followInWord(s, i, at)
	}
	j := s.share(i)
	if i == 0 {
		j = 0
	}
	if c.lemma.parts(i) {
		j = c.reading.nearestParting(j)
	}
	start, end := c.lemma.joint(i)
	return c.reading.cutJoint(j, c.lemma.source[start:at], c.lemma.source[at:end])
}

// followInWord aligns the letters of word i with those of the word that stands in its place.
func (c *collation) followInWord(s stretch, i, at int) int {
	n, m := s.size()
	if m == 0 {
		_, end := c.reading.space(s.from.reading)
		return end
	}
	j := s.from.reading + part(m, 2*(i-s.from.lemma)+1, 2*n)
	if c.letters == nil || c.spelled != (link{i, j}) {
		letters := collateTexts(spell(c.lemma.word(i)), spell(c.reading.word(j)))
		c.letters, c.spelled = &letters, link{i, j}
	}
	return c.reading.words[j].start + c.letters.followLetters(at-c.lemma.words[i].start)
}

func (c *collation) followLetters(at int) int {
	i, _ := c.lemma.find(at)
	n, m := c.whole().size()
	if len(c.equal) == 0 && n != m {
		// Fragments of a wholly different word would mean nothing; it goes with the larger part.
		if 2*i < n {
			return 0
		}
		return len(c.reading.source)
	}
	start, _ := c.reading.joint(narrow(c.whole(), c.equal, i, false).share(i))
	return start
}

// cutJoint cuts joint j as the lemma's joint is cut into before and after.
func (t *text) cutJoint(j int, before, after string) int {
	start, end := t.joint(j)
	spaceStart, spaceEnd := t.space(j)
	switch {
	case endsWithSpace(before) && startsWithSpace(after):
		at := min(spaceStart+len(before)-skipSpaceBack(before, len(before)), spaceEnd)
		if at > 0 && strings.HasPrefix(t.source[at-1:], "\r\n") {
			at++
		}
		return at
	case endsWithSpace(before):
		return spaceEnd
	case startsWithSpace(after):
		return spaceStart
	case before == "" && j > 0:
		return start
	case after == "" && j < len(t.words):
		return end
	case before != "" && strings.HasPrefix(t.source[start:end], before):
		return start + len(before)
	case after != "" && strings.HasSuffix(t.source[start:end], after):
		return end - len(after)
	case strings.ContainsAny(before, " \t\r\n"):
		return spaceEnd
	default:
		return spaceStart
	}
}

// nearestParting moves from a joint inside a compound, such as "well-known", to its nearer end.
func (t *text) nearestParting(j int) int {
	if t.parts(j) {
		return j
	}
	before, after := t.partingsRound(j)
	if j-before < after-j {
		return before
	}
	return after
}

// partingsRound returns the nearest joints at which a line could end; j itself if it is one.
func (t *text) partingsRound(j int) (before, after int) {
	if t.parts(j) {
		return j, j
	}
	if t.partings == nil {
		for i := range len(t.words) + 1 {
			if t.parts(i) {
				t.partings = append(t.partings, i)
			}
		}
	}
	next := sort.SearchInts(t.partings, j)
	return t.partings[next-1], t.partings[next]
}
