package xpointer

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/xml/xpathregexp"
)

// pattern is the regular expression of a match(). One that is its prefix and no more has no expressions.
type pattern struct {
	prefix string         // every match begins with it
	first  *regexp.Regexp // with a prefix it matches only where it is tried; else it searches
	later  *regexp.Regexp // takes one character first, so that ^ and \b see what precedes the search
}

func compilePattern(source string) (*pattern, error) {
	if source != "" && regexp.QuoteMeta(source) == source && utf8.ValidString(source) {
		return &pattern{prefix: source}, nil
	}
	p, err := compileExpression(xpathregexp.Translate(source))
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		return nil, malformed(fmt.Sprintf("%q is no regular expression: %s", source, fault.Code))
	} else if err != nil {
		return nil, malformed(fmt.Sprintf("%q is no regular expression", source))
	}
	return p, nil
}

// compileExpression uses single-line mode, in which a dot matches a line end, as the Guidelines ask.
func compileExpression(source string) (*pattern, error) {
	tree, err := syntax.Parse(source, syntax.Perl|syntax.DotNL)
	if err != nil {
		return nil, err
	}
	// A Regexp's own LiteralPrefix looks past a leading ^.
	program, err := syntax.Compile(tree.Simplify())
	if err != nil {
		return nil, err
	}
	p, group := &pattern{}, "(?s:"+source+")"
	if p.prefix, _ = program.Prefix(); p.prefix != "" {
		p.first, err = regexp.Compile(`\A` + group)
		return p, err
	}
	if p.first, err = regexp.Compile(group); err != nil {
		return nil, err
	}
	p.later, err = regexp.Compile("(?s:.)" + group)
	return p, err
}
