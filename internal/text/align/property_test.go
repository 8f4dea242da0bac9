package align

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/teiconv/teiconv/internal/dev/testedition"
)

func TestMain(m *testing.M) {
	testedition.Seed(2000)
	m.Run()
}

func collapse(s string) string { return strings.Join(strings.Fields(s), " ") }

// script hands out units that have not been used yet: words, letters of one word, or ideographs.
type script struct {
	unit  func(int) string
	space string
	used  int
}

func drawScript(t *rapid.T) *script {
	return &[]script{
		{unit: func(i int) string { return string([]rune{'a' + rune(i%26), 'o', 'a' + rune(i/26)}) }, space: " "},
		{unit: func(i int) string { return string([]rune{'α' + rune(i%17), 'ή', 'α' + rune(i/17)}) }, space: "\n  "},
		{unit: func(i int) string { return string('ա' + rune(i%38) + rune(i/38)*('ა'-'ա')) }},
		{unit: func(i int) string { return string('一' + rune(i)) }},
	}[rapid.IntRange(0, 3).Draw(t, "script")]
}

func (s *script) fresh(count int) []string {
	units := make([]string, count)
	for i := range units {
		units[i] = s.unit(s.used)
		s.used++
	}
	return units
}

// vary keeps, changes, lengthens or omits a part of the base text.
func (s *script) vary(t *rapid.T, part []string) []string {
	switch rapid.SampledFrom([]string{"keep", "change", "lengthen", "omit"}).Draw(t, "variation") {
	case "change":
		return s.fresh(len(part))
	case "lengthen":
		at := rapid.IntRange(0, len(part)).Draw(t, "at")
		return slices.Concat(part[:at], s.fresh(rapid.IntRange(1, 2).Draw(t, "added")), part[at:])
	case "omit":
		return nil
	}
	return part
}

// chain is a base text and a witness's text in parts. Entry i covers parts 2i-1 to 2i+1, so the odd
// parts are shared.
type chain struct {
	base, witness [][]string
	space         string
	edges         string // where readings are written with their spaces: "", "before" or "after"
}

func drawChain(t *rapid.T, parts int) chain {
	s := drawScript(t)
	c := chain{space: s.space, edges: rapid.SampledFrom([]string{"", "", "before", "after"}).Draw(t, "edges")}
	for range parts {
		part := s.fresh(rapid.IntRange(1, 3).Draw(t, "length"))
		c.base, c.witness = append(c.base, part), append(c.witness, s.vary(t, part))
	}
	return c
}

func (c chain) write(parts [][]string) string {
	switch text := strings.Join(slices.Concat(parts...), c.space); {
	case text != "" && c.edges == "before":
		return c.space + text
	case text != "" && c.edges == "after":
		return text + c.space
	default:
		return text
	}
}

// inText sets a passage between the words that the base text has on either side.
func (c chain) inText(passage string) string {
	before, after := "x"+c.space, c.space+"y"
	switch c.edges {
	case "before":
		before = "x"
	case "after":
		after = "y"
	}
	return collapse(before + passage + after)
}

// read cuts the entry that covers the parts from first to last, and returns what the witness then
// reads there and in the entries that cover the other parts.
func (c chain) read(first, last int) (text string, disagree bool) {
	r := Request{Lemma: c.write(c.base[first : last+1]), Reading: c.write(c.witness[first : last+1])}
	r.JoinedBefore, r.JoinedAfter = c.space == "", c.space == ""
	var leading, trailing Neighbour
	if first > 0 {
		leading = Neighbour{c.write(c.base[:first+1]), c.write(c.witness[:first+1]), true}
		r.Points = append(r.Points, Point{At: len(c.write(c.base[first : first+1])), Neighbours: []Neighbour{leading}})
	}
	if last < len(c.base)-1 {
		trailing = Neighbour{c.write(c.base[last:]), c.write(c.witness[last:]), false}
		r.Points = append(r.Points, Point{At: len(r.Lemma) - len(c.write(c.base[last:last+1])), Neighbours: []Neighbour{trailing}})
	}
	pad := map[bool]string{true: " "}
	start, end, before, after := 0, len(r.Reading), "", ""
	for i, cut := range Cuts(r) {
		disagree = disagree || len(cut.Disagree) > 0
		if r.Points[i].Neighbours[0].Leads {
			start, before = cut.At, pad[cut.PadAfter]
		} else {
			end, after = cut.At, pad[cut.PadBefore]
		}
	}
	return c.inText(leading.Reading + before + r.Reading[start:end] + after + trailing.Reading), disagree
}

// mistakable reports whether a shared part is omitted beside a part that has gained or lost all its
// words, so that a word there could be taken for a variant of the shared part.
func (c chain) mistakable() bool {
	for i := 1; i < len(c.base); i += 2 {
		if len(c.witness[i]) > 0 {
			continue
		}
		for j := max(i-2, 0); j <= min(i+2, len(c.base)-1); j++ {
			if len(c.witness[j]) > len(c.base[j]) {
				return true
			}
		}
	}
	return false
}

func drawCut(t *rapid.T) (c chain, first, last int) {
	shape := rapid.SampledFrom([][3]int{{3, 1, 2}, {3, 0, 1}, {5, 1, 3}}).Draw(t, "shape")
	return drawChain(t, shape[0]), shape[1], shape[2]
}

func TestAnAgreeingWitnessKeepsItsText(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, first, last := drawCut(t)
		want := c.inText(c.write(c.witness))
		got, disagree := c.read(first, last)
		if disagree && !c.mistakable() || !disagree && got != want {
			t.Fatalf("%+v, cut from %d to %d:\n got %q, disagree %v\nwant %q", c, first, last, got, disagree, want)
		}
	})
}

// With repeated words several texts may explain two readings. The base text with one word changed
// is always the best of them.
func TestRepeatedWordsAreReadOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, first, last := drawCut(t)
		for i, part := range c.base {
			for j := range part {
				part[j] = rapid.SampledFrom([]string{"天", "地"}).Draw(t, "word")
			}
			c.witness[i] = slices.Clone(part)
		}
		changed := rapid.SampledFrom(c.witness).Draw(t, "part")
		changed[rapid.IntRange(0, len(changed)-1).Draw(t, "place")] = "人"
		if got, disagree := c.read(first, last); disagree || got != c.inText(c.write(c.witness)) {
			t.Fatalf("%+v, cut from %d to %d: got %q, disagree %v", c, first, last, got, disagree)
		}
	})
}

func TestAContradictionIsReported(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawScript(t)
		words := func(parts ...[]string) string { return strings.Join(slices.Concat(parts...), s.space) }
		head, shared, tail := s.fresh(2), s.fresh(rapid.IntRange(1, 3).Draw(t, "length")), s.fresh(2)
		neighbour := Neighbour{words(head, shared), words(head, s.fresh(len(shared))), true}
		point := Point{At: len(words(shared)), Neighbours: []Neighbour{neighbour}}
		r := Request{Lemma: words(shared, tail), Reading: words(s.vary(t, shared), tail), Points: []Point{point}}
		if len(Cuts(r)[0].Disagree) == 0 {
			t.Fatalf("%+v agrees", r)
		}
	})
}

func drawText(t *rapid.T) string {
	bits := []string{"a", "b", "ab", "É", "e\u0301", " ", " ", "\r\n", ",", "-", "'", "“", "風", "カ", "￼"}
	return strings.Join(rapid.SliceOfN(rapid.SampledFrom(bits), 0, 10).Draw(t, "text"), "")
}

func drawRequest(t *rapid.T, withNeighbours bool) Request {
	r := Request{Lemma: drawText(t), Reading: drawText(t), JoinedBefore: rapid.Bool().Draw(t, "before"), JoinedAfter: rapid.Bool().Draw(t, "after")}
	for range rapid.IntRange(1, 4).Draw(t, "points") {
		r.Points = append(r.Points, Point{At: len(r.Lemma), Break: rapid.Bool().Draw(t, "break")})
		r.Lemma += drawText(t)
	}
	for i, point := range r.Points {
		if withNeighbours {
			r.Points[i].Neighbours = rapid.SliceOfN(rapid.SampledFrom([]Neighbour{
				{drawText(t) + r.Lemma[:point.At], drawText(t), true}, {r.Lemma[point.At:] + drawText(t), drawText(t), false},
			}), 0, 2).Draw(t, "neighbours")
		}
	}
	return r
}

func TestCutsAscendBetweenLetters(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, last := drawRequest(t, true), 0
		for _, cut := range Cuts(r) {
			before, after := r.Reading[:cut.At], r.Reading[cut.At:]
			if cut.At < last || !utf8.ValidString(before) || firstRune(after) == '\u0301' || lastRune(before) == '\r' {
				t.Fatalf("%+v is cut as %q", r, show(r))
			}
			last = cut.At
		}
	})
}

func TestBreaksKeepTheWitnessWords(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := drawRequest(t, false)
		r.Reading = strings.NewReplacer("風", "c", "カ", "d").Replace(r.Reading)
		if r.JoinedBefore && r.JoinedAfter && !strings.ContainsAny(r.Reading, " \n") || r.Reading == "" {
			return // no cut can keep apart what was joined
		}
		base := map[bool]string{true: "x"}
		printed := r.Reading
		for i, cut := range slices.Backward(Cuts(r)) {
			if r.Points[i].Break {
				printed = printed[:cut.At] + "\n" + printed[cut.At:]
			}
		}
		if collapse(base[r.JoinedBefore]+printed+base[r.JoinedAfter]) != collapse(base[r.JoinedBefore]+r.Reading+base[r.JoinedAfter]) {
			t.Fatalf("%+v is cut as %q", r, show(r))
		}
	})
}

func TestOnlyACutWordCutsAWord(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := drawRequest(t, false)
		lemma, reading := split(r.Lemma), split(r.Reading)
		r.Points = r.Points[:1]
		_, lemmaCut := lemma.find(r.Points[0].At)
		if _, readingCut := reading.find(Cuts(r)[0].At); readingCut && !lemmaCut {
			t.Fatalf("%+v is cut as %q", r, show(r))
		}
	})
}
