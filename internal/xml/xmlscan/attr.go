package xmlscan

import (
	"iter"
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
	for a, ok := d.attrAt(d.NameEnd(n)); ok; a, ok = d.attrAt(a.Span.End) {
		if a.Name == name {
			return a, true
		}
	}
	return Attr{}, false
}

// Value returns an attribute's value, resolved and trimmed; "" if n lacks it.
func (d *Document) Value(n Node, name string) string {
	a, ok := d.Attr(n, name)
	if !ok {
		return ""
	}
	return d.ValueOf(a.Value)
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
	return " " + name + `="` + attrEscaper.Replace(value) + `"`
}
