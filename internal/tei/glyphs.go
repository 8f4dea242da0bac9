package tei

import (
	"cmp"
	"path"
	"strconv"
	"strings"
	"unicode"
)

// glyph returns what an empty g reads: its mapping, or its name in braces.
func (w Wording) glyph(g Node) string {
	d := w.doc
	ref := d.Value(g, "ref")
	if mapping := w.mapping(d.Target(ref)); mapping != "" {
		return mapping
	}
	name := cmp.Or(ref[strings.LastIndexAny(ref, "#:")+1:], d.Value(g, "type"), d.Value(g, "n"), "g")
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
		written := d.Flatten(d.El(n).Content(), nil).Text // a g in it might lead back here
		text, kind := Collapse(strings.ReplaceAll(written, ObjectChar, "")), strings.ToLower(d.Value(n, "type"))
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
