package testedition

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// change is what some witnesses have in place of the characters from start to end of the base text.
type change struct {
	start, end int
	text       string
	sigla      []string
}

// Overlapping draws an edition with double end-points whose lemmata cross each other, the lines and
// the inline markup. They may begin inside words, be empty or be omitted, and come in any order.
func Overlapping(t *rapid.T) Edition {
	sigla := drawSigla(t, 8)
	lines := make([]string, rapid.IntRange(1, 4).Draw(t, "lines"))
	for i := range lines {
		lines[i] = phrase(t, 1, 6)
	}
	base := []rune(strings.Join(lines, "\n"))
	changes := drawChanges(t, base, sigla)
	texts := map[string]string{"": Collapse(string(base))}
	for _, siglum := range sigla {
		texts[siglum] = Collapse(apply(base, changes, siglum))
	}
	body, back := encodeOverlaps(t, base, changes)
	return Edition{XML: document(t, sigla, rapid.SampledFrom([]string{"", "double-end-point"}).Draw(t, "declared"), body, back), Texts: texts}
}

func isGap(r rune) bool { return r == ' ' || r == '\n' }

func (c change) meets(other change) bool {
	return other.start < c.end && c.start < other.end || c.start == other.start && c.end == other.end
}

// drawChanges gives no witness two changes that overlap, so that its text is beyond doubt.
func drawChanges(t *rapid.T, base []rune, sigla []string) []change {
	var changes []change
	for range rapid.IntRange(1, 8).Draw(t, "entries") {
		c := drawChange(t, base)
		for _, siglum := range sigla {
			free := !slices.ContainsFunc(changes, func(other change) bool {
				return slices.Contains(other.sigla, siglum) && other.meets(c)
			})
			if free && (c.sigla == nil || chance(t, 4, "joins")) {
				c.sigla = append(c.sigla, siglum)
			}
		}
		if c.sigla != nil {
			changes = append(changes, c)
		}
	}
	return changes
}

func drawChange(t *rapid.T, base []rune) change {
	c := change{start: rapid.IntRange(0, len(base)-1).Draw(t, "start")}
	for isGap(base[c.start]) {
		c.start++
	}
	c.end = min(len(base), c.start+rapid.IntRange(1, 25).Draw(t, "length"))
	for isGap(base[c.end-1]) {
		c.end--
	}
	// A line break always parts two words, so a lemma that spans one is made of whole words.
	if slices.Contains(base[c.start:c.end], '\n') || !chance(t, 3, "inside words") {
		for c.start > 0 && !isGap(base[c.start-1]) {
			c.start--
		}
		for c.end < len(base) && !isGap(base[c.end]) {
			c.end++
		}
	}
	switch rapid.IntRange(0, 5).Draw(t, "kind") {
	case 0, 1, 2:
		c.text = vary(t, strings.Fields(string(base[c.start:c.end])))
	case 3:
		c.text = phrase(t, 1, 4)
	case 4:
		c.start, c.text = c.end, " "+phrase(t, 1, 2)
	}
	return c
}

func vary(t *rapid.T, lemma []string) string {
	var reading []string
	for _, w := range lemma {
		if chance(t, 3, "changed") {
			w = phrase(t, 0, 2)
		}
		reading = append(reading, w)
	}
	return Collapse(strings.Join(reading, " "))
}

func apply(base []rune, changes []change, siglum string) string {
	own := slices.DeleteFunc(slices.Clone(changes), func(c change) bool { return !slices.Contains(c.sigla, siglum) })
	slices.SortFunc(own, func(a, b change) int { return cmp.Or(a.start-b.start, a.end-b.end) })
	text, pos := "", 0
	for _, c := range own {
		text, pos = text+string(base[pos:c.start])+c.text, c.end
	}
	return text + string(base[pos:])
}

func encodeOverlaps(t *rapid.T, base []rune, changes []change) (body, back string) {
	marks := make([][]string, len(base)+1) // the markup before each character
	var listed []string
	for i, c := range changes {
		from, to := fmt.Sprintf("s%d", i), fmt.Sprintf("e%d", i)
		anchor := func(id string) string { return `<anchor xml:id="` + id + `"/>` }
		entry := func(attrs string) string { return "<app" + attrs + ">" + encodeReadings(t, base, c) + "</app>" }
		switch kind := rapid.IntRange(0, 5).Draw(t, "attachment"); {
		case c.start == c.end:
			marks[c.start] = append(marks[c.start], anchor(from))
			listed = append(listed, entry(` from="#`+from+`" to="#`+from+`"`))
		case kind == 4:
			marks[c.start], marks[c.end] = append(marks[c.start], anchor(from)), append(marks[c.end], entry(` from="#`+from+`"`))
		case kind == 5:
			marks[c.start], marks[c.end] = append(marks[c.start], entry(` to='#`+to+`' type="x"`)), append(marks[c.end], anchor(to))
		default:
			marks[c.start], marks[c.end] = append(marks[c.start], anchor(from)), append(marks[c.end], anchor(to))
			listed = append(listed, entry(` from="#`+from+`" to="#`+to+`"`))
		}
	}
	if len(listed) > 0 {
		head := rapid.SampledFrom([]string{"", "<head>Variants</head>", "<!-- checked -->"}).Draw(t, "head")
		back = "\n<back><listApp>" + head + "\n" + strings.Join(rapid.Permutation(listed).Draw(t, "order"), "\n") + "\n</listApp></back>"
	}
	return encodeLines(t, base, marks), back
}

func encodeReadings(t *rapid.T, base []rune, c change) string {
	lemma := strings.Fields(string(base[c.start:c.end]))
	var lem string
	switch style := rapid.IntRange(0, 4).Draw(t, "lem"); {
	case style == 1:
		lem = "<lem>" + escape(strings.Join(lemma, " ")) + "</lem>"
	case style == 2:
		lem = "<lem/>"
	case style == 3:
		lem = "<lem> <note>So the print.</note></lem>"
		if c.start == c.end {
			lem = ""
		}
	case style == 4 && len(lemma) > 2:
		lem = "<lem>" + escape(lemma[0]+" … "+lemma[len(lemma)-1]) + "</lem>"
	}
	text := []rune(c.text)
	content := escape(c.text)
	if len(text) > 1 && chance(t, 4, "marked") {
		from := rapid.IntRange(0, len(text)-1).Draw(t, "from")
		to := rapid.IntRange(from+1, len(text)).Draw(t, "to")
		content = escape(string(text[:from])) + "<hi>" + escape(string(text[from:to])) + "</hi>" + escape(string(text[to:]))
	}
	return lem + "<rdg" + wit(c.sigla) + ">" + content + "</rdg>"
}

func encodeLines(t *rapid.T, base []rune, marks [][]string) string {
	xml, inHi := "<lg>\n<l>", false
	for i := range len(base) + 1 {
		atBreak := i == len(base) || base[i] == '\n'
		here := marks[i]
		if inHi && (atBreak || chance(t, 5, "closes")) {
			here, inHi = append(here, "</hi>"), false
		} else if !inHi && !atBreak && chance(t, 12, "opens") {
			here, inHi = append(here, "<hi>"), true
		}
		if len(here) > 1 {
			here = rapid.Permutation(here).Draw(t, "order")
		}
		switch xml += strings.Join(here, ""); {
		case i == len(base):
		case atBreak:
			xml += "</l>\n<l>"
		default:
			xml += escape(string(base[i]))
		}
	}
	return xml + "</l>\n</lg>"
}
