package collate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/teiconv/teiconv/internal/text/align"
	"github.com/teiconv/teiconv/internal/text/fold"
	"github.com/teiconv/teiconv/internal/text/words"
)

// Overlook is the kinds of difference that make no entry.
type Overlook struct{ Case, Punctuation, Accents, Spacing bool }

// ParseOverlook reads the names of those kinds. Without any it gives the usual ones.
func ParseOverlook(names []string) (Overlook, error) {
	o := Overlook{Case: len(names) == 0, Punctuation: len(names) == 0}
	kinds := map[string]*bool{
		"case": &o.Case, "punctuation": &o.Punctuation, "accents": &o.Accents, "spacing": &o.Spacing,
	}
	for _, name := range names {
		if kinds[name] != nil {
			*kinds[name] = true
		} else if name != "none" || len(names) > 1 {
			return o, fmt.Errorf("what to overlook is case, punctuation, accents or spacing, or else none; not %q", name)
		}
	}
	return o, nil
}

// form stands for all the spellings that count as one word. No word has the form 0.
type form int32

// lexicon numbers the forms of a collation.
type lexicon struct {
	Overlook
	parts      *strings.Replacer // nil if no parts of words are equal
	equal      map[string]string
	bySpelling map[string]form
	byKey      map[string]form
	forms      []formInfo
}

type formInfo struct {
	key      string // what is compared
	loose    string // what is held against other words, to find like ones
	spelling string // the first that was met
}

// newLexicon takes lines of spellings that are equal. With a hyphen at one end or both, they are parts of words.
func newLexicon(overlook Overlook, equal string) *lexicon {
	l := &lexicon{Overlook: overlook, bySpelling: map[string]form{}, byKey: map[string]form{}, forms: []formInfo{{}}}
	isPart := func(s string) bool { return len(s) > 1 && strings.Trim(s, "-") != s }
	var parts, wholes [][]string
	for line := range strings.Lines(equal) {
		line, _, _ = strings.Cut(line, "#")
		if list := strings.Fields(line); slices.ContainsFunc(list, isPart) {
			parts = append(parts, list)
		} else {
			wholes = append(wholes, list)
		}
	}
	if classes := classesOf(parts, l.partKey); len(classes) > 0 {
		var pairs []string
		for _, part := range longestFirst(classes) {
			pairs = append(pairs, part, classes[part])
		}
		l.parts = strings.NewReplacer(pairs...)
	}
	l.equal = classesOf(wholes, l.key)
	return l
}

// partKey has a space at each end where the part must be the edge of a word.
func (l *lexicon) partKey(part string) string {
	key := " " + l.folded(strings.Trim(part, "-")) + " "
	if strings.HasPrefix(part, "-") {
		key = key[1:]
	}
	if strings.HasSuffix(part, "-") {
		key = key[:len(key)-1]
	}
	return key
}

// classesOf gives each spelling the first that it equals. Lists that share a spelling are one list.
func classesOf(lists [][]string, key func(string) string) map[string]string {
	heads := map[string]string{}
	head := func(s string) string {
		for heads[s] = cmp.Or(heads[s], s); heads[s] != s; {
			s = heads[s]
		}
		return s
	}
	for _, list := range lists {
		for _, spelling := range list {
			if k := key(spelling); k != "" {
				heads[head(k)] = cmp.Or(head(key(list[0])), k)
			}
		}
	}
	for spelling := range heads {
		heads[spelling] = head(spelling)
	}
	return heads
}

func longestFirst(classes map[string]string) (parts []string) {
	for part := range classes {
		parts = append(parts, part)
	}
	slices.SortFunc(parts, func(a, b string) int { return cmp.Or(len(b)-len(a), cmp.Compare(a, b)) })
	return parts
}

// folded is a spelling without what is overlooked. It is stricter than package fold, which finds a quoted lemma:
// here a grave accent for an acute is a variant, until the editor says that it is none.
func (l *lexicon) folded(spelling string) string {
	pointed := false
	return strings.Map(func(c rune) rune {
		switch {
		case fold.IsMark(c):
			// The vowel signs of Indian scripts are marks too, but no accents.
			if l.Accents && (pointed || c <= lastAccent) {
				return -1
			}
			return c
		case fold.IsApostrophe(c) && l.Punctuation:
			return '\''
		case !fold.IsLetter(c) && l.Punctuation && !isSymbol(c):
			return -1
		}
		if pointed = words.IsPointed(c); l.Case {
			if c = unicode.ToLower(c); c == 'ς' {
				return 'σ'
			}
		}
		return c
	}, norm.NFD.String(spelling))
}

const lastAccent = '\u036F'

func (l *lexicon) key(spelling string) string {
	key := l.folded(spelling)
	if l.parts != nil {
		key = strings.TrimSpace(l.parts.Replace(" " + key + " "))
	}
	return cmp.Or(l.equal[key], key)
}

func (l *lexicon) formOf(spelling string) form {
	f, known := l.bySpelling[spelling]
	if !known {
		f = l.formOfKey(l.key(spelling))
		l.bySpelling[spelling], l.forms[f].spelling = f, cmp.Or(l.forms[f].spelling, spelling)
	}
	return f
}

func (l *lexicon) formOfKey(key string) form {
	f, known := l.byKey[key]
	if !known {
		f = form(len(l.forms))
		l.byKey[key], l.forms = f, append(l.forms, formInfo{key: key, loose: fold.Loose(key)})
	}
	return f
}

// likeness is a percentage.
func (l *lexicon) likeness(a, b form) int {
	if x, y := l.forms[a].loose, l.forms[b].loose; x != y {
		return align.Likeness(x, y)
	}
	return 100
}
