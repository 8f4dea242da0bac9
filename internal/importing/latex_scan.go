package importing

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/diag"
)

// deepest is how far groups, macros and files may be nested.
const deepest = 200

type nodeKind uint8

const (
	endOfInput nodeKind = iota
	characters
	sign // one character that may mean something to TeX
	space
	control // a macro's name, without its backslash
	group
)

// node is a piece of LaTeX source.
type node struct {
	kind    nodeKind
	builtIn bool  // it means what LaTeX defines, even if the file defines that name anew
	calls   uint8 // how many macros it has come out of
	text    string
	inner   []node
	at      diag.Place
}

func (n node) is(kind nodeKind, text string) bool { return n.kind == kind && n.text == text }

func spell(nodes []node) string {
	var s strings.Builder
	for _, n := range nodes {
		s.WriteString(n.text + spell(n.inner))
	}
	return s.String()
}

const signs = "[]*~&$^_#"

// notTeX is what TeX passes over.
var notTeX = regexp.MustCompile(`^(?s:\\begin\{(?:comment|verbatim|luacode)\}.*?` +
	`(?:\\end\{(?:comment|verbatim|luacode)\}|$)|\\iffalse\s.*?(?:\\(?:fi|else)\b|$)|\\(?:endinput|end\{document\}).*)`)

// scan reads a file into groups, and leaves out its comments.
func scan(file, src string, calls uint8) ([]node, error) {
	open := []node{{}}
	at := diag.Place{File: file, Line: 1, Column: 1}
	for src != "" {
		n, size := nextNode(src)
		n.at, n.calls = at, calls
		if line := strings.LastIndexByte(src[:size], '\n'); line >= 0 {
			at.Line, at.Column = at.Line+strings.Count(src[:size], "\n"), 1+utf8.RuneCountInString(src[line+1:size])
		} else {
			at.Column += utf8.RuneCountInString(src[:size])
		}
		closes := src[0] == '}'
		switch src = src[size:]; {
		case n.kind == group && len(open) > deepest:
			return nil, diag.Failure(n.at, diag.Limit, fmt.Sprintf("braces are nested more than %d deep", deepest))
		case n.kind == group:
			open = append(open, n)
			continue
		case closes && len(open) == 1:
			return nil, diag.Failure(n.at, diag.Unreadable, "this brace closes nothing that is open")
		case closes:
			n, open = open[len(open)-1], open[:len(open)-1]
		case n.kind == endOfInput:
			continue
		}
		open[len(open)-1].inner = append(open[len(open)-1].inner, n)
	}
	if len(open) > 1 {
		return nil, diag.Failure(open[len(open)-1].at, diag.Unreadable, "this brace is never closed")
	}
	return open[0].inner, nil
}

// nextNode returns the node at the start of src, and its size. What counts for nothing has no kind.
func nextNode(src string) (node, int) {
	const blanks = " \t\n"
	switch c := src[0]; {
	case c == '{':
		return node{kind: group}, 1
	case c == '}':
		return node{}, 1
	case c == '%':
		_, rest, _ := strings.Cut(src, "\n")
		if rest = strings.TrimLeft(rest, " \t"); strings.HasPrefix(rest, "\n") {
			return node{kind: control, text: "par"}, len(src) - len(rest)
		}
		return node{}, len(src) - len(rest)
	case strings.IndexByte(blanks, c) >= 0:
		size := len(src) - len(strings.TrimLeft(src, blanks))
		if strings.Count(src[:size], "\n") > 1 {
			return node{kind: control, text: "par"}, size
		}
		return node{kind: space, text: " "}, size
	case strings.IndexByte(signs, c) >= 0:
		return node{kind: sign, text: src[:1]}, 1
	case c == '\\':
		size := len(src) - len(strings.TrimLeftFunc(src[1:], isNameLetter))
		if size == 1 {
			_, width := utf8.DecodeRuneInString(src[1:])
			size += width
		}
		if name := src[1:size]; name == "begin" || name == "iffalse" || strings.HasPrefix(name, "end") {
			if skipped := notTeX.FindString(src); skipped != "" {
				return node{}, len(skipped)
			}
		}
		return node{kind: control, text: src[1:size]}, size
	}
	size := strings.IndexAny(src, blanks+signs+`\{}%`)
	if size < 0 {
		size = len(src)
	}
	return node{kind: characters, text: src[:size]}, size
}

func isNameLetter(c rune) bool { return c == '@' || c < utf8.RuneSelf && unicode.IsLetter(c) }

// input is the nodes that are still to be read. What a macro expands to lies on top of what follows it.
type input [][]node

func (in *input) push(nodes ...node) {
	if in.peek(); len(nodes) > 0 {
		*in = append(*in, nodes)
	}
}

func (in *input) peek() node {
	for len(*in) > 0 {
		if top := (*in)[len(*in)-1]; len(top) > 0 {
			return top[0]
		}
		*in = (*in)[:len(*in)-1]
	}
	return node{}
}

func (in *input) next() node {
	n := in.peek()
	if n.kind != endOfInput {
		(*in)[len(*in)-1] = (*in)[len(*in)-1][1:]
	}
	return n
}

// take reads the next node if it is this one.
func (in *input) take(kind nodeKind, text string) bool {
	return in.peek().is(kind, text) && in.next().kind == kind
}

func (in *input) skipSpaces() {
	for in.take(space, " ") {
	}
}

// argument reads a group, or else a single character or name.
func (in *input) argument() []node {
	in.skipSpaces()
	n := in.next()
	if _, size := utf8.DecodeRuneInString(n.text); n.kind == characters && size < len(n.text) {
		rest := n
		n.text, rest.text = n.text[:size], n.text[size:]
		in.push(rest)
	}
	switch n.kind {
	case group:
		return n.inner
	case endOfInput:
		return nil
	}
	return []node{n}
}

// option reads an argument in square brackets, if there is one.
func (in *input) option() (nodes []node, given bool) {
	const longest = 1000
	if !in.peek().is(sign, "[") {
		return nil, false
	}
	for len(nodes) < longest && in.peek().kind != endOfInput {
		if nodes = append(nodes, in.next()); nodes[len(nodes)-1].is(sign, "]") {
			return nodes[1 : len(nodes)-1], true
		}
	}
	in.push(nodes...)
	return nil, false
}
