package tei

import (
	"fmt"
	"slices"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Part is the elements to which a command is confined. Without any it is the whole document.
type Part []Node

// FindPart returns the element with that id. The name "body" stands for the body of each text.
func (d *Document) FindPart(name string) (part Part, err error) {
	if name == "" {
		return nil, nil
	}
	for n := xmlscan.Root; name == "body" && int(n) < len(d.Elements); n++ {
		if d.Tag(n) == Body {
			part, n = append(part, n), d.El(n).After-1
		}
	}
	switch n := d.ByID(name); {
	case part != nil:
		return part, nil
	case n == None:
		return nil, fmt.Errorf("there is no part %s; name the body, or an element by its id", name)
	case d.AsideAt(d.El(n).Inner) != None, d.IsPartOfEntry(n):
		return nil, fmt.Errorf("%s is a <%s>, and no part of the running text", name, d.NameOf(n).Local)
	default:
		return Part{n}, nil
	}
}

// InPart reports whether a range of the source has anything in common with the part.
func (d *Document) InPart(part Part, s Span) bool {
	return part == nil || slices.ContainsFunc(part, func(n Node) bool { return s.Start < d.El(n).End && d.El(n).Start < s.End })
}
