package xpointer

import (
	"fmt"
	"strings"

	"github.com/antchfx/xpath"
)

// longestPath bounds the work that the library can do between two steps of the navigator.
const longestPath = 2000

// runXPath has the library evaluate a path from each of some nodes.
func (r *Resolver) runXPath(path string, from []node) (found []node, err error) {
	const leastSteps, stepsPerByte = 200_000, 8
	trip := &journey{Resolver: r, steps: leastSteps + stepsPerByte*int64(len(r.doc.Src))}
	defer func() {
		// The library panics at some faults in an expression, and the navigator does to stop it.
		if fault := recover(); trip.steps < 0 {
			found, err = nil, malformed("its XPath takes too long to work out; use an id or a simpler path")
		} else if fault != nil {
			found, err = nil, malformed("its XPath cannot be worked out")
		}
	}()
	expression, err := compileXPath(path)
	if err != nil {
		return nil, err
	}
	for _, start := range from {
		for nodes := expression.Select(trip.navigatorAt(start)); nodes.MoveNext(); {
			trip.spend(1)
			if at, ok := nodes.Current().(*navigator); ok {
				found = append(found, at.node)
			}
		}
	}
	return inOrder(found), nil
}

func compileXPath(path string) (*xpath.Expr, error) {
	if len(path) > longestPath {
		return nil, malformed(fmt.Sprintf("its XPath is longer than %d bytes", longestPath))
	}
	path, err := adaptFunctions(path)
	if err != nil {
		return nil, err
	}
	// The library stops in silence at the first thing it cannot read, unless a bracket is open.
	if _, err = xpath.Compile("(" + path + ")"); err != nil {
		return nil, malformed("its XPath is not well formed, or needs more than XPath 1.0")
	}
	expression, err := xpath.Compile(path)
	if err != nil {
		return nil, malformed("its XPath is not well formed")
	}
	return expression, nil
}

// adaptFunctions spells out id(), which the library lacks, and refuses the functions that could fill
// the memory without a step of the navigator.
func adaptFunctions(path string) (string, error) {
	var out strings.Builder
	done := 0
	for start, end := nextName(path, 0); start < end; start, end = nextName(path, end) {
		name, reader := path[start:end], pathReader{path[end:]}
		if !reader.take("(") {
			continue
		}
		if name == "replace" || name == "string-join" {
			return "", malformed("its XPath uses " + name + "(), which is not part of XPath 1.0")
		}
		if name != "id" {
			continue
		}
		ids, ok := reader.literal()
		if !ok || !reader.take(")") {
			return "", malformed("id() takes a string in quotation marks")
		}
		out.WriteString(path[done:start] + "(//*[false()")
		for id := range strings.FieldsSeq(strings.NewReplacer("'", "?").Replace(ids)) {
			fmt.Fprintf(&out, " or @xml:id='%s' or @id='%[1]s'", id)
		}
		out.WriteString("])")
		done = len(path) - len(reader.rest)
	}
	return out.String() + path[done:], nil
}
