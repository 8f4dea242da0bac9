package xmlscan

import (
	"fmt"
	"slices"
	"strings"
)

func (s *scanner) startTag() *Error {
	start := s.pos
	s.pos = nameEnd(s.src, start+1)
	name := s.src[start+1 : s.pos]
	if name == "" {
		return fault(start, `"<" must begin a tag; in text write "&lt;"`)
	}
	if s.depth >= MaxDepth {
		return &Error{Offset(start), fmt.Sprintf("elements nest deeper than the depth limit of %d", MaxDepth), true}
	}
	selfClosed, err := s.attributes(name)
	if err != nil {
		return err
	}
	n := Node(len(s.doc.Elements))
	attrs := s.noteAttributes(n)
	for len(s.doc.byBlock) <= start/blockSize {
		s.doc.byBlock = append(s.doc.byBlock, n)
	}
	inner := Offset(s.pos)
	s.doc.Elements = append(s.doc.Elements, Element{
		Start: Offset(start), Inner: inner, InnerEnd: inner, End: inner,
		Parent: s.open, After: n + 1, Name: s.names.intern(s.doc, name), attrs: attrs,
	})
	if selfClosed {
		s.names.leave(n)
	} else {
		s.open = n
		s.depth++
	}
	return nil
}

// attributes reads up to the end of the start tag.
func (s *scanner) attributes(element string) (selfClosed bool, err *Error) {
	s.attrs = s.attrs[:0]
	for {
		from := s.pos
		spaced := s.skipSpace()
		switch {
		case s.pos >= len(s.src):
			return false, s.cutShort()
		case s.src[s.pos] == '>':
			s.pos++
			return false, s.repeatedAttribute()
		case s.src[s.pos] == '/' && s.lookingAt("/>"):
			s.pos += 2
			return true, s.repeatedAttribute()
		}
		end := nameEnd(s.src, s.pos)
		if end == s.pos || !spaced {
			return false, fault(s.pos, "the tag <"+element+`> needs a space and an attribute here, or ">"`)
		}
		name := s.src[s.pos:end]
		s.pos = end
		value, err := s.attributeValue(name)
		if err != nil {
			return false, err
		}
		s.attrs = append(s.attrs, Attr{name, Span{Offset(from), Offset(s.pos)}, value})
	}
}

func (s *scanner) attributeValue(name string) (Span, *Error) {
	s.skipSpace()
	hasEquals := s.pos < len(s.src) && s.src[s.pos] == '='
	if hasEquals {
		s.pos++
		s.skipSpace()
	}
	if s.pos >= len(s.src) {
		return Span{}, s.cutShort()
	}
	quote := s.src[s.pos]
	if !hasEquals || quote != '"' && quote != '\'' {
		return Span{}, fault(s.pos, "attribute "+name+" needs a value in quotes")
	}
	start := s.pos + 1
	end := start
	for src := s.src; end < len(src) && src[end] != quote && src[end] != '<'; {
		end++
	}
	if end == len(s.src) {
		return Span{}, s.cutShort()
	}
	if s.src[end] == '<' {
		return Span{}, fault(end, `"<" is not allowed in attribute `+name+"; is its closing quote missing?")
	}
	s.pos = end + 1
	return Span{Offset(start), Offset(end)}, s.references(start, end)
}

func (s *scanner) repeatedAttribute() *Error {
	if len(s.attrs) < 2 {
		return nil
	}
	var seen map[string]bool
	if len(s.attrs) > 16 {
		seen = make(map[string]bool, len(s.attrs))
	}
	for i, a := range s.attrs {
		repeated := seen[a.Name]
		if seen != nil {
			seen[a.Name] = true
		} else {
			for _, earlier := range s.attrs[:i] {
				repeated = repeated || earlier.Name == a.Name
			}
		}
		if repeated {
			return fault(int(s.doc.SpaceAfter(a.Span.Start).End), "attribute "+a.Name+" is given twice")
		}
	}
	return nil
}

func (s *scanner) noteAttributes(n Node) (bits uint32) {
	for _, a := range s.attrs {
		bits |= s.doc.sieve.add(a.Name)
		switch {
		case a.Name == "xml:id" || a.Name == "id":
			if count := len(s.doc.IDs); count == cap(s.doc.IDs) && count >= 1024 {
				// There will be about as many in the rest, and growing by steps would copy them often.
				s.doc.IDs = slices.Grow(s.doc.IDs, max(count, min(len(s.src)/s.pos*count, cap(s.doc.Elements))))
			}
			s.doc.IDs = append(s.doc.IDs, ID{n, a.Value, a.Name == "id"})
		case a.Name == "xmlns" || strings.HasPrefix(a.Name, "xmlns:"):
			b := Binding{n, strings.TrimPrefix(a.Name[len("xmlns"):], ":"), s.doc.ValueOf(a.Value)}
			s.doc.Bindings = append(s.doc.Bindings, b)
			s.names.bind(b)
		}
	}
	return bits
}

func (s *scanner) endTag() *Error {
	start := s.pos
	e := s.doc.El(s.open)
	wanted := s.doc.Names[e.Name].Written
	if s.pos += 2 + len(wanted); s.pos >= len(s.src) || s.src[s.pos] != '>' || s.src[start+2:s.pos] != wanted {
		if err := s.unusualEndTag(start, wanted); err != nil {
			return err
		}
	}
	s.pos++
	e.InnerEnd, e.End, e.After = Offset(start), Offset(s.pos), Node(len(s.doc.Elements))
	s.names.leave(s.open)
	s.open = e.Parent
	s.depth--
	return nil
}

// unusualEndTag reads up to the ">" of one that has white space in it, or a fault.
func (s *scanner) unusualEndTag(start int, wanted string) *Error {
	s.pos = nameEnd(s.src, start+2)
	name := s.src[start+2 : s.pos]
	switch s.skipSpace(); {
	case s.pos >= len(s.src):
		return s.cutShort()
	case name != wanted:
		return fault(start, "</"+name+"> does not close "+s.describeOpen())
	case s.src[s.pos] != '>':
		return fault(s.pos, "the tag </"+name+`> needs a ">" here`)
	}
	return nil
}
