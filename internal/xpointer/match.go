package xpointer

import (
	"errors"
	"fmt"
	"index/suffixarray"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
)

// pattern is the regular expression of a match().
type pattern struct {
	*regexp.Regexp        // nil if the pattern is its prefix and no more
	prefix         string // every match begins with it
}

type searchKey struct {
	pattern    string
	start, end int
}

// search holds the matches found so far in one passage, as bytes of the stream.
type search struct {
	matches  [][2]int
	complete bool
}

func (r *Resolver) match(text passage, source string, index int) (tei.Span, error) {
	if r.searches == nil {
		r.searches, r.patterns = map[searchKey]*search{}, map[string]*pattern{}
	}
	p := r.patterns[source]
	if p == nil {
		var err error
		if p, err = compilePattern(source); err != nil {
			return tei.Span{}, err
		}
		r.patterns[source] = p
	}
	key := searchKey{source, text.start, text.end}
	s := r.searches[key]
	if s == nil {
		s = &search{}
		r.searches[key] = s
	}
	s.extend(text, p, index)
	switch {
	case len(s.matches) == 0:
		return tei.Span{}, dangling(fmt.Sprintf("nothing in the text matches %q", source))
	case len(s.matches) < index:
		return tei.Span{}, dangling(fmt.Sprintf("the text has no match %d of %q, only %d", index, source, len(s.matches)))
	}
	found := s.matches[index-1]
	if found[0] == found[1] {
		return text.point(text.charOf(found[0])-text.first, between)
	}
	return text.cover(found[0], found[1])
}

// extend finds no more matches than it must, since the text after a milestone is the whole rest
// of the document.
func (s *search) extend(text passage, p *pattern, count int) {
	for len(s.matches) < count && !s.complete {
		if p.prefix == "" {
			s.restart(text, p, max(count, 2*len(s.matches)))
		} else {
			s.next(text, p)
		}
	}
}

// restart serves a pattern that may look at what precedes it, and so cannot be resumed.
func (s *search) restart(text passage, p *pattern, count int) {
	s.matches = s.matches[:0]
	for _, m := range p.FindAllStringIndex(text.text[text.start:text.end], count) {
		s.matches = append(s.matches, [2]int{text.start + m[0], text.start + m[1]})
	}
	s.complete = len(s.matches) < count
}

func (s *search) next(text passage, p *pattern) {
	at := text.start
	if len(s.matches) > 0 {
		at = s.matches[len(s.matches)-1][1]
	}
	at = text.finder.find(text.text, p.prefix, at, text.end)
	m := []int{0, len(p.prefix)}
	if at >= 0 && p.Regexp != nil {
		m = p.FindStringIndex(text.text[at:text.end])
	}
	if s.complete = at < 0 || m == nil; !s.complete {
		s.matches = append(s.matches, [2]int{at + m[0], at + m[1]})
	}
}

func compilePattern(source string) (*pattern, error) {
	if source != "" && regexp.QuoteMeta(source) == source && strings.ToValidUTF8(source, "") == source {
		return &pattern{prefix: source}, nil
	}
	// The Guidelines ask for single-line mode, in which a dot matches a line end too.
	expression := "(?s)" + widenClasses(source)
	compiled, err := regexp.Compile(expression)
	if err != nil {
		return nil, badPattern(source, err)
	}
	// The expression's own LiteralPrefix looks past a leading ^.
	tree, err := syntax.Parse(expression, syntax.Perl)
	if err != nil {
		return nil, badPattern(source, err)
	}
	program, err := syntax.Compile(tree.Simplify())
	if err != nil {
		return nil, badPattern(source, err)
	}
	prefix, _ := program.Prefix()
	return &pattern{compiled, prefix}, nil
}

func badPattern(source string, err error) error {
	reason := err.Error()
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		reason = fault.Code.String()
	}
	return malformed(fmt.Sprintf("%q is no regular expression: %s", source, reason))
}

// widenClasses gives \w, \d and their opposites the meaning they have in XPath, where they know
// every script and not only ASCII.
func widenClasses(source string) string {
	var out strings.Builder
	inClass := false
	for i := 0; i < len(source); i++ {
		if source[i] != '\\' || i+1 == len(source) {
			inClass = source[i] == '[' || inClass && source[i] != ']'
			out.WriteByte(source[i])
			continue
		}
		i++
		switch class := wideClass(source[i]); {
		case class == "":
			out.WriteString(source[i-1 : i+1])
		case inClass:
			out.WriteString(class)
		default:
			out.WriteString("[" + class + "]")
		}
	}
	return out.String()
}

func wideClass(letter byte) string {
	switch letter {
	case 'w':
		return `\pL\pM\pN\pS`
	case 'W':
		return `\pP\pZ\pC`
	case 'd':
		return `\p{Nd}`
	case 'D':
		return `\P{Nd}`
	default:
		return ""
	}
}

// finder looks for strings in the stream. It reads the text until that has cost about as much as
// an index would, so that many different patterns in one long passage do not take quadratic time.
type finder struct {
	read   int64
	index  *suffixarray.Index
	places map[string][]int
}

// find returns the first place of s in text[start:end], or -1.
func (f *finder) find(text, s string, start, end int) int {
	const readings, near = 64, 1024
	limit := end
	if f.read > readings*int64(len(text)) {
		limit = min(end, start+len(s)+near)
	}
	if i := strings.Index(text[start:limit], s); i >= 0 {
		f.read += int64(i)
		return start + i
	}
	f.read += int64(limit - start)
	if limit == end {
		return -1
	}
	places := f.placesOf(text, s)
	if i, _ := slices.BinarySearch(places, start); i < len(places) && places[i]+len(s) <= end {
		return places[i]
	}
	return -1
}

func (f *finder) placesOf(text, s string) []int {
	if f.index == nil {
		f.index, f.places = suffixarray.New([]byte(text)), map[string][]int{}
	}
	places, known := f.places[s]
	if !known {
		places = f.index.Lookup([]byte(s), -1)
		slices.Sort(places)
		f.places[s] = places
	}
	return places
}
