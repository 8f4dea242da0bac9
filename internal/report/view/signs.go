package view

import (
	"html/template"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
)

// style is how an element inside a line is shown.
type style struct {
	attrs         string // of the span round its content; "" for none
	before, after string // editorial brackets, as HTML
	object        string // what stands for it in the text, as HTML
	margin        bool   // the object is no part of the text, and does not make a line by itself
}

// attr spells an attribute, or nothing if it has no value.
func attr(name, value string) string {
	if value == "" {
		return ""
	}
	return " " + name + `="` + template.HTMLEscapeString(value) + `"`
}

// sign spells something that the style sheet draws, so that it is seen but is no part of the text.
func sign(class, text string) string {
	if text == "" {
		return ""
	}
	return "<i" + attr("class", class) + attr("data-sign", text) + "></i>"
}

func (b *book) styleOf(n tei.Node) style {
	s, known := b.styles[n]
	if known {
		return s
	}
	d := b.doc
	before, after := brackets(d, n)
	s = style{attrs: attr("class", className(d, n)), before: sign("", before), after: sign("", after)}
	if d.Value(n, d.Dialect.Lang) != "" {
		s.attrs += languageAttrs(b.language(n))
	}
	switch {
	case d.Is(n, tei.Milestone):
		s.object, s.margin = milestoneSign(d, n), true
	case d.Local(n) == "ptr":
		s.object = sign("authorities", b.pointedAt(n))
	default:
		s.object = objectSign(d, n)
	}
	b.styles[n] = s
	return s
}

// brackets follows the Leiden conventions.
func brackets(d *tei.Document, n tei.Node) (before, after string) {
	inChoice := d.Tag(d.Parent(n)) == tei.Choice
	switch local := d.Local(n); {
	case local == "supplied":
		return suppliedBrackets(d.Value(n, "reason"))
	case local == "del":
		return "⟦", "⟧"
	case local == "add":
		return `\`, "/"
	case local == "secl":
		return "[", "]"
	case local == "ex", local == "expan" && inChoice:
		return "(", ")"
	case local == "surplus", inChoice && (local == "sic" || local == "orig"):
		return "{", "}"
	case local == "corr", local == "reg" && inChoice:
		return "⟨", "⟩"
	case local == "sic":
		return "", "(!)"
	case inChoice && d.Parent(n)+1 != n && local == "unclear":
		return "/", ""
	}
	return "", ""
}

func suppliedBrackets(reason string) (before, after string) {
	switch reason {
	case "", "omitted", "omitted-in-original":
		return "⟨", "⟩"
	case "subaudible", "explanation":
		return "(", ")"
	}
	return "[", "]"
}

func className(d *tei.Document, n tei.Node) string {
	switch local := d.Local(n); local {
	case "unclear", "label", "stage":
		return local
	case "title", "foreign", "emph", "mentioned":
		return "italic"
	case "sic", "orig", "am":
		if local == "am" || d.Tag(d.Parent(n)) == tei.Choice {
			return "rejected"
		}
	case "hi":
		return highlight(strings.ToLower(d.Value(n, "rend") + d.Value(n, "rendition")))
	}
	return ""
}

func highlight(rend string) string {
	for _, kind := range [...]struct{ word, class string }{
		{"supraline", "overline"}, {"sup", "raised"}, {"subscript", "lowered"}, {"ital", "italic"}, {"bold", "bold"},
		{"smallcaps", "capitals"}, {"small-caps", "capitals"}, {"overline", "overline"},
	} {
		if strings.Contains(rend, kind.word) {
			return kind.class
		}
	}
	return ""
}

func objectSign(d *tei.Document, n tei.Node) string {
	switch local := d.Local(n); {
	case local == "caesura":
		return sign("caesura", "\u2003")
	case !d.IsObject(n):
		return ""
	case local == "gap":
		return sign("", gapSign(d, n))
	case local == "space":
		return sign("italic", " vac. ")
	}
	return sign("", "◊")
}

// gapSign shows a few lost letters by a dot each, and a few illegible ones by a cross each.
func gapSign(d *tei.Document, n tei.Node) string {
	const few = 8
	reason, unit := d.Value(n, "reason"), d.Value(n, "unit")
	count, _ := strconv.Atoi(d.Value(n, "quantity"))
	letters := count > 0 && (unit == "" || strings.HasPrefix(unit, "char") || strings.HasPrefix(unit, "letter"))
	switch {
	case reason == "omitted" || reason == "ellipsis":
		return "…"
	case letters && count <= few && reason == "illegible":
		return strings.Repeat("+", count)
	case letters && count <= few:
		return "[" + strings.Repeat("·", count) + "]"
	case letters:
		return "[·· " + strconv.Itoa(count) + " ··]"
	}
	return "[– – –]"
}

func milestoneSign(d *tei.Document, n tei.Node) string {
	number := writtenNumber(d, n)
	switch d.Local(n) {
	case "lb":
		return sign("milestone", "|"+number)
	case "pb", "cb":
		return sign("milestone", "‖"+number)
	case "milestone":
		return sign("milestone", number)
	}
	return ""
}
