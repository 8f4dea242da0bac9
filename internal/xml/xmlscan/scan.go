package xmlscan

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/xml/bulk"
)

// Limits on the input, far above real use.
const (
	MaxSize  = 1 << 30
	MaxDepth = 50_000
)

// Error is a fault that makes the source unreadable.
type Error struct {
	Offset  Offset
	Message string
	Limit   bool // the XML may be sound, but is past a limit
}

func (e *Error) Error() string { return e.Message }

type scanner struct {
	doc   *Document
	src   string
	pos   int
	open  Node
	depth int
	names names
	attrs []Attr // of the tag being read

	// The next "&" and "]]>", so that the text between tags is searched only once.
	nextAmp, nextCDataEnd int
}

// Scan reads UTF-8 XML. Its error is an *Error.
func Scan(src string) (*Document, error) {
	if len(src) > MaxSize {
		return nil, &Error{0, fmt.Sprintf("the file is larger than the size limit of %d MiB", MaxSize>>20), true}
	}
	badChar := checkChars(src)
	s := scanner{doc: &Document{Src: src, sieve: new(sieve)}, src: src, open: None, nextAmp: -1, nextCDataEnd: -1}
	err := s.document()
	if at := badChar(); at >= 0 && (err == nil || Offset(at) <= err.Offset) {
		err = charError(src, at)
	}
	if err != nil {
		return nil, err
	}
	return s.doc, nil
}

// checkChars works beside the scanner on a large file.
func checkChars(src string) (result func() int) {
	if len(src) < 1<<20 {
		return func() int { return firstBadChar(src) }
	}
	done := make(chan int, 1)
	go func() { done <- firstBadChar(src) }()
	return func() int { return <-done }
}

func charError(src string, at int) *Error {
	r, size := utf8.DecodeRuneInString(src[at:])
	if r == utf8.RuneError && size == 1 {
		return fault(at, fmt.Sprintf("byte 0x%02X is not UTF-8", src[at]))
	}
	return fault(at, fmt.Sprintf("character %U is not allowed in XML", r))
}

func fault(at int, message string) *Error { return &Error{Offset: Offset(at), Message: message} }

func (s *scanner) document() *Error {
	if err := s.prolog(); err != nil {
		return err
	}
	s.doc.Elements = bulk.Make[Element](estimateElements(s.src))
	s.doc.byBlock = make([]Node, 0, len(s.src)/blockSize+1)
	if err := s.startTag(); err != nil {
		return err
	}
	for s.open != None {
		if err := s.content(); err != nil {
			return err
		}
	}
	return s.epilog()
}

// estimateElements samples the source and errs on the high side: pages of the table that stay
// unused cost nothing, and growing it would copy it.
func estimateElements(src string) int {
	const samples, size = 64, 4096
	if len(src) <= samples*size {
		return strings.Count(src, "<")
	}
	tags := 0
	for i := range samples {
		sample := src[len(src)/samples*i:][:size]
		tags += strings.Count(sample, "<") - strings.Count(sample, "</")
	}
	return (len(src)/size + 1) * tags / samples * 5 / 4
}

// content reads the text up to the next markup, and that markup.
func (s *scanner) content() *Error {
	end := s.pos + len(before(s.src[s.pos:], '<'))
	if s.nextAmp < end {
		if err := s.references(s.pos, end); err != nil {
			return err
		}
	}
	if s.nextCDataEnd < s.pos {
		s.nextCDataEnd = s.find(s.pos, "]]>")
	}
	if s.nextCDataEnd < end {
		return fault(s.nextCDataEnd, `"]]>" is not allowed in text; write "]]&gt;"`)
	}
	if s.pos = end; end+1 >= len(s.src) {
		return s.cutShort()
	}
	switch s.src[end+1] {
	case '/':
		return s.endTag()
	case '?':
		return s.instruction()
	case '!':
		if s.lookingAt("<![CDATA[") {
			return s.skipPast("]]>", "CDATA section")
		}
		return s.comment()
	default:
		return s.startTag()
	}
}

func (s *scanner) cutShort() *Error {
	if s.open == None {
		return fault(len(s.src), "the file ends in the middle of a tag")
	}
	return fault(len(s.src), "the file ends before "+s.describeOpen()+" is closed")
}

func (s *scanner) describeOpen() string {
	line, _ := NewLines(s.src).Position(s.doc.El(s.open).Start)
	return fmt.Sprintf("<%s> of line %d", s.doc.NameOf(s.open).Written, line)
}

// find returns the position of what at or after from, or the end of the source.
func (s *scanner) find(from int, what string) int {
	if i := strings.Index(s.src[from:], what); i >= 0 {
		return from + i
	}
	return len(s.src)
}

func (s *scanner) lookingAt(what string) bool { return strings.HasPrefix(s.src[s.pos:], what) }

// accept moves past what, if it comes next.
func (s *scanner) accept(what string) bool {
	found := s.lookingAt(what)
	if found {
		s.pos += len(what)
	}
	return found
}

func (s *scanner) skipSpace() (skipped bool) {
	src, pos := s.src, s.pos
	for pos < len(src) && IsSpace(src[pos]) {
		pos++
	}
	skipped, s.pos = pos > s.pos, pos
	return skipped
}

func (s *scanner) skipPast(closer, what string) *Error {
	end := s.find(s.pos, closer)
	if end == len(s.src) {
		return fault(s.pos, "this "+what+" is never closed")
	}
	s.pos = end + len(closer)
	return nil
}

func (s *scanner) comment() *Error {
	if !s.lookingAt("<!--") {
		return fault(s.pos, `"<!" must begin a comment or a CDATA section here`)
	}
	end := s.find(s.pos+4, "--")
	if end+2 >= len(s.src) {
		return fault(s.pos, "this comment is never closed")
	}
	if s.src[end+2] != '>' {
		return fault(end, `"--" is not allowed inside a comment`)
	}
	s.pos = end + 3
	return nil
}

func (s *scanner) instruction() *Error {
	start := s.pos
	s.pos = nameEnd(s.src, start+2)
	switch target := s.src[start+2 : s.pos]; {
	case strings.EqualFold(target, "xml"):
		return fault(start, "the XML declaration is allowed only at the start of the file")
	case target == "" || !s.skipSpace() && !s.lookingAt("?>"):
		return fault(start, "a processing instruction must begin with a name")
	}
	if err := s.skipPast("?>", "processing instruction"); err != nil {
		err.Offset = Offset(start)
		return err
	}
	s.doc.Instructions = append(s.doc.Instructions, Span{Offset(start), Offset(s.pos)})
	return nil
}

// references checks every "&" between from and to.
func (s *scanner) references(from, to int) *Error {
	for {
		if s.nextAmp < from {
			s.nextAmp = s.find(from, "&")
		}
		if s.nextAmp >= to {
			return nil
		}
		if err := s.reference(s.nextAmp); err != nil {
			return err
		}
		from = s.nextAmp + 1
	}
}

func (s *scanner) reference(at int) *Error {
	numeric := strings.HasPrefix(s.src[at:], "&#")
	end := nameEnd(s.src, at+1)
	if numeric {
		for end = at + 2; end < len(s.src) && asciiClass[s.src[end]] != 0; {
			end++
		}
	}
	if end == at+1 || end == len(s.src) || s.src[end] != ';' {
		return fault(at, `a bare "&" is not allowed; write "&amp;"`)
	}
	name := s.src[at+1 : end]
	if numeric {
		if _, ok := CharacterReference(name); !ok {
			return fault(at, "&"+name+"; is not a character that XML allows")
		}
	} else if _, ok := predefined(name); !ok {
		s.noteEntity(name, Offset(at))
	}
	return nil
}

func (s *scanner) noteEntity(name string, at Offset) {
	if s.doc.EntityUses == nil {
		s.doc.EntityUses = map[string]EntityUse{}
	}
	use, seen := s.doc.EntityUses[name]
	if !seen {
		use.First = at
	}
	use.Last = at
	use.Count++
	s.doc.EntityUses[name] = use
}
