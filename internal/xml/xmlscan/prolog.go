package xmlscan

import "strings"

// prolog reads up to the root element.
func (s *scanner) prolog() *Error {
	if s.lookingAt("\uFEFF") {
		s.pos += len("\uFEFF")
	}
	// XML forbids a blank line before the declaration, but editors leave one.
	if s.skipSpace(); s.pos == len(s.src) {
		return fault(0, "the file is empty")
	}
	if s.lookingAt("<?xml") && nameEnd(s.src, s.pos+2) == s.pos+len("<?xml") {
		if err := s.declaration(); err != nil {
			return err
		}
	}
	if err := s.asides(); err != nil {
		return err
	}
	if s.lookingAt("<!DOCTYPE") {
		if err := s.doctype(); err != nil {
			return err
		}
		if err := s.asides(); err != nil {
			return err
		}
	}
	switch {
	case s.pos == len(s.src):
		return fault(s.pos, "the file has no root element")
	case s.lookingAt("<!"):
		return fault(s.pos, `"<!" must begin a comment here, or the one DOCTYPE`)
	case !s.lookingAt("<"):
		return fault(s.pos, "this is not XML: text stands before the first tag")
	}
	return nil
}

func (s *scanner) epilog() *Error {
	if err := s.asides(); err != nil {
		return err
	}
	if s.pos < len(s.src) {
		return fault(s.pos, "nothing but comments may follow the end of the root element")
	}
	return nil
}

// asides passes over white space, comments and processing instructions.
func (s *scanner) asides() (err *Error) {
	for err == nil {
		s.skipSpace()
		switch {
		case s.lookingAt("<!--"):
			err = s.comment()
		case s.lookingAt("<?"):
			err = s.instruction()
		default:
			return nil
		}
	}
	return err
}

// declaration reads the XML declaration, whose fields have a fixed order.
func (s *scanner) declaration() *Error {
	s.pos += len("<?xml")
	fields := [...]struct {
		name, example string
		allows        func(string) bool
	}{
		{"version", "1.0", isVersion},
		{"encoding", "UTF-8", isEncodingName},
		{"standalone", "yes", func(value string) bool { return value == "yes" || value == "no" }},
	}
	for i, field := range fields {
		start := s.pos
		given := s.skipSpace() && s.accept(field.name)
		if !given && i > 0 {
			s.pos = start
			continue
		}
		if value, ok := s.fieldValue(); !given || !ok || !field.allows(value) {
			s.pos = start
			s.skipSpace()
			return fault(s.pos, "the XML declaration needs a field such as "+field.name+`="`+field.example+`" here`)
		}
	}
	if s.skipSpace(); !s.accept("?>") {
		return fault(s.pos, `the XML declaration needs "?>" here`)
	}
	return nil
}

func (s *scanner) fieldValue() (value string, ok bool) {
	if s.skipSpace(); !s.accept("=") {
		return "", false
	}
	s.skipSpace()
	return s.literal()
}

// literal reads a string in quotes.
func (s *scanner) literal() (value string, ok bool) {
	if !s.lookingAt(`"`) && !s.lookingAt("'") {
		return "", false
	}
	end := s.find(s.pos+1, s.src[s.pos:s.pos+1])
	if end == len(s.src) {
		return "", false
	}
	value, s.pos = s.src[s.pos+1:end], end+1
	return value, true
}

func isVersion(value string) bool {
	minor, ok := strings.CutPrefix(value, "1.")
	return ok && strings.Trim(minor, digits) == ""
}

func isEncodingName(value string) bool {
	return strings.IndexAny(value, letters) == 0 && strings.Trim(value, letters+digits+"._-") == ""
}
