package xpointer

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// hasID passes over the pieces of a split entry: one that is pointed at cannot be joined again.
func (r *Resolver) hasID(n tei.Node) bool {
	d, id := r.doc, r.doc.ID(n)
	isPiece := d.Tag(n) == tei.AppTag && d.Value(n, "next")+d.Value(n, "prev") != ""
	return id != "" && xmlscan.IsName(id) && d.ByID(id) == n && !isPiece
}

// name returns the id of n, else a path from the nearest element round it that has one.
func (r *Resolver) name(n tei.Node) string {
	if r.hasID(n) {
		return r.doc.ID(n)
	}
	var steps []string
	for ; n != tei.None && !r.hasID(n); n = r.doc.Holder(n) {
		if _, known := r.steps[n]; !known {
			r.nameSiblings(n)
		}
		steps = append(steps, r.steps[n])
	}
	if n != tei.None {
		steps = append(steps, "id('"+r.doc.ID(n)+"')")
	}
	slices.Reverse(steps)
	return strings.Join(steps, "")
}

// plainValue needs no escape in a pointer.
var plainValue = regexp.MustCompile(`^[\pL\pN._:-]+$`)

// nameSiblings tells n and its siblings apart by their numbers or types where it can, since a
// position changes when an editor adds a line.
func (r *Resolver) nameSiblings(n tei.Node) {
	d, siblings := r.doc, []tei.Node{n}
	if parent := d.Holder(n); parent != tei.None {
		siblings = slices.Collect(d.Members(parent))
	}
	if r.steps == nil {
		r.steps = map[tei.Node]string{}
	}
	ways, uses := make([][]string, len(siblings)), map[string]int{}
	for i, sibling := range siblings {
		ways[i] = r.stepsTo(sibling)
		for _, step := range ways[i] {
			uses[step]++
		}
	}
	positions := map[string]int{}
	for i, sibling := range siblings {
		name := ways[i][0]
		positions[name]++
		position := positions[name]
		if d.Local(sibling) == "" {
			position = i + 1
		}
		r.steps[sibling] = fmt.Sprintf("%s[%d]", name, position)
		if k := slices.IndexFunc(ways[i], func(step string) bool { return uses[step] == 1 }); k >= 0 && d.Local(sibling) != "" {
			r.steps[sibling] = ways[i][k]
		}
	}
}

// stepsTo returns the steps that lead to n from its parent, and perhaps to others too.
func (r *Resolver) stepsTo(n tei.Node) []string {
	local := r.doc.Local(n)
	if local == "" {
		return []string{"/" + anyElement}
	}
	steps := []string{"/" + local}
	for _, attr := range [...]string{"n", "type"} {
		if value := r.doc.Value(n, attr); plainValue.MatchString(value) {
			steps = append(steps, fmt.Sprintf("/%s[@%s='%s']", local, attr, value))
		}
	}
	return steps
}
