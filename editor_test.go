package teiconv_test

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"pgregory.net/rapid"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// editor changes a converted file as people do, knowing nothing of hints. Whatever it types holds a
// word that occurs nowhere else, so that it can be looked for afterwards.
type editor struct {
	t      *rapid.T
	method teiconv.Method
	doc    *xmlscan.Document
	count  int
}

// A habit is one kind of edit. It returns the edited file, or "" if it finds nothing to work on.
type habit struct {
	name string
	edit func(*editor) string
}

var habits = []habit{
	{"type in the base text", func(e *editor) string { return e.typeIn("l", "hi", "p") }},
	{"type in a lem", func(e *editor) string { return e.typeIn("lem") }},
	{"type in a reading", func(e *editor) string { return e.typeIn("rdg") }},
	{"type in a note", func(e *editor) string { return e.typeIn("note") }},
	{"correct a word everywhere", (*editor).correctWord},
	{"add an attribute", (*editor).addAttribute},
	{"add a comment", func(e *editor) string { return e.addTo("<!-- "+e.word()+" -->", "app", "lem", "rdg", "listApp") }},
	{"add a note", func(e *editor) string { return e.addTo("<note>"+e.word()+"</note>", "app", "lem", "rdgGrp") }},
	{"add a witDetail", func(e *editor) string {
		return e.addAfter(`<witDetail wit="#W1">`+e.word()+"</witDetail>", "lem", "rdg")
	}},
	{"add a witness", (*editor).addWitness},
	{"add a reading", func(e *editor) string { return e.addAfter(e.reading(), "rdg") }},
	{"add an entry", (*editor).addEntry},
	{"add a line", func(e *editor) string { return e.addAfter("\n<l>the old "+e.word()+" mill</l>", "l") }},
	{"take a siglum off", (*editor).dropSiglum},
	{"delete an entry", (*editor).deleteEntry},
	{"delete a reading or a note", func(e *editor) string { return e.delete("rdg", "note") }},
	{"delete a line", func(e *editor) string { return e.delete("l") }},
	{"copy a line", func(e *editor) string { return e.copy("l") }},
	{"copy an entry", func(e *editor) string { return e.copy("app") }},
	{"move a line", func(e *editor) string { return e.swap("l") }},
	{"move an entry or a reading", func(e *editor) string { return e.swap("app", "rdg") }},
	{"renumber the lines", (*editor).renumber},
	{"indent anew", (*editor).reindent},
	{"strip some hints", (*editor).stripHints},
}

var typedWord = regexp.MustCompile(`typed\d+x`)

func (e *editor) word() string {
	e.count++
	return fmt.Sprintf("typed%dx", e.count)
}

func (e *editor) reading() string {
	return fmt.Sprintf(`<rdg wit="#W%d">%s</rdg>`, rapid.IntRange(1, 2).Draw(e.t, "siglum"), e.word())
}

func (e *editor) named(names ...string) (nodes []xmlscan.Node) {
	for n := range xmlscan.Node(len(e.doc.Elements)) {
		if slices.Contains(names, e.doc.NameOf(n).Local) {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

// on applies a change to one element of the text with one of the names.
func (e *editor) on(names []string, change func(xmlscan.Node, *xmlscan.Element) string) string {
	text := e.named("text")[0]
	nodes := slices.DeleteFunc(e.named(names...), func(n xmlscan.Node) bool { return n < text && e.doc.NameOf(n).Local == "p" })
	if len(nodes) == 0 {
		return ""
	}
	n := rapid.SampledFrom(nodes).Draw(e.t, "element")
	return change(n, e.doc.El(n))
}

func (e *editor) replace(s xmlscan.Span, text string) string {
	return e.doc.Src[:s.Start] + text + e.doc.Src[s.End:]
}

var wordPattern = regexp.MustCompile(`[\pL\d]+`)

// wordsIn returns the words that stand directly in n.
func (e *editor) wordsIn(n xmlscan.Node) (words []xmlscan.Span) {
	for c := e.doc.Walk(e.doc.El(n).Content(), nil); c.Next(); {
		if c.Node != xmlscan.None {
			c.Skip()
		} else if c.Kind == xmlscan.Text {
			for _, m := range wordPattern.FindAllStringIndex(e.doc.Raw(c.Span), -1) {
				words = append(words, xmlscan.Span{Start: c.Span.Start + xmlscan.Offset(m[0]), End: c.Span.Start + xmlscan.Offset(m[1])})
			}
		}
	}
	return words
}

func (e *editor) typeIn(names ...string) string {
	return e.on(names, func(n xmlscan.Node, _ *xmlscan.Element) string {
		words := e.wordsIn(n)
		if len(words) == 0 {
			return e.appendTo(n, e.word())
		}
		old := rapid.SampledFrom(words).Draw(e.t, "word")
		return e.replace(old, rapid.SampledFrom([]string{"", e.doc.Raw(old) + " "}).Draw(e.t, "kept")+e.word())
	})
}

func (e *editor) appendTo(n xmlscan.Node, markup string) string {
	el := e.doc.El(n)
	if el.SelfClosed() {
		return e.replace(xmlscan.Span{Start: el.End - 2, End: el.End}, ">"+markup+"</"+e.doc.NameOf(n).Written+">")
	}
	return e.replace(xmlscan.At(el.InnerEnd), markup)
}

func (e *editor) addTo(markup string, names ...string) string {
	return e.on(names, func(n xmlscan.Node, _ *xmlscan.Element) string { return e.appendTo(n, markup) })
}

func (e *editor) addAfter(markup string, names ...string) string {
	return e.on(names, func(_ xmlscan.Node, el *xmlscan.Element) string { return e.replace(xmlscan.At(el.End), markup) })
}

func (e *editor) correctWord() string {
	old, corrected := rapid.SampledFrom([]string{"the", "mill", "rain", "old", "sea"}).Draw(e.t, "word"), e.word()
	var out strings.Builder
	for c := e.doc.Walk(e.doc.All(), nil); c.Next(); {
		raw := e.doc.Raw(c.Span)
		if c.Kind == xmlscan.Text {
			raw = strings.ReplaceAll(raw, old, corrected)
		}
		out.WriteString(raw)
	}
	return out.String()
}

func (e *editor) addAttribute() string {
	names := []string{"app", "lem", "rdg", "rdgGrp", "note", "listApp", "div", "back", "hi", "variantEncoding", "encodingDesc"}
	return e.on(names, func(n xmlscan.Node, _ *xmlscan.Element) string {
		if e.doc.Value(n, "ana") != "" {
			return ""
		}
		return e.replace(xmlscan.At(e.doc.AttrsEnd(n)), ` ana="#`+e.word()+`"`)
	})
}

// addWitness cites the new witness in some of the readings, and says nothing of it elsewhere.
func (e *editor) addWitness() string {
	siglum := e.word()
	cited := regexp.MustCompile(`<rdg wit="`).ReplaceAllStringFunc(e.doc.Src, func(tag string) string {
		if rapid.IntRange(0, 3).Draw(e.t, "cited") == 3 {
			return tag + "#" + siglum + " "
		}
		return tag
	})
	return strings.Replace(cited, "</listWit>", `<witness xml:id="`+siglum+`"/></listWit>`, 1)
}

func (e *editor) dropSiglum() string {
	return e.on([]string{"lem", "rdg"}, func(n xmlscan.Node, _ *xmlscan.Element) string {
		wit, _ := e.doc.Attr(n, "wit")
		if _, rest, several := strings.Cut(e.doc.Raw(wit.Value), " "); several {
			return e.replace(wit.Value, rest)
		}
		return e.replace(wit.Span, "")
	})
}

// addEntry writes an entry on one word in the method that the file now has.
func (e *editor) addEntry() string {
	return e.on([]string{"l", "p"}, func(n xmlscan.Node, _ *xmlscan.Element) string {
		words := e.wordsIn(n)
		if len(words) == 0 {
			return ""
		}
		word := rapid.SampledFrom(words).Draw(e.t, "word")
		text, id := e.doc.Raw(word), "new"+strconv.Itoa(e.count)
		var links string
		switch e.method {
		case teiconv.PSM:
			text = ""
		case teiconv.DEP:
			text = `<anchor xml:id="` + id + `a"/>` + text + `<anchor xml:id="` + id + `b"/>`
			links = ` from="#` + id + `a" to="#` + id + `b"`
		default:
			links = ` loc="` + strconv.Itoa(slices.Index(e.named("l"), n)+1) + `"`
		}
		entry := "<app" + links + "><lem>" + e.doc.Raw(word) + "</lem>" + e.reading() + "</app>"
		if e.method != teiconv.PSM && strings.Contains(e.doc.Src, "</listApp>") {
			return strings.Replace(e.replace(word, text), "</listApp>", entry+"</listApp>", 1)
		}
		return e.replace(word, text+entry)
	})
}

func (e *editor) deleteEntry() string {
	return e.on([]string{"app"}, func(n xmlscan.Node, _ *xmlscan.Element) string { return e.withoutEntry(n) })
}

// withoutEntry leaves the lemma of a segmented entry in the text.
func (e *editor) withoutEntry(app xmlscan.Node) string {
	lemma := ""
	for n := range e.doc.Children(app) {
		if e.method == teiconv.PSM && e.doc.NameOf(n).Local == "lem" {
			lemma = e.doc.Raw(e.doc.El(n).Content())
		}
	}
	return e.replace(e.doc.El(app).Span(), lemma)
}

func (e *editor) delete(names ...string) string {
	return e.on(names, func(_ xmlscan.Node, el *xmlscan.Element) string { return e.replace(el.Span(), "") })
}

func (e *editor) copy(name string) string {
	return e.on([]string{name}, func(_ xmlscan.Node, el *xmlscan.Element) string {
		return e.replace(xmlscan.At(el.End), e.doc.Raw(el.Span()))
	})
}

// swap changes the places of an element and the next of its kind.
func (e *editor) swap(names ...string) string {
	return e.on(names, func(n xmlscan.Node, el *xmlscan.Element) string {
		next := e.doc.NextSibling(n)
		if next == xmlscan.None || e.doc.NameOf(next).Local != e.doc.NameOf(n).Local {
			return ""
		}
		other := e.doc.El(next)
		return e.replace(xmlscan.Span{Start: el.Start, End: other.End}, e.doc.Raw(other.Span())+e.doc.Src[el.End:other.Start]+e.doc.Raw(el.Span()))
	})
}

// renumber may or may not remember the loc of the entries.
func (e *editor) renumber() string {
	attrs := rapid.SampledFrom([]string{`<l n="`, `(<l n|<app loc)="`}).Draw(e.t, "numbers")
	return regexp.MustCompile(attrs+`\d`).ReplaceAllStringFunc(e.doc.Src, func(attr string) string {
		last := len(attr) - 1
		return attr[:last] + strconv.Itoa(int(attr[last]-'0')+1)
	})
}

var spaces = regexp.MustCompile(`\s+`)

// reindent does what an XML editor does: it rewrites the white space that there is, and adds some
// where no words can stand.
func (e *editor) reindent() string {
	space := rapid.SampledFrom([]string{" ", "\n      "}).Draw(e.t, "space")
	var out strings.Builder
	for c := e.doc.Walk(e.doc.All(), nil); c.Next(); {
		raw := e.doc.Raw(c.Span)
		parent := e.doc.Enclosing(c.Span.Start)
		if c.Kind == xmlscan.Text {
			raw = spaces.ReplaceAllString(raw, space)
		} else if parent != xmlscan.None && slices.Contains(withoutWords, e.doc.NameOf(parent).Local) {
			out.WriteString(space)
		}
		out.WriteString(raw)
	}
	return out.String()
}

var withoutWords = []string{"TEI", "encodingDesc", "text", "back", "listApp", "app", "rdgGrp"}

func (e *editor) stripHints() string {
	return hintPattern.ReplaceAllStringFunc(e.doc.Src, func(hint string) string {
		if rapid.IntRange(0, 2).Draw(e.t, "stripped") == 2 {
			return ""
		}
		return hint
	})
}
