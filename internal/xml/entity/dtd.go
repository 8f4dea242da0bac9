package entity

import (
	"strings"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// declaration is an entity whose text is given, or is in a file.
type declaration struct {
	text    string
	system  string // the file's name as written
	base    string // the file that names in it are relative to
	fetched bool   // the file has been read
	lost    bool   // the file could not be read
	open    bool   // it is being expanded
}

// readDoctype takes the internal subset first, since the first declaration of a name holds.
func (r *resolver) readDoctype(doc *xmlscan.Document, path string) {
	r.readDeclarations(doc.Raw(doc.Subset), path)
	head := doc.Doctype
	if !doc.Subset.Empty() {
		head.End = doc.Subset.Start - 1
	}
	if words := r.words(doc.Raw(head), path); len(words) > 2 {
		if system := systemID(words[2:]); system != "" {
			r.HasDTD = true
			r.expand(system, &declaration{system: system, base: path}, r.readDeclarations)
		}
	}
}

// readDeclarations passes over whatever declares no entity, sound or not.
func (r *resolver) readDeclarations(dtd, base string) {
	for r.fault == nil {
		i := strings.IndexAny(dtd, "<%")
		if i < 0 {
			return
		}
		switch dtd = dtd[i:]; {
		case dtd[0] == '%':
			r.HasDTD = true
			dtd = r.parameterReference(dtd, r.readDeclarations)
		case strings.HasPrefix(dtd, "<!--"):
			_, dtd, _ = strings.Cut(dtd[len("<!--"):], "-->")
		case strings.HasPrefix(dtd, "<?"):
			_, dtd, _ = strings.Cut(dtd, "?>")
		case strings.HasPrefix(dtd, "<!["):
			dtd = r.conditional(dtd[len("<!["):], base)
		default:
			end := declarationEnd(dtd)
			if body, ok := strings.CutPrefix(dtd[:end], "<!ENTITY"); ok {
				r.declare(r.words(body, base), base)
			}
			dtd = dtd[end:]
		}
	}
}

// conditional returns what is to be read after the "<![" of a section.
func (r *resolver) conditional(dtd, base string) string {
	keyword, dtd, _ := strings.Cut(dtd, "[")
	if words := r.words(keyword, base); len(words) == 1 && words[0] == "INCLUDE" {
		return dtd
	}
	for depth := 1; depth > 0 && dtd != ""; depth-- {
		var ignored string
		ignored, dtd, _ = strings.Cut(dtd, "]]>")
		depth += strings.Count(ignored, "<![")
	}
	return dtd
}

func declarationEnd(dtd string) int {
	for i := 0; i < len(dtd); i++ {
		switch dtd[i] {
		case '>':
			return i
		case '"', '\'':
			i += 1 + strings.IndexByte(dtd[i+1:], dtd[i])
		}
	}
	return len(dtd)
}

// words splits a declaration, with parameter entities expanded. A literal keeps its first quote.
func (r *resolver) words(body, base string) []string {
	var words []string
	for body = strings.TrimLeft(body, xmlscan.Spaces); body != "" && r.fault == nil; body = strings.TrimLeft(body, xmlscan.Spaces) {
		if _, ok := referenceAt(body); ok && body[0] == '%' {
			body = r.parameterReference(body, func(text, _ string) { words = append(words, r.words(text, base)...) })
			continue
		}
		ends := xmlscan.Spaces
		if isLiteral(body) {
			ends = body[:1]
		}
		end := 1 + strings.IndexAny(body[1:], ends)
		if end == 0 {
			end = len(body)
		}
		r.spend(referenceCost)
		words, body = append(words, body[:end]), body[min(end+1, len(body)):]
	}
	return words
}

func isLiteral(word string) bool { return word[0] == '"' || word[0] == '\'' }

func systemID(words []string) string {
	switch {
	case len(words) > 1 && words[0] == "SYSTEM" && isLiteral(words[1]):
		return words[1][1:]
	case len(words) > 2 && words[0] == "PUBLIC" && isLiteral(words[2]):
		return words[2][1:]
	}
	return ""
}

func (r *resolver) declare(words []string, base string) {
	table := r.general
	if len(words) > 0 && words[0] == "%" {
		table, words = r.parameters, words[1:]
	}
	if len(words) < 2 || table[words[0]] != nil {
		return
	}
	if system := systemID(words[1:]); system != "" {
		table[words[0]] = &declaration{system: system, base: base}
	} else if isLiteral(words[1]) {
		var text strings.Builder
		r.replacement(&text, words[1][1:])
		table[words[0]] = &declaration{text: text.String(), base: base}
	}
}

// replacement resolves what XML resolves as an entity is declared: characters and parameter entities.
func (r *resolver) replacement(out *strings.Builder, literal string) {
	for r.fault == nil {
		i := strings.IndexAny(literal, "&%")
		if i < 0 {
			out.WriteString(literal)
			return
		}
		out.WriteString(literal[:i])
		literal = literal[i:]
		name, ok := referenceAt(literal)
		if char, isChar := xmlscan.CharacterReference(name); isChar && literal[0] == '&' {
			out.WriteRune(char)
			literal = literal[len(name)+2:]
		} else if ok && literal[0] == '%' {
			literal = r.parameterReference(literal, func(text, _ string) { r.replacement(out, text) })
		} else {
			out.WriteByte(literal[0])
			literal = literal[1:]
		}
	}
}

// referenceAt returns what stands between the first byte of s and ";", and whether that is a name.
func referenceAt(s string) (name string, ok bool) {
	end := 1 + strings.IndexAny(s[1:], ";&%<>"+xmlscan.Spaces)
	if end == 0 || s[end] != ';' {
		return "", false
	}
	return s[1:end], xmlscan.IsName(s[1:end])
}

// parameterReference gives read the text of the reference that s begins with, and returns the rest of s.
func (r *resolver) parameterReference(s string, read func(text, base string)) string {
	name, ok := referenceAt(s)
	if !ok {
		return s[1:]
	}
	if d := r.parameters[name]; d != nil {
		r.expand("%"+name+";", d, read)
	}
	return s[len(name)+2:]
}
