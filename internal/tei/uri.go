package tei

import (
	"iter"
	"net/url"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/xml/xpathregexp"
)

// prefixDef expands a private URI scheme, such as ms:A.
type prefixDef struct {
	prefix      string // with its colon
	match       *regexp.Regexp
	replacement string
}

func (d *Document) readPrefixes() {
	d.prefixes = []prefixDef{}
	for n := range Node(len(d.Elements)) {
		if d.Local(n) != "prefixDef" {
			continue
		}
		if match, err := regexp.Compile("^(?:" + xpathregexp.Translate(d.Value(n, "matchPattern")) + ")$"); err == nil {
			// Go would read $1a as a group called 1a.
			replacement := regexp.MustCompile(`\$(\d)`).ReplaceAllString(d.Value(n, "replacementPattern"), "$${$1}")
			d.prefixes = append(d.prefixes, prefixDef{d.Value(n, "ident") + ":", match, replacement})
		}
	}
}

// expand applies the first prefixDef that fits a pointer or a siglum.
func (d *Document) expand(uri string) string {
	if d.prefixes == nil && strings.Contains(uri, ":") {
		d.readPrefixes()
	}
	for _, p := range d.prefixes {
		if rest, found := strings.CutPrefix(uri, p.prefix); found && p.match.MatchString(rest) {
			return p.match.ReplaceAllString(rest, p.replacement)
		}
	}
	return uri
}

// unescaped resolves %XX, unless that gives something which no XML file could hold, as Latin-1's %E9 does.
func unescaped(s string) string {
	if !strings.Contains(s, "%") {
		return s
	}
	isForbidden := func(r rune) bool { return unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF }
	plain, err := url.PathUnescape(s)
	if err == nil && utf8.ValidString(plain) && !strings.ContainsFunc(plain, isForbidden) {
		return plain
	}
	return s
}

// MentionsIn yields the names in a list of pointers that could be ids.
func (d *Document) MentionsIn(pointers string) iter.Seq[string] {
	if strings.Contains(pointers, ":") {
		for pointer := range strings.FieldsSeq(pointers) {
			pointers += " " + d.expand(pointer)
		}
	}
	return Mentions(unescaped(pointers))
}
