package importing

import (
	"slices"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/text/fold"
)

// style is how a letter is set. Editors tell their own words from a witness's by it.
type style uint16

const (
	italic style = 1 << iota
	raised
	command // the name of a LaTeX macro that is a siglum or, with its backslash, is not defined

	// teiconv's own exports say what each part of an entry is.
	asQuoted
	asSigla
	asTerm
	asName
	asRemark
	asSign // a bracket that import has no markup for
	lost
	unclear // its letters have a dot below that is not theirs
	struck
	inserted

	roles = asQuoted | asSigla | asTerm | asName | asRemark
)

// with adds a style. What stands inside a remark is part of it, whatever its own role, and so is all else in a reading.
func (s style) with(inner style) style {
	switch {
	case inner&roles == 0:
		return s | inner
	case s&asRemark != 0, s&asQuoted != 0 && inner&asRemark == 0:
		return s | inner&^roles
	}
	return s&^roles | inner
}

// afterSign follows the signs by which teiconv's exports open and close a scribe's deletion or addition.
func (s style) afterSign(sign string) (next style, isOne bool) {
	switch {
	case sign == "⟦", sign == "⟧":
		return s ^ struck, true
	case sign == `\`, sign == "/" && s&inserted != 0:
		return s ^ inserted, true
	}
	return s, false
}

type letter struct {
	char  rune
	style style
}

// text is styled letters. Its only white space is the plain space.
type text []letter

func plain(s string) text { return text(nil).add(s, 0) }

// add appends s, without soft hyphens and the characters that XML cannot hold.
func (t text) add(s string, st style) text {
	for _, c := range s {
		switch {
		case unicode.IsSpace(c):
			t = append(t, letter{' ', st})
		case c == '\u0323' && st&unclear != 0:
		case !unicode.IsControl(c) && !strings.ContainsRune("\u00AD\uFEFF\uFFFE\uFFFF", c):
			t = append(t, letter{c, st})
		}
	}
	return t
}

func (t text) String() string {
	var s strings.Builder
	for _, l := range t {
		s.WriteRune(l.char)
	}
	return s.String()
}

// at returns a letter; beyond the ends there is white space.
func (t text) at(i int) letter {
	if i < 0 || i >= len(t) {
		return letter{char: ' '}
	}
	return t[i]
}

func (t text) has(s style) bool {
	return slices.ContainsFunc(t, func(l letter) bool { return l.style&s != 0 })
}

func (t text) without(s style) text {
	return slices.DeleteFunc(slices.Clone(t), func(l letter) bool { return l.style&s != 0 })
}

func (t text) trim() text {
	for len(t) > 0 && t[0].char == ' ' {
		t = t[1:]
	}
	for len(t) > 0 && t[len(t)-1].char == ' ' {
		t = t[:len(t)-1]
	}
	return t
}

// wordEnd returns where the first space from i on stands.
func (t text) wordEnd(i int) int {
	for t.at(i).char != ' ' {
		i++
	}
	return i
}

func (t text) fields() (all []text) {
	for i := 0; i < len(t); i++ {
		if end := t.wordEnd(i); end > i {
			all, i = append(all, t[i:end]), end
		}
	}
	return all
}

func spaced(parts ...text) (all text) {
	for _, part := range parts {
		all = append(append(all, part...), letter{char: ' '})
	}
	return all.trim()
}

// folded is the text as words are compared.
func (t text) folded() string { return fold.Words(t.String()) }

// sameAs reports whether two texts differ at most in style and in the amount of white space.
func (t text) sameAs(other text) bool {
	return slices.Equal(strings.Fields(t.String()), strings.Fields(other.String()))
}

// words cuts the text at spaces and wherever its style changes. The styles in ignore are not kept.
func (t text) words(ignore style) (all []draft.Word) {
	for i := 0; i < len(t); {
		var w draft.Word
		if w, i = t.wordAt(i, len(t), ignore); w.Text != " " {
			all = append(all, w)
		}
	}
	return all
}

// wordAt returns the letters from i on that have one style, or the space at i.
func (t text) wordAt(i, limit int, ignore style) (w draft.Word, end int) {
	for end = i + 1; end < limit && t[i].char != ' ' && t[end].char != ' ' && t[end].style == t[i].style; {
		end++
	}
	w = draft.Word{Text: t[i:end].String(), Joined: t.at(i-1).char != ' '}
	switch s := t[i].style &^ ignore; {
	case w.Text == " ":
	case s&lost != 0:
		w.Kind, w.Text = draft.Lost, ""
	case s&struck != 0:
		w.Kind = draft.Deleted
	case s&inserted != 0:
		w.Kind = draft.Added
	case s&unclear != 0:
		w.Kind = draft.Unclear
	case s&raised != 0:
		w.Kind = draft.Raised
	case s&italic != 0:
		w.Kind = draft.Italic
	}
	return w, end
}

func isSign(c rune) bool { return !fold.IsLetter(c) }

// table spreads rows whose keys list several words.
func table[V comparable](rows map[string]V) map[string]V {
	all := map[string]V{}
	for names, value := range rows {
		for name := range strings.FieldsSeq(names) {
			all[name] = value
		}
	}
	return all
}
