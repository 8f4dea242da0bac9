package layout

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/tei"
)

// Numbers are those by which a paragraph is found. They are plain text.
type Numbers struct {
	Margin   Margin
	Number   string // of its line, unless the typesetter counts those
	Cited    string // the same as the apparatus gives it, such as "2.14"
	Section  string // stands before its words
	Stanza   string // stands beside it, if it is the first line of one
	Division string // stands above it, if it begins one that has no heading
	Passage  string // for the running head
	InStanza bool   // it lies in a stanza that has a number
}

// Margin says what stands in the margin beside a paragraph.
type Margin uint8

// The ways of numbering.
const (
	Counted    Margin = iota // the typesetter counts its lines
	InSequence               // Number, if it is one of those that the house style shows
	Marked                   // Number, since the reader could not count up to it
	Unmarked                 // nothing
	Unnumbered               // nothing, and no entry refers to it: a preface, say
)

func (b *Book) number() {
	hasEntry, hasNote := make([]bool, len(b.Paragraphs)), make([]bool, len(b.Paragraphs))
	for _, f := range b.Footnotes {
		for i, last := b.ParagraphAt(f.From), b.ParagraphAt(f.To); i <= last; i += max(last-i, 1) {
			hasEntry[i], hasNote[i] = hasEntry[i] || f.Entry != nil, true
		}
	}
	b.setAside(hasEntry)
	divisions := b.nameSections()
	if !b.InProse {
		uncited := slices.Clone(b.Paragraphs)
		if b.citeLines(divisions, hasNote); b.isAmbiguous() {
			b.InProse, b.Paragraphs = true, uncited
		}
	}
	for i, p := range b.Paragraphs {
		hasOwn := p.line != tei.None && b.doc.Value(p.line, "n") != "" && !isLetters(p.Number)
		if hasOwn && (b.InProse || p.Margin == Unnumbered) {
			b.Paragraphs[i].Section = p.Number // the margin is not for it
		}
	}
	// The heading of a list of entries has nothing under it, now that they stand at the foot of the page.
	kept := b.Paragraphs[:0]
	for i, p := range b.Paragraphs {
		list := b.doc.Parent(p.block)
		isLast := i+1 == len(b.Paragraphs) || !b.doc.Holds(max(list, 0), b.Paragraphs[i+1].block)
		if p.Kind != Heading || hasNote[i] || !isLast || !b.doc.IsApparatus(list) {
			kept = append(kept, p)
		}
	}
	b.Paragraphs = kept
}

// setAside takes the line numbers off each stretch of other matter that has no entries.
func (b *Book) setAside(hasEntry []bool) {
	for first := 0; first < len(b.Paragraphs); first++ {
		end := first
		for end < len(b.Paragraphs) && b.isAside(b.Paragraphs[end].block) {
			end++
		}
		for isCited := slices.Contains(hasEntry[first:end], true); first < end; first++ {
			if !isCited {
				b.Paragraphs[first].Margin = Unnumbered
			}
		}
	}
}

// nameSections shows the number of each division and stanza where it begins, and returns each paragraph's division.
func (b *Book) nameSections() (divisions []string) {
	division, section, stanza := "", "", tei.None
	for i := range b.Paragraphs {
		p := &b.Paragraphs[i]
		own := b.DivisionOf(p.block)
		if own != division || p.Section != "" {
			section = path(own, p.Section)
		}
		switch names := strings.FieldsFunc(Plain(b.headingText(p)), isSeparator); {
		case own == division || slices.Contains(names, own):
		case p.Kind == Verse || p.Kind == Row:
			p.Division = own
		default:
			p.Section = section
		}
		p.InStanza = p.stanza != tei.None && p.Kind == Verse
		if p.InStanza && p.stanza != stanza {
			p.Stanza, stanza = b.CitedNumber(p.stanza), p.stanza
		}
		if p.line != tei.None {
			p.Number = b.Number(p.line)
		}
		division, divisions, p.Passage = own, append(divisions, own), section
	}
	return divisions
}

func (b *Book) headingText(p *Paragraph) string {
	if p.Kind != Heading {
		return ""
	}
	return string(b.Body[p.Start:p.End])
}

func isSeparator(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }

// isLetters reports whether a line is named as the quarters of a Sanskrit stanza are: "a", "cd".
func isLetters(number string) bool { return number != "" && strings.Trim(number, "abcdefgh") == "" }

func path(outer, inner string) string {
	if outer == "" || inner == "" {
		return outer + inner
	}
	return outer + "." + inner
}

// citeLines cites each line by as much as it takes to tell it from all others: its number, its stanza, its division.
func (b *Book) citeLines(divisions []string, hasNote []bool) {
	const short = 100 // bytes of a paragraph that is cited as one line
	inStanza := func(p *Paragraph) string {
		if !p.InStanza {
			return p.Number
		} else if isLetters(p.Number) {
			return b.CitedNumber(p.stanza) + p.Number
		}
		return path(b.CitedNumber(p.stanza), p.Number)
	}
	byStanza := b.recurs(func(i int, p *Paragraph) (string, string) {
		return path(divisions[i], p.Number), inStanza(p)
	})
	inDivision := func(p *Paragraph) string {
		if byStanza && b.doc.Tag(p.line) != tei.Lb || isLetters(p.Number) {
			return inStanza(p)
		}
		return p.Number
	}
	byDivision := b.recurs(func(i int, p *Paragraph) (string, string) { return inDivision(p), divisions[i] })
	previous, lastNumber := "", 0
	for i := range b.Paragraphs {
		p := &b.Paragraphs[i]
		switch goesOn := b.LineOf(min(p.inText+1, len(b.Text))); {
		case p.Margin == Unnumbered:
			continue
		case p.Number != "":
			p.Margin, p.Cited = marginOf(p.Number, &lastNumber), inDivision(p)
		case p.Kind == Heading:
			p.Margin, p.Number, previous = Unmarked, "tit.", ""
			if p.Cited = p.Number; byDivision {
				p.Cited = strings.TrimSpace(divisions[i] + " tit.")
			}
			continue
		case b.doc.Tag(goesOn.Node) == tei.Lb:
			p.Margin, p.Cited = Unmarked, goesOn.Number
		case hasNote[i] && p.End-p.Start >= short:
			continue
		default:
			p.Margin, p.Cited = Unmarked, cmp.Or(p.Section, strings.TrimSpace(divisions[i]+" init."))
			if p.Section == "" && previous != "" {
				p.Cited = "post " + previous
			}
			p.Number = p.Cited
			continue
		}
		if p.Number = cmp.Or(p.Number, p.Cited); byDivision {
			p.Cited = path(divisions[i], p.Cited)
		}
		previous, p.Passage = p.Cited, path(divisions[i], inDivision(p))
	}
}

// isAmbiguous reports whether many lines are cited as another is that may stand on the same page,
// as where stanzas have no numbers and their lines have letters.
func (b *Book) isAmbiguous() bool {
	const page = 20
	last, lines, doubles := map[string]int{}, 0, 0
	for i, p := range b.Paragraphs {
		if p.line == tei.None || p.Margin == Unnumbered {
			continue
		}
		isShared := b.doc.Value(p.line, "part") != ""
		if at, seen := last[p.Cited]; seen && i-at > 1 && i-at < page && !isShared {
			doubles++
		}
		last[p.Cited], lines = i, lines+1
	}
	return 8*doubles > lines
}

// recurs reports whether two lines have the same name in different places.
func (b *Book) recurs(describe func(int, *Paragraph) (name, place string)) bool {
	places := map[string]string{}
	for i := range b.Paragraphs {
		if p := &b.Paragraphs[i]; p.Number != "" && p.Margin != Unnumbered {
			name, place := describe(i, p)
			if known, seen := places[name]; seen && known != place {
				return true
			}
			places[name] = place
		}
	}
	return false
}

// marginOf marks a line that does not follow from the last, and keeps count.
func marginOf(number string, last *int) Margin {
	const most = 999_999 // what reledmac can count by itself
	if isLetters(number) {
		return Unmarked
	}
	n, _ := strconv.Atoi(number)
	before := *last
	switch *last = n; {
	case n <= 0 || n > most || strconv.Itoa(n) != number:
		return Marked
	case n == before && n > 1:
		return Unmarked // the later part of a shared verse
	case n == before+1 || n == 1:
		return InSequence
	}
	return Marked
}

// Cite returns the lines from one paragraph to another, as "2.14–16".
func Cite(first, last *Paragraph) string {
	if last.Cited == first.Cited || last.Cited == "" {
		return first.Cited
	}
	shared := first.Cited[:strings.LastIndexByte(first.Cited, '.')+1]
	return first.Cited + "–" + cmp.Or(strings.TrimPrefix(last.Cited, shared), last.Cited)
}
