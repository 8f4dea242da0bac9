package xmlscan

import (
	"slices"
	"strings"
)

// The methods that return a bool leave the position at the fault when they fail.

func (s *scanner) doctype() *Error {
	start := s.pos
	s.pos += len("<!DOCTYPE")
	if s.skipSpace(); !s.name() {
		return fault(s.pos, "the DOCTYPE needs the name of the root element here")
	}
	if s.skipSpace(); (s.lookingAt("SYSTEM") || s.lookingAt("PUBLIC")) && !s.externalID(false) {
		return fault(s.pos, `the DOCTYPE needs SYSTEM "file" or PUBLIC "name" "file"`)
	}
	if s.skipSpace(); s.accept("[") {
		if err := s.subset(); err != nil {
			return err
		}
	}
	if s.skipSpace(); !s.accept(">") {
		return fault(s.pos, `the DOCTYPE needs a ">" here`)
	}
	s.doc.Doctype = Span{Offset(start), Offset(s.pos)}
	// A reference in a declaration is no use of the entity.
	s.doc.EntityUses = nil
	return nil
}

func (s *scanner) subset() *Error {
	start := s.pos
	for {
		if err := s.asides(); err != nil {
			return err
		}
		switch at := s.pos; {
		case s.accept("]"):
			s.doc.Subset = Span{Offset(start), Offset(at)}
			return nil
		case s.accept("<!"):
			if !s.markupDeclaration() {
				return fault(s.pos, "this declaration in the DOCTYPE is not in XML's syntax")
			}
		case s.accept("%"):
			if !s.name() || !s.accept(";") {
				return fault(at, `"%" must begin a parameter entity reference here`)
			}
		default:
			return fault(at, `the DOCTYPE needs a declaration or "]" here`)
		}
	}
}

func (s *scanner) markupDeclaration() bool {
	var sound bool
	switch {
	case s.accept("ENTITY"):
		sound = s.skipSpace() && s.entityDeclaration()
	case s.accept("ELEMENT"):
		sound = s.spacedName() && s.skipSpace() && (s.keyword("EMPTY", "ANY") || s.contentModel())
	case s.accept("ATTLIST"):
		sound = s.skipSpace() && s.attributeList()
	case s.accept("NOTATION"):
		sound = s.spacedName() && s.skipSpace() && s.externalID(true)
	}
	return sound && s.after(">")
}

func (s *scanner) name() bool {
	start := s.pos
	s.pos = nameEnd(s.src, start)
	return s.pos > start
}

func (s *scanner) spacedName() bool { return s.skipSpace() && s.name() }

// after accepts white space, then what.
func (s *scanner) after(what string) bool {
	s.skipSpace()
	return s.accept(what)
}

func (s *scanner) keyword(words ...string) bool {
	end := nameEnd(s.src, s.pos)
	return slices.Contains(words, s.src[s.pos:end]) && s.name()
}

func (s *scanner) externalID(fileOptional bool) bool {
	if s.accept("PUBLIC") {
		if !s.skipSpace() {
			return false
		}
		name, ok := s.literal()
		if !ok || strings.Trim(name, letters+digits+" \r\n-'()+,./:=?;!*#@$_%") != "" {
			return false
		}
	} else if fileOptional = false; !s.accept("SYSTEM") {
		return false
	}
	if !s.skipSpace() {
		return fileOptional
	}
	_, ok := s.literal()
	return ok || fileOptional
}

func (s *scanner) entityDeclaration() bool {
	parameter := s.accept("%")
	if parameter && !s.skipSpace() || !s.name() || !s.skipSpace() {
		return false
	}
	if s.lookingAt(`"`) || s.lookingAt("'") {
		return s.valueWithout("%")
	}
	if !s.externalID(false) {
		return false
	}
	if !parameter && s.skipSpace() && s.accept("NDATA") {
		return s.spacedName()
	}
	return true
}

// valueWithout reads a literal that may hold references, but not the forbidden character.
func (s *scanner) valueWithout(forbidden string) bool {
	start := s.pos + 1
	value, ok := s.literal()
	if i := strings.Index(value, forbidden); i >= 0 {
		s.pos = start + i
		return false
	}
	if !ok {
		return false
	}
	if err := s.references(start, start+len(value)); err != nil {
		s.pos = int(err.Offset)
		return false
	}
	return true
}

func (s *scanner) contentModel() bool {
	if !s.accept("(") {
		return false
	}
	if !s.after("#PCDATA") {
		return s.group(1)
	}
	mixed := false
	for s.after("|") {
		if s.skipSpace(); !s.name() {
			return false
		}
		mixed = true
	}
	return s.accept(")*") || !mixed && s.accept(")")
}

// group reads a choice or a sequence, from after its opening bracket.
func (s *scanner) group(depth int) bool {
	const deepest = 256
	for separator := ""; depth < deepest && s.particle(depth); {
		switch {
		case s.after(")"):
			s.repetition()
			return true
		case separator != "," && s.accept("|"):
			separator = "|"
		case separator != "|" && s.accept(","):
			separator = ","
		default:
			return false
		}
	}
	return false
}

func (s *scanner) particle(depth int) bool {
	if s.after("(") {
		return s.group(depth + 1)
	}
	if !s.name() {
		return false
	}
	s.repetition()
	return true
}

func (s *scanner) repetition() { _ = s.accept("?") || s.accept("*") || s.accept("+") }

func (s *scanner) attributeList() bool {
	element := s.takeName()
	for element != "" && s.skipSpace() {
		name := s.takeName()
		if name == "" {
			break
		}
		if !s.skipSpace() || !s.attributeType() || !s.skipSpace() {
			return false
		}
		value, ok := s.attributeDefault()
		if !ok {
			return false
		}
		s.doc.addDefault(element, Attr{Name: name, Value: value})
	}
	return element != ""
}

func (s *scanner) takeName() string {
	start := s.pos
	s.name()
	return s.src[start:s.pos]
}

func (s *scanner) attributeType() bool {
	if s.keyword("NOTATION") {
		return s.skipSpace() && s.enumeration(s.name)
	}
	return s.keyword("CDATA", "ID", "IDREF", "IDREFS", "ENTITY", "ENTITIES", "NMTOKEN", "NMTOKENS") ||
		s.enumeration(s.nameToken)
}

func (s *scanner) enumeration(item func() bool) bool {
	for more := s.accept("("); more; more = s.accept("|") {
		if s.skipSpace(); !item() {
			return false
		}
		if s.after(")") {
			return true
		}
	}
	return false
}

// nameToken reads a name that may begin with any of a name's characters.
func (s *scanner) nameToken() bool {
	length := strings.IndexFunc(s.src[s.pos:], func(r rune) bool {
		return !isNameRune(r, false) && (r > 0x7F || asciiClass[r] == 0)
	})
	s.pos += max(length, 0)
	return length > 0
}

// attributeDefault returns where the default value stands; an empty span if there is none.
func (s *scanner) attributeDefault() (value Span, ok bool) {
	if s.accept("#REQUIRED") || s.accept("#IMPLIED") {
		return Span{}, true
	}
	if s.accept("#FIXED") && !s.skipSpace() {
		return Span{}, false
	}
	start := s.pos
	ok = s.valueWithout("<")
	return Span{Offset(start + 1), Offset(s.pos - 1)}, ok
}
