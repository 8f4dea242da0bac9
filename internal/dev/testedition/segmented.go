package testedition

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// stretch is text that some witnesses share: plain words, or a place where they part.
type stretch struct {
	text     string
	variants []variant
}

// variant is what some witnesses read at such a place.
type variant struct {
	sigla   []string
	content []stretch
}

// Segmented draws an edition in parallel segmentation. It has no base text in Texts.
func Segmented(t *rapid.T) Edition {
	sigla := drawSigla(t, 5)
	lines := make([][]stretch, rapid.IntRange(1, 3).Draw(t, "lines"))
	texts := map[string]string{}
	for i := range lines {
		lines[i] = drawStretches(t, sigla, 2)
		for _, siglum := range sigla {
			texts[siglum] = Collapse(texts[siglum] + " " + textOf(lines[i], siglum))
		}
	}
	e := segmenter{t: t, method: rapid.SampledFrom([]string{"", "parallel-segmentation"}).Draw(t, "declared")}
	var body string
	for i, line := range lines {
		body += fmt.Sprintf("\n<l n=\"%d\">%s</l>", i+1, e.stretches(line))
	}
	back := rapid.SampledFrom([]string{"", "<back/>", "<back>\n</back>", "\n<back><div><head/></div><trailer/></back>"}).Draw(t, "back")
	return Edition{XML: document(t, sigla, e.method, body, back), Texts: texts}
}

func drawStretches(t *rapid.T, sigla []string, depth int) []stretch {
	var all []stretch
	for range rapid.IntRange(0, 2+depth).Draw(t, "stretches") {
		switch {
		case depth > 0 && chance(t, 2, "entry"):
			all = append(all, stretch{variants: drawVariants(t, sigla, depth-1)})
		case chance(t, 5, "only space"):
			all = append(all, stretch{text: " "})
		default:
			space := func() string { return rapid.SampledFrom([]string{" ", "", "\n  "}).Draw(t, "space") }
			all = append(all, stretch{text: space() + phrase(t, 1, 3) + space()})
		}
	}
	return all
}

func drawVariants(t *rapid.T, sigla []string, depth int) []variant {
	variants := make([]variant, rapid.IntRange(1, 3).Draw(t, "variants"))
	for _, siglum := range sigla {
		v := &variants[rapid.IntRange(0, len(variants)-1).Draw(t, "side")]
		v.sigla = append(v.sigla, siglum)
	}
	variants = slices.DeleteFunc(variants, func(v variant) bool { return v.sigla == nil })
	for i := range variants {
		variants[i].content = drawStretches(t, variants[i].sigla, depth)
	}
	return variants
}

func textOf(stretches []stretch, siglum string) string {
	var text strings.Builder
	for _, s := range stretches {
		text.WriteString(s.text)
		for _, v := range s.variants {
			if slices.Contains(v.sigla, siglum) {
				text.WriteString(textOf(v.content, siglum))
			}
		}
	}
	return text.String()
}

// segmenter encodes stretches, in one of the many ways that mean the same.
type segmenter struct {
	t      *rapid.T
	method string // as declared
	ids    int
}

func (e *segmenter) id() string {
	e.ids++
	return fmt.Sprintf(` xml:id="x%d"`, e.ids)
}

func (e *segmenter) stretches(stretches []stretch) string {
	var xml strings.Builder
	for _, s := range stretches {
		content := escape(s.text)
		if s.variants != nil {
			content = e.entry(s.variants)
		}
		switch rapid.IntRange(0, 14).Draw(e.t, "markup") {
		case 10:
			content = "<hi" + e.id() + ">" + content + "</hi>"
		case 11:
			content += "<note>See " + escape(word(e.t)) + ".</note>"
		case 12:
			content = "<lb/>" + content
		case 13:
			content += "<!-- ? -->"
		case 14:
			content += "<anchor" + e.id() + "/>"
		}
		xml.WriteString(content)
	}
	return xml.String()
}

func (e *segmenter) entry(variants []variant) string {
	t := e.t
	hasLem, unnamed := !chance(t, 3, "no lem"), -1
	if chance(t, 2, "unnamed") {
		unnamed = rapid.IntRange(0, len(variants)-1).Draw(t, "which")
	}
	var children []string
	for i, v := range variants {
		name, attrs := "rdg", wit(v.sigla)
		if i == 0 && hasLem {
			name = "lem"
		}
		if i == unnamed {
			attrs = ""
		}
		if !hasLem && unnamed < 0 && len(v.content) == 0 && chance(t, 2, "silent") {
			continue // a witness that no reading names has nothing here
		}
		children = append(children, e.reading(name, attrs, v))
	}
	if chance(t, 6, "note") {
		children = append(children, "<note"+e.id()+">Doubtful.</note>")
	}
	attrs := rapid.SampledFrom([]string{"", ` type="x"`, ` from='2' n="1" to="4"`, " \n "}).Draw(t, "attrs")
	if e.method != "" && chance(t, 4, "loc") { // undeclared, it could be a location reference
		attrs = " loc='7'" + attrs
	}
	gap := rapid.SampledFrom([]string{"", "\n   ", " <!--c-->"}).Draw(t, "gap")
	return "<app" + attrs + ">" + gap + strings.Join(children, gap) + gap + "</app>"
}

func (e *segmenter) reading(name, attrs string, v variant) string {
	content := e.stretches(v.content)
	if attrs != "" && chance(e.t, 8, "wit") {
		content += "<wit>" + v.sigla[0] + "</wit>" + rapid.SampledFrom([]string{"", "<lb/>"}).Draw(e.t, "after")
	}
	xml := "<" + name + attrs + ">" + content + "</" + name + ">"
	if content == "" && chance(e.t, 2, "closed") {
		xml = "<" + name + attrs + " />"
	}
	if name == "rdg" && chance(e.t, 8, "group") {
		xml = "<rdgGrp>" + xml + "</rdgGrp>"
	}
	return xml
}
