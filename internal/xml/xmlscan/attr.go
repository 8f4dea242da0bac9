package xmlscan

import (
	"iter"
	"slices"
	"strings"
)

// Attr is an attribute in a start tag.
type Attr struct {
	Name  string
	Span  Span // from the white space before the name to the closing quote
	Value Span // between the quotes
}

// NameEnd returns the position after the name in the start tag of n.
func (d *Document) NameEnd(n Node) Offset {
	return d.Elements[n].Start + 1 + Offset(len(d.NameOf(n).Written))
}

// AttrsEnd returns the position after the last attribute of n, where a new one goes.
func (d *Document) AttrsEnd(n Node) Offset {
	e := &d.Elements[n]
	end := e.Inner - 1
	if e.SelfClosed() {
		end--
	}
	return d.SpaceBefore(end).Start
}

// Attrs yields the attributes of n in the order written.
func (d *Document) Attrs(n Node) iter.Seq[Attr] {
	return func(yield func(Attr) bool) {
		if d.Elements[n].attrs == 0 {
			return
		}
		for a, ok := d.attrAt(d.NameEnd(n)); ok && yield(a); a, ok = d.attrAt(a.Span.End) {
		}
	}
}

// attrAt relies on the scanner having checked the tag.
func (d *Document) attrAt(pos Offset) (Attr, bool) {
	src, i := d.Src, int(pos)
	for src[i] <= ' ' {
		i++
	}
	if src[i] == '>' || src[i] == '/' {
		return Attr{}, false
	}
	start := i
	for src[i] != '=' && src[i] > ' ' {
		i++
	}
	name := src[start:i]
	for src[i] != '"' && src[i] != '\'' {
		i++
	}
	end := i + 1 + strings.IndexByte(src[i+1:], src[i])
	return Attr{name, Span{pos, Offset(end + 1)}, Span{Offset(i + 1), Offset(end)}}, true
}

// Attr finds the attribute of n with that name.
func (d *Document) Attr(n Node, name string) (Attr, bool) {
	if d.Elements[n].attrs&*d.sieve.bit(name) == 0 {
		return Attr{}, false
	}
	for a, ok := d.attrAt(d.NameEnd(n)); ok; a, ok = d.attrAt(a.Span.End) {
		if a.Name == name {
			return a, true
		}
	}
	return Attr{}, false
}

// Value returns an attribute's value, resolved and trimmed; else its default in the internal subset; else "".
func (d *Document) Value(n Node, name string) string {
	if a, ok := d.Attr(n, name); ok {
		return d.ValueOf(a.Value)
	}
	if d.defaults != nil {
		for _, a := range d.defaults[d.NameOf(n).Written] {
			if a.Name == name {
				return d.ValueOf(a.Value)
			}
		}
	}
	return ""
}

// AttrsWithDefaults yields the attributes of n, then those that it has by default. These are only
// to be read: their Span is empty, and their Value lies in the DOCTYPE.
func (d *Document) AttrsWithDefaults(n Node) iter.Seq[Attr] {
	return func(yield func(Attr) bool) {
		for a := range d.Attrs(n) {
			if !yield(a) {
				return
			}
		}
		for _, a := range d.Defaults(n) {
			if !yield(a) {
				return
			}
		}
	}
}

// Defaults returns the attributes that n has only because the internal subset gives them a default.
func (d *Document) Defaults(n Node) (attrs []Attr) {
	if d.defaults == nil {
		return nil
	}
	for _, a := range d.defaults[d.NameOf(n).Written] {
		if _, written := d.Attr(n, a.Name); !written && !a.Value.Empty() {
			attrs = append(attrs, a)
		}
	}
	return attrs
}

// addDefault keeps the first declaration of an attribute, as XML asks, even if that has no default.
func (d *Document) addDefault(element string, a Attr) {
	if d.defaults == nil {
		d.defaults = map[string][]Attr{}
	}
	if !slices.ContainsFunc(d.defaults[element], func(known Attr) bool { return known.Name == a.Name }) {
		d.defaults[element] = append(d.defaults[element], a)
	}
}

// ValueOf resolves and trims the attribute value that stands at s.
func (d *Document) ValueOf(s Span) string {
	for s.Start < s.End && IsSpace(d.Src[s.Start]) {
		s.Start++
	}
	for s.Start < s.End && IsSpace(d.Src[s.End-1]) {
		s.End--
	}
	raw := d.Raw(s)
	if strings.IndexByte(raw, '&') < 0 && d.StandIns == nil {
		return raw
	}
	var value strings.Builder
	for c := d.Walk(s, nil); c.Next(); {
		value.WriteString(c.Chars())
	}
	return value.String()
}

var attrEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;")

// FormatAttr spells a new attribute, with the space before it.
func FormatAttr(name, value string) string {
	return " " + name + `="` + attrEscaper.Replace(strings.Map(allowed, value)) + `"`
}

var textEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

// FormatText spells new text.
func FormatText(text string) string { return textEscaper.Replace(strings.Map(allowed, text)) }

// allowed puts the replacement character for one that XML cannot hold.
func allowed(r rune) rune {
	if r < ' ' && !IsSpace(byte(r)) || r == '\uFFFE' || r == '\uFFFF' {
		return '\uFFFD'
	}
	return r
}
