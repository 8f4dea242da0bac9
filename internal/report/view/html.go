package view

import (
	"html/template"

	"github.com/teiconv/teiconv/internal/report/printed"
)

// htmlMarkup spells the printed form in HTML. A role is a class of the style sheet.
type htmlMarkup struct{}

func (htmlMarkup) Escape(words string) string { return template.HTMLEscapeString(words) }

// Tags isolates the parts of an entry, so that Latin sigla keep their order beside a right-to-left reading.
func (htmlMarkup) Tags(role printed.Role, language string) (start, end string) {
	class := attr("class", string(role))
	switch {
	case role == printed.Quoted:
		return "<bdi>", "</bdi>"
	case role == printed.Term:
		return "<i>", "</i>"
	case role == printed.Hand:
		return "<sup><bdi>", "</bdi></sup>"
	case role == printed.Sigla, role == printed.Authorities, role == printed.Remark:
		return "<bdi" + class + attr("lang", language) + ">", "</bdi>"
	case language != "":
		return "<span" + class + languageAttrs(language) + ">", "</span>"
	}
	return "<span" + class + ">", "</span>"
}

// Sign has the style sheet draw it, so that searching or copying the text meets only its words.
func (htmlMarkup) Sign(role printed.Role, sign string) string {
	return "<i" + attr("class", string(role)) + attr("data-sign", sign) + "></i>"
}

// attr spells an attribute, or nothing if it has no value.
func attr(name, value string) string {
	if value == "" {
		return ""
	}
	return " " + name + `="` + template.HTMLEscapeString(value) + `"`
}

// languageAttrs spells lang and dir. Only right-to-left is stated: many an edition says "en" on
// its root and never says what its text is in, so otherwise the letters decide.
func languageAttrs(tag string) string {
	dir := ` dir="auto"`
	if printed.IsRightToLeft(tag) {
		dir = ` dir="rtl"`
	}
	return attr("lang", tag) + dir
}

// markedUp lets into the page a string that htmlMarkup has spelled.
func markedUp(html string) template.HTML { return template.HTML(html) }
