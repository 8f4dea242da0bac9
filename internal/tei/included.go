package tei

import (
	"iter"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// IncludedName is the element that stands round another file's root while several files
// are read as one document. It is never written.
const IncludedName = "teiconv.included"

// EntityFile is the type of such an element round the content of an entity file.
const EntityFile = "entity"

// IsFileRoot reports whether n is the root of the document or of a file that it includes.
// An entity file has none: it is a stretch of the document that declares it.
func (d *Document) IsFileRoot(n Node) bool {
	return n == xmlscan.Root || d.Tag(d.Parent(n)) == Included && !d.IsEntityFile(d.Parent(n))
}

// IsEntityFile reports whether n stands round the content of an entity file.
func (d *Document) IsEntityFile(n Node) bool {
	return d.Tag(n) == Included && d.Value(n, "type") == EntityFile
}

// Holder returns the parent that n has once all files are put together, or None.
func (d *Document) Holder(n Node) Node {
	n = d.Parent(n)
	for d.Tag(n) == Included {
		n = d.Parent(n)
	}
	return n
}

// Members yields the children that n has once all files are put together.
func (d *Document) Members(n Node) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for c := n + 1; c < d.El(n).After; c++ {
			if d.Tag(c) == Included {
				continue
			}
			if !yield(c) {
				return
			}
			c = d.El(c).After - 1
		}
	}
}

// Member returns the first of them with that tag, or None.
func (d *Document) Member(n Node, tag Tag) Node {
	for c := range d.Members(n) {
		if d.Tag(c) == tag {
			return c
		}
	}
	return None
}
