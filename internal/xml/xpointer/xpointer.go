// Package xpointer resolves the pointers by which an entry names the ends of its lemma: ids, and
// the schemes that the TEI Guidelines define in their chapter on linking.
package xpointer

import (
	"fmt"
	"slices"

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

func dangling(reason string) error { return &Error{Dangling: true, Reason: reason} }

func malformed(reason string) error { return &Error{Reason: reason} }

// Resolver follows pointers into one document. It is not safe for concurrent use.
type Resolver struct {
	doc        *tei.Document
	text       *stream
	entryTexts map[int]*stream // by the index of the entry in text
	paths      *pathIndex
	prefixes   map[string]string // by namespace, as the navigator spells them
	selected   map[query]selection
	searches   map[searchKey]*search
	patterns   map[string]*pattern
	steps      map[tei.Node]string // from the parent, for writing pointers
}

// NewResolver costs nothing: each index is built when a pointer first needs it.
func NewResolver(doc *tei.Document) *Resolver { return &Resolver{doc: doc} }

// Resolve follows a pointer. Its error is an *Error.
func (r *Resolver) Resolve(pointer string) (Target, error) {
	if n := r.doc.Target(pointer); n != tei.None {
		return Target{r.doc.El(n).Span(), n}, nil
	}
	c, err := r.parse(pointer)
	if err != nil {
		return Target{Node: tei.None}, err
	}
	target, err := r.follow(c)
	if err != nil {
		return Target{Node: tei.None}, err
	}
	return target, nil
}

// Elements returns the elements that a pointer names or is measured from, each once, in document
// order. It does so even if an offset or a match then fails.
func (r *Resolver) Elements(pointer string) []tei.Node {
	if n := r.doc.Target(pointer); n != tei.None {
		return []tei.Node{n}
	}
	c, err := r.parse(pointer)
	if err != nil {
		return nil
	}
	var elements []tei.Node
	for _, part := range append(c.ends, c) {
		if part.scheme == rangeScheme {
			continue
		}
		for _, n := range r.selection(part.from).nodes {
			if n.element != tei.None {
				elements = append(elements, n.element)
			}
		}
	}
	slices.Sort(elements)
	return slices.Compact(elements)
}

func (r *Resolver) parse(pointer string) (call, error) {
	fragment, here := r.doc.Fragment(pointer)
	if !here {
		return call{}, dangling("it leads into another file; name that file as the text, and this one with --apparatus")
	}
	return parse(fragment)
}

func noSuchID(id string) error { return dangling(fmt.Sprintf("no element has the id %q", id)) }
