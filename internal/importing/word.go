package importing

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/docx"
	"github.com/teiconv/teiconv/internal/draft"
)

// The styles of teiconv's own export.
var (
	wordRoles = table(map[string]style{
		"lemma reading": asQuoted, "siglum": asSigla, "term": asTerm, "authority": asName, "remark nested": asRemark,
		"sign": asSign, "gap": lost,
	})
	// A run has only its innermost style, so these have the role of the words round them.
	innerStyles = strings.Fields("hand sign gap speaker stage")
	notWords    = []string{"line number", "stanzanumber", "sectionnumber", "milestone", "indent", "footnote reference"}
	dotted      = regexp.MustCompile(`^ *(?:\PM\pM*\x{323}\pM* *)+$`)
	overlined   = regexp.MustCompile(`^ *(?:\PM\pM*\x{305}\pM* *)+$`)
	notText     = strings.Fields("author division listheading listitem")
)

// addStretch keeps in correcting whether a deletion or an addition is open.
func (t text) addStretch(s docx.Stretch, own bool, st style, correcting *style) text {
	if next, corrects := correcting.afterSign(s.Text); corrects && own && s.Style == "sign" {
		*correcting = next
		return t
	}
	if own && overlined.MatchString(s.Text) {
		s.Text = strings.ReplaceAll(s.Text, "\u0305", "")
	} else if own && dotted.MatchString(s.Text) {
		st |= unclear
	}
	if own {
		st |= *correcting | wordRoles[s.Style]&^roles
	}
	if s.Italic {
		st |= italic
	}
	if s.Raised {
		st |= raised
	}
	return t.add(strings.ReplaceAll(s.Text, "\u200F", ""), st)
}

// wordText returns some paragraphs as one text. Own says that teiconv has written them.
func wordText(own bool, passages ...docx.Passage) (all text) {
	for _, p := range passages {
		var role, correcting style
		open := 0 // parentheses of a remark
		for _, s := range p.Stretches {
			switch {
			case !own:
			case slices.Contains(notWords, s.Style):
				continue
			case slices.Contains(innerStyles, s.Style):
				if role == 0 {
					role = asQuoted
				}
			case open == 0:
				role = wordRoles[s.Style]
			}
			if all = all.addStretch(s, own, role, &correcting); role == asRemark {
				open = max(0, open+strings.Count(s.Text, "(")-strings.Count(s.Text, ")"))
			}
		}
		all = all.add(" ", 0)
	}
	return all.trim()
}

func isOwnEntry(p docx.Passage) bool {
	isLemma := func(s docx.Stretch) bool { return s.Style == "lemma" }
	return p.Style == "apparatus" && slices.ContainsFunc(p.Stretches, isLemma)
}

// readWord reads a text and its footnotes. Word has no lines, so a note's number stands for its line in warnings.
func (b *book) readWord(file string, c *docx.Contents, names *sigla, verse bool) {
	own, count, bookmarks, correcting := false, 0, map[string]int{}, style(0)
	lemmata := map[int][]int{} // where those begin that end at an offset; a saved file has other numbers for its notes
	for _, passages := range c.Notes {
		own = own || slices.ContainsFunc(passages, isOwnEntry)
	}
	for _, p := range c.Paragraphs {
		words := wordText(own, p)
		hasNotes := slices.ContainsFunc(p.Stretches, func(s docx.Stretch) bool { return s.Note != "" })
		switch {
		case p.Style == "title" && b.title == "" && !hasNotes:
			b.title = words.String()
			continue
		case own && slices.Contains(notText, p.Style):
			tab := slices.IndexFunc(p.Stretches, func(s docx.Stretch) bool { return s.Text == "\t" })
			names.declare(wordText(own, docx.Passage{Stretches: p.Stretches[:max(0, tab)]}))
			continue
		case strings.HasPrefix(p.Style, "heading"):
			b.begin(draft.Heading)
		case verse && len(words) == 0, own && p.Style == "versefirst":
			b.begin(draft.Stanza)
			fallthrough
		case verse, own && p.Style == "verse":
			b.begin(draft.Line)
		default:
			b.begin(draft.Paragraph)
		}
		for _, s := range p.Stretches {
			switch {
			case strings.HasPrefix(s.Bookmark, "_lemma") && own:
				if start, ends := bookmarks[s.Bookmark]; ends {
					lemmata[len(b.text)] = append(lemmata[len(b.text)], start)
				}
				bookmarks[s.Bookmark] = len(b.text)
			case s.Note != "":
				count++
				for _, body := range entriesIn(wordText(own, c.Notes[s.Note]...)) {
					n := &note{origin: diag.Place{File: file, Line: count, Column: 1}, body: body, to: len(b.text)}
					if n.from = n.to; len(lemmata[n.to]) > 0 {
						n.from, n.attached, lemmata[n.to] = lemmata[n.to][0], true, lemmata[n.to][1:]
					}
					b.notes = append(b.notes, n)
				}
				delete(c.Notes, s.Note) // it has one mark, and a damaged file must not multiply it
			case own && slices.Contains(notWords, s.Style):
			case s.Text == "\n" && verse:
				b.begin(draft.Line)
			default:
				b.text = b.text.addStretch(s, own, 0, &correcting)
			}
		}
	}
	if strings.ContainsRune(b.text.String(), unicode.ReplacementChar) {
		b.warn(diag.Place{File: file}, diag.Encoding, "the text has signs of a symbol font, which become \uFFFD")
	}
	if !own {
		b.takeNumbers(verse)
	}
}
