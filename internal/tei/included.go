package tei

import "github.com/teiconv/teiconv/internal/xmlscan"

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

// Unwrapped returns n if it has the tag, else the first such element of the file that n stands round, else None.
func (d *Document) Unwrapped(n Node, tag Tag) Node {
	for c := n; c < d.El(n).After; {
		switch d.Tag(c) {
		case tag:
			return c
		case Included:
			c++
		default:
			c = d.El(c).After
		}
	}
	return None
}
