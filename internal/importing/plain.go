package importing

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/draft"
)

// readPlain reads a text. Blank lines divide its paragraphs, or line ends do if it has none.
func (b *book) readPlain(content string, verse bool) {
	lines := strings.Split(strings.TrimSpace(content), "\n")
	hasBlank := regexp.MustCompile(`\n\s*\n`).MatchString(strings.TrimSpace(content))
	var starts []int
	for i, line := range lines {
		begins := i == 0 || strings.TrimSpace(lines[i-1]) == ""
		switch {
		case strings.TrimSpace(line) == "":
			continue
		case verse && begins && hasBlank:
			b.begin(draft.Stanza)
			fallthrough
		case verse:
			b.begin(draft.Line)
		case begins || !hasBlank:
			b.begin(draft.Paragraph)
		}
		starts, b.text = append(starts, len(b.text)), b.text.add(line+" ", 0)
	}
	if !b.takeNumbers(verse) && !verse {
		// Then an apparatus can only be keyed by the lines.
		for i, start := range starts {
			b.marks = append(b.marks, mark{start, draft.LineBreak, strconv.Itoa(i + 1)})
		}
	}
}

var (
	openingNumber = regexp.MustCompile(`^ *(?:§ ?)?(?:(\d{1,3}[a-z]?)(?:\.(\d{1,3}))?[.)]?|` +
		`([IVXLC]+)(?:\.| *$))(?: |$)`)
	lineNumber    = regexp.MustCompile(`^ *(\d{1,5})([a-z]?)\.? +\S`)
	sectionNumber = regexp.MustCompile(`\((\d{1,3}[a-z]?)\)|\[(\d{1,3}[a-z]?)\]`)
)

// takeNumbers takes the numbers of chapters, sections and verses out of the text, and reports whether
// there were any. Verses without one are counted.
func (b *book) takeNumbers(verse bool) (found bool) {
	var blocks []block
	line, chapter := 0, ""
	for _, own := range b.blocks {
		_, end := b.blockAt(own.start)
		words := b.text[own.start:end]
		spelled := words.String()
		mayOpen := !verse || len(words.fields()) <= 1 // among verses, a chapter's number has a line of its own
		if m := lineNumber.FindStringSubmatchIndex(spelled); own.kind == draft.Line && m != nil {
			line, _ = strconv.Atoi(spelled[m[2]:m[3]])
			own.number = spelled[m[2]:m[5]]
			blank(words[:words.wordEnd(m[2])])
		} else if m := openingNumber.FindStringSubmatch(spelled); m != nil && mayOpen {
			blank(words[:utf8.RuneCountInString(m[0])])
			if found, line = true, 0; m[2] == "" || chapter != m[1] {
				chapter = m[1] + m[3]
				blocks = append(blocks, block{kind: draft.Division, number: chapter, start: own.start - 1})
			}
			if m[2] != "" {
				b.marks = append(b.marks, mark{own.start, draft.Section, m[2]})
			}
		} else if own.kind == draft.Line && len(words.trim()) > 0 {
			line++
			own.number = strconv.Itoa(line)
		}
		blocks = append(blocks, own)
		found = !verse && b.takeSections(own.start, spelled) || found
	}
	b.blocks = blocks
	return found
}

func (b *book) takeSections(at int, spelled string) (found bool) {
	done := 0
	for _, m := range sectionNumber.FindAllStringIndex(spelled, -1) {
		at, done = at+utf8.RuneCountInString(spelled[done:m[0]]), m[0]
		b.marks, found = append(b.marks, mark{at, draft.Section, spelled[m[0]+1 : m[1]-1]}), true
		blank(b.text[at : at+m[1]-m[0]])
	}
	return found
}

// blank turns letters into spaces, so that the offsets of the notes stay right.
func blank(t text) {
	for i := range t {
		t[i].char = ' '
	}
}
