package xpointer

import (
	"fmt"

	"github.com/antchfx/xpath"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// selection is the answer to a query: its nodes, and the stretch that they make or why they make none.
type selection struct {
	Target
	nodes []node
	err   error
}

func (r *Resolver) selection(q query) selection {
	if q.path == "" {
		n := r.doc.ByID(q.id)
		if n == tei.None {
			return selection{err: noSuchID(q.id)}
		}
		return selection{Target: Target{r.doc.El(n).Span(), n}, nodes: []node{elementNode(r.doc, n)}}
	}
	found, known := r.selected[q]
	if !known {
		if found.nodes, found.err = r.evaluate(q); found.err == nil {
			found.Target, found.err = r.stretchOf(found.nodes, q.path)
		}
		if r.selected == nil {
			r.selected = map[query]selection{}
		}
		r.selected[q] = found
	}
	return found
}

// evaluate takes the simple steps at the start of a path from the indexes, and the rest from the library.
func (r *Resolver) evaluate(q query) ([]node, error) {
	path, err := r.respell(q)
	if err != nil {
		return nil, err
	}
	if r.paths == nil {
		r.paths = newPathIndex(r.doc)
	}
	from, rest := r.paths.follow(path)
	if rest == "" {
		return from, nil
	}
	return r.runXPath(rest, from)
}

// stretchOf accepts nodes with nothing but white space and tags between them.
func (r *Resolver) stretchOf(nodes []node, path string) (Target, error) {
	if len(nodes) == 0 {
		return Target{}, dangling(fmt.Sprintf("the path %s finds nothing", path))
	}
	for i, n := range nodes {
		if n.kind != xpath.ElementNode && n.kind != xpath.TextNode {
			return Target{}, malformed(fmt.Sprintf("the path %s finds something that is neither an element nor text", path))
		}
		if i == 0 {
			continue
		}
		if last := nodes[i-1].span.End; last > n.span.Start || !xmlscan.Blank(r.stream().between(last, n.span.Start)) {
			return Target{}, malformed(fmt.Sprintf("the path %s finds %d places that do not follow one another", path, len(nodes)))
		}
	}
	target := Target{tei.Span{Start: nodes[0].span.Start, End: nodes[len(nodes)-1].span.End}, tei.None}
	if len(nodes) == 1 && nodes[0].kind == xpath.ElementNode {
		target.Node = nodes[0].element
	}
	return target, nil
}
