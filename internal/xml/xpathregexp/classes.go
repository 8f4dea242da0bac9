// Package xpathregexp translates the regular expressions of XPath, which TEI uses, into those of Go.
package xpathregexp

import (
	_ "embed"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"
	"sync"
	"unicode"
)

//go:embed blocks.txt
var blockTable string

// blocks gives each Unicode block, by its name in lower case, as a range of a character class.
var blocks = sync.OnceValue(func() map[string]string {
	ranges := map[string]string{}
	for line := range strings.Lines(blockTable) {
		if f := strings.Fields(line); f[0] != "#" {
			ranges[strings.ToLower(f[2])] = `\x{` + f[0] + `}-\x{` + f[1] + `}`
		}
	}
	return ranges
})

// escapes are the classes that XPath has and Go lacks, or knows only for ASCII.
var escapes = map[byte]string{
	'w': `\pL\pM\pN\pS`,
	'd': `\p{Nd}`,
	'i': `\pL_:`,              // what an XML name starts with
	'c': `\pL\pM\p{Nd}_:.\-·`, // and goes on with
}

var escapePattern = regexp.MustCompile(`^\\(?s:[pP]\{Is([^}]*)\}|.)`)

// Translate turns the character classes of an XPath regular expression into Go's.
func Translate(source string) string {
	var out strings.Builder
	for source != "" {
		var piece string
		if source[0] == '[' {
			piece, source = readClass(source, 0)
		} else {
			var isClass bool
			if piece, source, isClass = readItem(source); isClass {
				piece = "[" + piece + "]"
			}
		}
		out.WriteString(piece)
	}
	return out.String()
}

// readClass reads a class in brackets, from which another may be subtracted, as in [a-z-[aeiou]].
func readClass(source string, depth int) (class, rest string) {
	const deepest = 8
	var out strings.Builder
	out.WriteByte('[')
	for rest = source[1:]; rest != ""; {
		if rest[0] == ']' {
			return out.String() + "]", rest[1:]
		}
		if strings.HasPrefix(rest, "-[") && depth < deepest {
			unwanted, after := readClass(rest[1:], depth+1)
			others := ranges("[^" + ranges(out.String()+"]") + "]")
			return "[^" + others + ranges(unwanted) + "]", strings.TrimPrefix(after, "]")
		}
		var item string
		item, rest, _ = readItem(rest)
		out.WriteString(item)
	}
	return out.String(), ""
}

// readItem reads a character or an escape. A class comes without its brackets.
func readItem(source string) (item, rest string, isClass bool) {
	m := escapePattern.FindStringSubmatch(source)
	if m == nil {
		return source[:1], source[1:], false
	}
	letter := m[0][1]
	class := escapes[byte(unicode.ToLower(rune(letter)))]
	if m[1] != "" {
		class = blocks()[strings.ToLower(m[1])]
	}
	switch rest = source[len(m[0]):]; {
	case class == "":
		return m[0], rest, false
	case unicode.IsUpper(rune(letter)):
		return ranges("[^" + class + "]"), rest, true
	}
	return class, rest, true
}

// ranges spells out the characters of a class, without brackets. One that is faulty stays so.
func ranges(class string) string {
	tree, err := syntax.Parse(class+`|[\x00\x01]`, syntax.Perl|syntax.DotNL) // no XML has these, and they keep it a class
	if err != nil {
		return `\p{}`
	}
	if tree.Op != syntax.OpCharClass {
		return `\x00-\x{10FFFF}`
	}
	var out strings.Builder
	for i := 0; i < len(tree.Rune); i += 2 {
		fmt.Fprintf(&out, `\x{%x}-\x{%x}`, tree.Rune[i], tree.Rune[i+1])
	}
	return out.String()
}
