package xpointer

import (
	"fmt"
	"io"
	"regexp"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/tei"
)

type searchKey struct {
	pattern    string
	stream     *stream
	start, end int
}

// search holds the matches found so far in one passage, as bytes of the stream.
type search struct {
	matches  [][2]int
	complete bool
	next     int // where the search goes on
	reader   meteredReader
}

func (r *Resolver) match(text passage, source string, index int) (tei.Span, error) {
	if r.searches == nil {
		r.searches, r.patterns = map[searchKey]*search{}, map[string]*pattern{}
	}
	p, err := r.pattern(source)
	if err != nil {
		return tei.Span{}, err
	}
	key := searchKey{source, text.stream, text.start, text.end}
	s := r.searches[key]
	if s == nil {
		s = newSearch(text)
		r.searches[key] = s
	}
	s.extend(text, p, index)
	switch {
	case len(s.matches) < index && s.reader.allowance < 0:
		return tei.Span{}, malformed(fmt.Sprintf("matching %q takes too long; use a simpler pattern", source))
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

func (r *Resolver) pattern(source string) (p *pattern, err error) {
	if p = r.patterns[source]; p == nil {
		p, err = compilePattern(source)
		r.patterns[source] = p
	}
	return p, err
}

func newSearch(text passage) *search {
	const readings, least = 16, 100_000
	return &search{next: text.start, reader: meteredReader{allowance: least + readings*int64(text.length)}}
}

// extend finds no more matches than it must, since the text after a milestone is the whole rest
// of the document.
func (s *search) extend(text passage, p *pattern, count int) {
	for len(s.matches) < count && !s.complete {
		start, end := s.find(text, p)
		if start < 0 || s.reader.allowance < 0 {
			s.complete = true
			return
		}
		// An empty match that touches the one before does not count.
		if start < end || len(s.matches) == 0 || s.matches[len(s.matches)-1][1] < start {
			s.matches = append(s.matches, [2]int{start, end})
		}
		if s.next = end; start == end {
			_, size := utf8.DecodeRuneInString(text.text[end:text.end])
			s.next, s.complete = end+size, size == 0
		}
	}
}

// find returns the next match; start is negative if there is none.
func (s *search) find(text passage, p *pattern) (start, end int) {
	switch {
	case p.prefix != "":
		return s.findByPrefix(text, p)
	case s.next == text.start:
		return s.run(p.first, text, s.next)
	}
	_, size := utf8.DecodeLastRuneInString(text.text[:s.next])
	if start, end = s.run(p.later, text, s.next-size); start >= 0 {
		_, size = utf8.DecodeRuneInString(text.text[start:])
		start += size
	}
	return start, end
}

func (s *search) findByPrefix(text passage, p *pattern) (start, end int) {
	for at := s.next; s.reader.allowance >= 0; at++ {
		if at = text.finder.find(text.text, p.prefix, at, text.end); at < 0 || p.first == nil {
			return at, at + len(p.prefix)
		}
		if start, end = s.run(p.first, text, at); start >= 0 {
			return start, end
		}
	}
	return -1, -1
}

func (s *search) run(expression *regexp.Regexp, text passage, at int) (start, end int) {
	s.reader.rest = text.text[at:text.end]
	if m := expression.FindReaderIndex(&s.reader); m != nil {
		return at + m[0], at + m[1]
	}
	return -1, -1
}

// meteredReader stops a pattern such as "a.*z|a", which reads to the end of the text for every match.
type meteredReader struct {
	rest      string
	allowance int64 // characters
}

func (m *meteredReader) ReadRune() (r rune, size int, err error) {
	if m.allowance--; m.allowance < 0 || m.rest == "" {
		return 0, 0, io.EOF
	}
	r, size = utf8.DecodeRuneInString(m.rest)
	m.rest = m.rest[size:]
	return r, size, nil
}
