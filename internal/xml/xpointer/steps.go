package xpointer

import (
	"iter"
	"slices"
	"strconv"
	"strings"
)

// The library miscounts positions after another predicate, after brackets, and on the following and
// preceding axes, and would lead to a wrong place in silence. So it is given one axis or one
// predicate at a time, and positions are counted here.

// union evaluates paths joined by "|".
func (ev *evaluation) union(expression string, from []node) []node {
	var found []node
	for _, path := range splitOutside(expression, '|') {
		found = append(found, ev.path(path, from)...)
	}
	return inOrder(found)
}

func (ev *evaluation) path(path string, at []node) []node {
	steps := splitOutside(path, '/')
	for i, step := range steps {
		switch {
		case step != "":
			at = ev.step(step, at)
		case i == 0:
			at = []node{rootNode(ev.doc)}
		case i < len(steps)-1:
			at = ev.step("descendant-or-self::node()", at)
		}
	}
	return at
}

func (ev *evaluation) step(step string, from []node) []node {
	parts := splitOutside(step, '[')
	test := parts[0]
	backward := strings.Contains(test, "::") && (strings.HasPrefix(test, "preceding") || strings.HasPrefix(test, "ancestor"))
	var found []node
	for _, start := range from {
		var nodes []node
		if inner, bracketed := strings.CutPrefix(test, "("); bracketed {
			nodes = ev.union(strings.TrimSuffix(inner, ")"), []node{start})
		} else {
			nodes = inOrder(ev.selectFrom(test, start))
		}
		if backward {
			slices.Reverse(nodes)
		}
		for _, predicate := range parts[1:] {
			nodes = ev.filter(nodes, strings.TrimSuffix(predicate, "]"))
		}
		found = append(found, nodes...)
	}
	return inOrder(found)
}

func (ev *evaluation) filter(nodes []node, predicate string) []node {
	if position, err := strconv.Atoi(trim(predicate)); err == nil && position > 0 {
		return nodes[min(position-1, len(nodes)):min(position, len(nodes))]
	}
	var kept []node
	for i, n := range nodes {
		test := withPosition(predicate, i+1, len(nodes))
		if test != predicate {
			ev.spend(len(predicate))
		}
		if ev.isNumber(test, n) {
			test = "(" + test + ")=" + strconv.Itoa(i+1)
		}
		if len(ev.selectFrom("self::node()["+test+"]", n)) > 0 {
			kept = append(kept, n)
		}
	}
	return kept
}

// withPosition writes out a predicate's own position() and last().
func withPosition(predicate string, position, last int) string {
	var out strings.Builder
	done := 0
	for start, end := nextName(predicate, 0); start < end; start, end = nextName(predicate, end) {
		name, reader := predicate[start:end], pathReader{predicate[end:]}
		isPosition := name == "position" || name == "last"
		if !isPosition || !reader.take("(") || !reader.take(")") || inPredicate(predicate[:start]) {
			continue
		}
		number := position
		if name == "last" {
			number = last
		}
		out.WriteString(predicate[done:start] + " " + strconv.Itoa(number) + " ")
		done = len(predicate) - len(reader.rest)
	}
	return out.String() + predicate[done:]
}

// inPredicate reports whether a square bracket is open at the end of s.
func inPredicate(s string) bool {
	depth := 0
	for _, c := range outsideStrings(s) {
		switch c {
		case '[':
			depth++
		case ']':
			depth--
		}
	}
	return depth > 0
}

// splitOutside divides s at each separator that is in no string and no brackets.
func splitOutside(s string, separator byte) []string {
	var parts []string
	depth, start := 0, 0
	for i, c := range outsideStrings(s) {
		if c == separator && depth == 0 {
			parts, start = append(parts, trim(s[start:i])), i+1
		}
		switch c {
		case '(', '[':
			depth++
		case ')', ']':
			depth--
		}
	}
	return append(parts, trim(s[start:]))
}

// outsideStrings yields the bytes of a path that are not part of a string.
func outsideStrings(s string) iter.Seq2[int, byte] {
	return func(yield func(int, byte) bool) {
		for i := 0; i < len(s); i++ {
			if s[i] == '\'' || s[i] == '"' {
				if i = closingQuote(s, i, false); i < 0 {
					return
				}
			} else if !yield(i, s[i]) {
				return
			}
		}
	}
}
