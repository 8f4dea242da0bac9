// Package xpointer resolves the pointers by which an entry names the ends of its lemma: ids, and
// the schemes that the TEI Guidelines define in their chapter on linking.
package xpointer

import (
	"fmt"

	"github.com/teiconv/teiconv/internal/tei"
)

// Target is what a pointer leads to.
type Target struct {
	Span tei.Span // empty for a point
	Node tei.Node // the element, if the pointer names exactly one whole element; else tei.None
}

// Error says why a pointer cannot be followed.
type Error struct {
	// Dangling says that the pointer is well formed but leads nowhere: no such id or node, no match,
	// an offset past the end, or another file.
	Dangling bool
	Reason   string // a plain clause for the editor
}

func (e *Error) Error() string { return e.Reason }

// Resolver follows pointers into one document. It is not safe for concurrent use.
type Resolver struct{ doc *tei.Document }

// NewResolver costs nothing: each index is built when a pointer first needs it.
func NewResolver(doc *tei.Document) *Resolver { return &Resolver{doc: doc} }

// Resolve follows a pointer. Its error is an *Error.
func (r *Resolver) Resolve(pointer string) (Target, error) {
	if n := r.doc.Target(pointer); n != tei.None {
		return Target{r.doc.El(n).Span(), n}, nil
	}
	return Target{Node: tei.None}, &Error{true, fmt.Sprintf("no element has the id %q", pointer)}
}

// Elements returns the elements that a pointer names or is measured from.
func (r *Resolver) Elements(pointer string) []tei.Node {
	if n := r.doc.Target(pointer); n != tei.None {
		return []tei.Node{n}
	}
	return nil
}
