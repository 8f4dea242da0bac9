package xmlscan

import (
	"strings"
)

// Chars returns the characters of a token, with a reference resolved; "" for markup.
func (d *Document) Chars(t Token) string {
	raw := d.Raw(t.Span)
	switch t.Kind {
	case Text:
		return raw
	case CData:
		return d.StandIns.Show(raw[len("<![CDATA[") : len(raw)-len("]]>")])
	case Reference:
		return d.resolve(raw)
	default:
		return ""
	}
}

func (d *Document) resolve(ref string) string {
	if ref[0] != '&' {
		return d.StandIns.Show(ref)
	}
	name := ref[1 : len(ref)-1]
	if r, ok := CharacterReference(name); ok {
		return string(r)
	}
	if text, ok := predefined(name); ok {
		return text
	}
	if text, ok := d.Entities[name]; ok {
		return text
	}
	return ref
}

// StandIns gives the text of the plane 16 characters that stand in for bytes which would not
// survive decoding and encoding again.
type StandIns map[rune]string

// Show replaces the stand-ins in s by what they say.
func (standIns StandIns) Show(s string) string {
	if standIns == nil {
		return s
	}
	var out strings.Builder
	for _, r := range s {
		if text, ok := standIns[r]; ok {
			out.WriteString(text)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}
