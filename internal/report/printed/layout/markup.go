package layout

import (
	"iter"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/text/fold"
)

// A role is written as begin, its tag, named, its words and end. No text has these characters.
const begin, named, end = "\x01", "\x02", "\x03"

// markup spells the printed form in a way that is neither TeX's nor Word's.
type markup struct{}

// Escape keeps the length of a text, so that a place in it is easily found again.
func (markup) Escape(text string) string {
	for i := range len(text) {
		if text[i] < ' ' {
			return text[:i] + strings.Map(func(r rune) rune { return max(r, ' ') }, text[i:])
		}
	}
	return text
}

func (markup) Tags(role printed.Role, language string) (string, string) {
	if language != "" {
		language = "@" + language
	}
	return begin + string(role) + language + named, end
}

func (m markup) Sign(role printed.Role, sign string) string { return m.wrap(role, m.Escape(sign)) }

func (markup) wrap(role printed.Role, marked string) string {
	return begin + string(role) + named + marked + end
}

// Tag is a role, with a language if that changes.
type Tag string

// Parts returns the two.
func (t Tag) Parts() (role printed.Role, language string) {
	name, language, _ := strings.Cut(string(t), "@")
	return printed.Role(name), language
}

// Cursor reads marked-up text, which may be given to it in several stretches.
type Cursor struct {
	Tags []Tag // those that are open, the outermost first
	Kept int   // how many of them the run before had too
}

// Runs yields the words between the tags. The "\t" between two cells comes by itself.
func (c *Cursor) Runs(marked string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for marked != "" {
			size := 1
			switch marked[0] {
			case 0:
			case begin[0]:
				size = strings.IndexByte(marked, named[0]) + 1
				c.Tags = append(c.Tags, Tag(marked[1:size-1]))
			case end[0]:
				c.Tags = c.Tags[:len(c.Tags)-1]
				c.Kept = min(c.Kept, len(c.Tags))
			default:
				for marked[0] >= ' ' && size < len(marked) && marked[size] >= ' ' {
					size++
				}
				if !yield(marked[:size]) {
					return
				}
				c.Kept = len(c.Tags)
			}
			marked = marked[size:]
		}
	}
}

// Has reports whether the run lies in that role.
func (c *Cursor) Has(role printed.Role) bool {
	return slices.ContainsFunc(c.Tags, func(t Tag) bool {
		own, _ := t.Parts()
		return own == role
	})
}

// The marks of unclear letters, and of those with a line above.
const (
	DotBelow  = "\u0323"
	LineAbove = "\u0305"
)

// Marking gives each letter a combining mark.
func Marking(text, mark string) string {
	var out strings.Builder
	for i, end := 0, 0; i < len(text); i = end {
		end = fold.ClusterEnd(text, i)
		if out.WriteString(text[i:end]); text[i] != ' ' {
			out.WriteString(mark)
		}
	}
	return out.String()
}

// Plain returns the words of marked-up text.
func Plain(marked string) string {
	var plain strings.Builder
	for run := range new(Cursor).Runs(marked) {
		plain.WriteString(run)
	}
	return plain.String()
}
