package xmlscan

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
		if err := s.skipPast("?>", "XML declaration"); err != nil {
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

func (s *scanner) doctype() *Error {
	start := s.pos
	if err := s.skipDeclaration('['); err != nil {
		return err
	}
	if s.src[s.pos-1] == '[' {
		if err := s.subset(); err != nil {
			return err
		}
		if s.skipSpace(); !s.lookingAt(">") {
			return fault(s.pos, `the DOCTYPE needs a ">" here`)
		}
		s.pos++
	}
	s.doc.Doctype = Span{Offset(start), Offset(s.pos)}
	return nil
}

func (s *scanner) subset() *Error {
	start := s.pos
	for {
		if err := s.asides(); err != nil {
			return err
		}
		switch {
		case s.lookingAt("]"):
			s.doc.Subset = Span{Offset(start), Offset(s.pos)}
			s.pos++
			return nil
		case s.lookingAt("<!"):
			if err := s.skipDeclaration('>'); err != nil {
				return err
			}
		case s.lookingAt("%"):
			end := nameEnd(s.src, s.pos+1)
			if end == s.pos+1 || end == len(s.src) || s.src[end] != ';' {
				return fault(s.pos, `"%" must begin a parameter entity reference here`)
			}
			s.pos = end + 1
		default:
			return fault(s.pos, `the DOCTYPE needs a declaration or "]" here`)
		}
	}
}

// skipDeclaration moves past the first ">" or stop that is not in quotes.
func (s *scanner) skipDeclaration(stop byte) *Error {
	start := s.pos
	for ; s.pos < len(s.src); s.pos++ {
		switch c := s.src[s.pos]; c {
		case '>', stop:
			s.pos++
			return nil
		case '"', '\'':
			s.pos = s.find(s.pos+1, string(c))
		}
	}
	return fault(start, "this declaration is never closed")
}
