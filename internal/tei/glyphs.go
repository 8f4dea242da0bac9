package tei

import (
	"cmp"
	"path"
	"strconv"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Chars returns what a token adds to the text: its characters or, for an empty g, its mapping or its name in braces.
func (w Wording) Chars(t xmlscan.Token) string {
	d := w.doc
	if t.IsChars() {
		return d.Chars(t)
	}
	if t.Kind == xmlscan.Close || !d.IsObject(t.Node) || d.Local(t.Node) != "g" {
		return ""
	}
	ref := d.Value(t.Node, "ref")
	if mapping := w.mapping(d.Target(ref)); mapping != "" {
		return mapping
	}
	name := cmp.Or(ref[strings.LastIndexAny(ref, "#:")+1:], d.Value(t.Node, "type"), d.Value(t.Node, "n"), "g")
	return "{" + path.Base(name) + "}"
}

// mapping prefers the standard one, and passes over those that are a code or a private character.
func (w Wording) mapping(declaration Node) (found string) {
	d := w.doc
	if declaration == None {
		return ""
	}
	for n := range d.Children(declaration) {
		if d.Local(n) != "mapping" {
			continue
		}
		text, kind := d.Flatten(d.El(n).Content(), nil).Words(), strings.ToLower(d.Value(n, "type"))
		if code, isCode := strings.CutPrefix(text, "U+"); isCode {
			r, _ := strconv.ParseInt(code, 16, 32)
			text = string(rune(r))
		}
		unusable := strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || unicode.Is(unicode.Co, r) })
		if text != "" && !unusable && kind != "pua" && (found == "" || strings.HasPrefix(kind, "standard")) {
			found = text
		}
	}
	return found
}
