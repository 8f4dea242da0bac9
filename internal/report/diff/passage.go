package diff

import (
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/words"
)

// passage is a text with the entries and notes on it: the base text, or the content of a reading.
//
// Places in it count letters, meaning bytes that are not white space, since conversions move white
// space across the ends of a lemma.
type passage struct {
	text    string // white space collapsed
	entries []*entry
	notes   []note
}

// note is a note, a witDetail or anything else that stands beside the words.
type note struct {
	node   tei.Node
	name   string
	at     int
	leeway int // how many letters earlier it may stand: splitting puts a lem's notes in its first piece
	words  string
	markup string // with its own tags
}

// seam stands in a reading where a conversion cut it, and may have added a space.
const seam = "\x00"

func lettersOf(s string) string { return strings.ReplaceAll(strings.ReplaceAll(s, seam, ""), " ", "") }

func countLetters(s string) int { return len(s) - strings.Count(s, " ") - strings.Count(s, seam) }

// sameWords compares two texts, in which a seam may or may not be a space.
func sameWords(a, b string) bool {
	if a == b || !strings.Contains(a, seam) && !strings.Contains(b, seam) {
		return a == b
	}
	const between = " " + seam
	for a != "" || b != "" {
		restA, restB := strings.TrimLeft(a, between), strings.TrimLeft(b, between)
		gapA, gapB := a[:len(a)-len(restA)], b[:len(b)-len(restB)]
		if gapA != gapB && !strings.Contains(gapA+gapB, seam) {
			return false
		}
		if restA == "" || restB == "" || restA[0] != restB[0] {
			return restA == restB
		}
		a, b = restA[1:], restB[1:]
	}
	return true
}

// shown returns a text as people see it.
func shown(text string) string {
	if !strings.Contains(text, seam) {
		return text
	}
	return tei.Collapse(strings.ReplaceAll(text, seam, ""))
}

// prose gathers words as a witness's text has them, and counts their letters.
type prose struct {
	words.Text
	counted, letters int // bytes, and the letters among them
}

func newProse() prose { return prose{Text: words.Text{BlockEdge: ' ', Sign: tei.ObjectChar}} }

// count returns the number of letters so far.
func (p *prose) count() int {
	p.letters += countLetters(string(p.Bytes[p.counted:]))
	p.counted = len(p.Bytes)
	return p.letters
}
