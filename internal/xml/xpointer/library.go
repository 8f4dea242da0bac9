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
	const leastSteps, stepsPerByte = 200_000, 16
	work := &evaluation{r, leastSteps + stepsPerByte*int64(len(r.doc.Src)), map[string]*xpath.Expr{}, map[string]bool{}}
	defer func() {
		// The library panics at some faults in an expression, and the navigator does to stop it.
		if fault := recover(); work.steps < 0 {
			found, err = nil, malformed("its XPath takes too long to work out; use an id or a simpler path")
		} else if fault != nil {
			found, err = nil, malformed("its XPath cannot be worked out")
		}
	}()
	if path, err = checkXPath(path); err != nil {
		return nil, err
	}
	return work.union(path, from), nil
}

// checkXPath returns the path as the library can read it.
func checkXPath(path string) (string, error) {
	if len(path) > longestPath {
		return "", malformed(fmt.Sprintf("its XPath is longer than %d bytes", longestPath))
	}
	path, err := adaptFunctions(path)
	if err != nil {
		return "", err
	}
	// The library stops in silence at the first thing it cannot read, unless a bracket is open.
	if _, err = xpath.Compile("(" + path + ")"); err != nil {
		return "", malformed("its XPath is not well formed, or needs more than XPath 1.0")
	}
	return path, nil
}

// compile panics at a fault, as the library does when it evaluates.
func (ev *evaluation) compile(source string) *xpath.Expr {
	ev.spend(len(source))
	expression, err := xpath.Compile(source)
	if err != nil {
		panic(err)
	}
	return expression
}

func (ev *evaluation) selectFrom(source string, start node) []node {
	ev.spend(1 + len(source)/bytesPerStep)
	if ev.compiled[source] == nil {
		ev.compiled[source] = ev.compile(source)
	}
	var found []node
	for nodes := ev.compiled[source].Select(ev.navigatorAt(start)); nodes.MoveNext(); {
		ev.spend(1)
		if at, ok := nodes.Current().(*navigator); ok {
			found = append(found, at.node)
		}
	}
	return found
}

// isNumber reports whether an expression gives a number, which as a predicate means a position.
func (ev *evaluation) isNumber(source string, at node) bool {
	numeric, known := ev.numeric[source]
	if !known {
		_, numeric = ev.compile(source).Evaluate(ev.navigatorAt(at)).(float64)
		ev.numeric[source] = numeric
	}
	return numeric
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
