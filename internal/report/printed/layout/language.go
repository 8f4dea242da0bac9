package layout

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Language is one that typesetters can hyphenate.
type Language struct {
	Tag      string // the shortest
	Patterns string // TeX's name for them
	others   string // the other tags that editions use
}

var languages = []Language{
	{"la", "latin", "lat"}, {"grc", "ancientgreek", ""}, {"el", "monogreek", "ell gre"}, {"sa", "sanskrit", "san"},
	{"pi", "pali", "pli"}, {"en", "english", "eng"}, {"de", "ngerman", "deu ger"}, {"fr", "french", "fra fre fro frm"},
	{"it", "italian", "ita"}, {"es", "spanish", "spa"}, {"pt", "portuguese", "por"}, {"ca", "catalan", "cat"},
	{"nl", "dutch", "nld dut"}, {"da", "danish", "dan"}, {"sv", "swedish", "swe"}, {"is", "icelandic", "isl ice non"},
	{"pl", "polish", "pol"}, {"cs", "czech", "ces cze"}, {"ru", "russian", "rus"}, {"cu", "churchslavonic", "chu"},
	{"cop", "coptic", ""}, {"hy", "armenian", "hye xcl"}, {"ka", "georgian", "kat oge"}, {"ta", "tamil", "tam"},
}

// LanguageOf looks up a tag. A language that is not known keeps its tag, and has no patterns.
func LanguageOf(tag string) Language {
	first, _, _ := strings.Cut(strings.ToLower(tag), "-")
	for _, l := range languages {
		if l.Tag == first || strings.Contains(l.others, first) && slices.Contains(strings.Fields(l.others), first) {
			return l
		}
	}
	return Language{Tag: tag}
}

// MainLanguage returns the tag that most of the text has.
func (b *Book) MainLanguage() (main string) {
	sizes := map[string]int{}
	for _, p := range b.Paragraphs {
		if sizes[p.Language] += p.End - p.Start; sizes[p.Language] > sizes[main] {
			main = p.Language
		}
	}
	return main
}

// language returns that of a paragraph. Many an edition says "en" on its root for the sake of its
// header, and never says what its text is in.
func (s *setter) language(p *Paragraph) string {
	n := p.block
	for n != xmlscan.Root && s.doc.Value(n, s.doc.Dialect.Lang) == "" {
		n = s.doc.Parent(n)
	}
	if tag := s.Language(n); n != xmlscan.Root || LanguageOf(tag).Tag != "en" {
		return tag
	}
	return ""
}
