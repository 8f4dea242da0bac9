package xpointer

import (
	"fmt"
	"sort"
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// stream is the document's characters as if all tags were removed, without the entries that point
// at them. One stream serves every element, so nesting and milestones cost nothing more.
type stream struct {
	doc     *tei.Document
	text    string
	chars   int // how many the text has
	runs    []run
	entries []tei.Span // left out; sorted and disjoint
	finder  finder
}

// run is a stretch of the source that gives some characters of the stream.
type run struct {
	source      tei.Span
	start, char int32 // the first byte and character in the stream
	whole       bool  // a reference, CDATA or CRLF, which cannot be cut
}

// longestRun bounds the bytes that are read to find a character.
const longestRun = 128

func (r *Resolver) stream() *stream {
	if r.text == nil {
		var entries []tei.Span
		for _, app := range r.doc.Apps {
			if app.Method != tei.PSM && !app.Embedded {
				entries = append(entries, r.doc.El(app.Node).Span())
			}
		}
		r.text = newStream(r.doc, r.doc.El(xmlscan.Root).Span(), entries)
	}
	return r.text
}

// streamAt returns the stream that has the characters at pos. An entry that is left out has its own.
func (r *Resolver) streamAt(pos tei.Offset) *stream {
	entries := r.stream().entries
	i := sort.Search(len(entries), func(i int) bool { return entries[i].End > pos })
	if i == len(entries) || entries[i].Start >= pos {
		return r.text
	}
	if r.entryTexts == nil {
		r.entryTexts = map[int]*stream{}
	}
	if r.entryTexts[i] == nil {
		r.entryTexts[i] = newStream(r.doc, entries[i], nil)
	}
	return r.entryTexts[i]
}

func newStream(doc *tei.Document, within tei.Span, entries []tei.Span) *stream {
	b := streamBuilder{stream: &stream{doc: doc, entries: entries}}
	for c := doc.Walk(within, entries); c.Next(); {
		switch {
		case c.Kind == xmlscan.Text:
			b.addText(c.Span)
		case c.IsChars():
			b.add(c.Span, characters(doc, c.Token), true)
		}
	}
	b.text = b.out.String()
	return b.stream
}

// characters returns a token's text with its line ends as XML reads them.
func characters(doc *tei.Document, token xmlscan.Token) string {
	text := doc.Chars(token)
	if token.Kind == xmlscan.Reference || !strings.Contains(text, "\r") {
		return text
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

type streamBuilder struct {
	*stream
	out strings.Builder
}

func (b *streamBuilder) add(source tei.Span, text string, whole bool) {
	if text != "" {
		b.runs = append(b.runs, run{source, int32(b.out.Len()), int32(b.chars), whole})
		b.out.WriteString(text)
		b.chars += utf8.RuneCountInString(text)
	}
}

func (b *streamBuilder) addText(s tei.Span) {
	for !s.Empty() {
		rest := b.doc.Raw(s)
		size := min(len(rest), longestRun)
		for size < len(rest) && !utf8.RuneStart(rest[size]) {
			size++
		}
		text, _, _ := strings.Cut(rest[:size], "\r")
		size = len(text)
		if size == 0 {
			text, size = "\n", 1
			if strings.HasPrefix(rest, "\r\n") {
				size = 2
			}
		}
		b.add(tei.Span{Start: s.Start, End: s.Start + tei.Offset(size)}, text, size != len(text))
		s.Start += tei.Offset(size)
	}
}

// passage returns the text of a node; for one that has none, all the text that follows.
func (r *Resolver) passage(node tei.Span) passage {
	s := r.streamAt(node.Start)
	p := passage{stream: s, origin: node.Start, start: s.byteAt(node.Start), end: s.byteAt(node.End)}
	if p.start == p.end {
		p.end = len(s.text)
	}
	p.first = s.charOf(p.start)
	p.length = s.charOf(p.end) - p.first
	return p
}

// between returns the characters between two positions of the source.
func (s *stream) between(start, end tei.Offset) string { return s.text[s.byteAt(start):s.byteAt(end)] }

// byteAt turns a position in the source into one in the stream.
func (s *stream) byteAt(pos tei.Offset) int {
	i := sort.Search(len(s.runs), func(i int) bool { return s.runs[i].source.End > pos })
	if i == len(s.runs) {
		return len(s.text)
	}
	return int(s.runs[i].start) + int(max(pos-s.runs[i].source.Start, 0))
}

// runOf returns the run that holds a byte of the stream; for the stream's end, the last.
func (s *stream) runOf(at int) int {
	return sort.Search(len(s.runs), func(i int) bool { return int(s.runs[i].start) > at }) - 1
}

func (s *stream) charOf(at int) int {
	if at == 0 {
		return 0
	}
	r := s.runs[s.runOf(at)]
	return int(r.char) + utf8.RuneCountInString(s.text[r.start:at])
}

func (s *stream) byteOf(char int) int {
	if char == 0 {
		return 0
	}
	r := s.runs[sort.Search(len(s.runs), func(i int) bool { return int(s.runs[i].char) > char })-1]
	at := int(r.start)
	for range char - int(r.char) {
		_, size := utf8.DecodeRuneInString(s.text[at:])
		at += size
	}
	return at
}

// position turns a place in the stream into the source position just before the next character,
// or else just after the last.
func (s *stream) position(at int, next bool) (tei.Offset, error) {
	held := at
	if !next {
		held--
	}
	i := s.runOf(held)
	r := s.runs[i]
	switch {
	case !r.whole || at == int(r.start):
		return r.source.Start + tei.Offset(at-int(r.start)), nil
	case at == len(s.text), i+1 < len(s.runs) && at == int(s.runs[i+1].start):
		return r.source.End, nil
	case s.doc.Src[r.source.Start] == '<':
		return 0, malformed("it falls inside a CDATA section, which cannot be cut")
	case s.doc.Src[r.source.Start] == '&':
		return 0, malformed(fmt.Sprintf("it falls inside the text of %s, which cannot be cut", s.doc.Raw(r.source)))
	default:
		return 0, malformed("it falls between characters that the file's encoding writes as one")
	}
}

// cover returns the source from the first to the last character of a stretch that has some.
func (s *stream) cover(start, end int) (tei.Span, error) {
	first, err := s.position(start, true)
	if err != nil {
		return tei.Span{}, err
	}
	last, err := s.position(end, false)
	return tei.Span{Start: first, End: last}, err
}
