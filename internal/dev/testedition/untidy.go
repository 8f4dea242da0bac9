package testedition

import (
	"fmt"
	"strings"

	"pgregory.net/rapid"
)

// Untidy draws a document with the markup of a real edition, and entries of one method wherever the
// schema allows them. Nothing is promised about its witnesses, and its entries may be unsound.
func Untidy(t *rapid.T) []byte {
	u := &untidy{t: t, segmented: rapid.Bool().Draw(t, "segmented"), budget: rapid.IntRange(4, 60).Draw(t, "size")}
	body, back := u.division(2), ""
	if !u.segmented {
		var entries string
		for range rapid.IntRange(1, 5).Draw(t, "entries") {
			entries += "\n" + u.pointing()
		}
		back = fmt.Sprintf(u.oneOf("<back><listApp>%s</listApp></back>", "<back>\n<div type=\"apparatus\"><head>Notes</head><p>%s\n</p></div></back>"), entries)
	}
	return []byte(document(t, []string{"A", "B", "C"}, "", body, back))
}

type untidy struct {
	t         *rapid.T
	segmented bool
	budget    int
	ids       []string // that entries may point at, in order
	count     int
	inEntry   int
}

func (u *untidy) oneOf(options ...string) string {
	return rapid.SampledFrom(options).Draw(u.t, "option")
}

func (u *untidy) some(least int, draw func() string) string {
	var all strings.Builder
	for i := range rapid.IntRange(least, 4).Draw(u.t, "count") {
		if u.budget--; u.budget > 0 || i < least {
			all.WriteString(draw())
		}
	}
	return all.String()
}

func (u *untidy) id() string {
	u.count++
	id := fmt.Sprint("i", u.count)
	if u.inEntry == 0 {
		u.ids = append(u.ids, id)
	}
	return ` xml:id="` + id + `"`
}

func (u *untidy) element(name string, content func() string) string {
	attrs := ""
	if chance(u.t, 3, "id") {
		attrs = u.id()
	}
	return "<" + name + attrs + ">" + content() + "</" + name + ">"
}

// global is what may stand between blocks. An entry there holds what content draws.
func (u *untidy) global(content func() string) string {
	switch kind := rapid.IntRange(0, 6).Draw(u.t, "global"); {
	case kind < 3:
		return u.oneOf("", "\n", "\n  ", "<pb/>")
	case u.segmented:
		return u.entry("", content)
	default:
		return "<anchor" + u.id() + "/>"
	}
}

func (u *untidy) division(depth int) string {
	content := ""
	if chance(u.t, 4, "head") {
		content = u.element("head", u.phrases)
	}
	content += u.some(1, func() string { return u.block() + u.global(u.blockOrPhrases) })
	if depth > 0 && chance(u.t, 3, "divided") {
		content += u.some(1, func() string {
			return u.element("div", func() string { return u.division(depth - 1) }) + u.global(u.blockOrPhrases)
		})
	}
	return content
}

func (u *untidy) blockOrPhrases() string {
	if chance(u.t, 2, "phrases") {
		return u.phrases()
	}
	return u.some(0, u.block)
}

func (u *untidy) block() string {
	each := func(name string, content func() string) func() string {
		return func() string { return u.some(1, func() string { return u.element(name, content) + u.oneOf("", "\n") }) }
	}
	lines := func() string { return each("l", u.phrases)() + u.global(each("l", u.phrases)) }
	switch name := u.oneOf("p", "lg", "sp", "list", "table"); name {
	case "lg":
		return u.element(name, lines)
	case "sp":
		return u.element(name, func() string { return u.element("speaker", u.words) + lines() })
	case "list":
		return u.element(name, each("item", u.phrases))
	case "table":
		return u.element(name, each("row", each("cell", u.phrases)))
	default:
		return u.element(name, u.phrases)
	}
}

func (u *untidy) words() string {
	return u.oneOf("", " ") + escape(phrase(u.t, 1, 2)) + u.oneOf("", " ", ", ", "&#233;")
}

func (u *untidy) phrases() string {
	return u.some(0, func() string {
		switch kind := u.oneOf("words", "words", "global", "global", "hi", "w", "pc", "note", "choice", "subst", "leaf"); kind {
		case "global":
			return u.global(u.phrases)
		case "hi", "note":
			return u.element(kind, u.phrases)
		case "w", "pc":
			return u.element(kind, func() string { return escape(word(u.t)) })
		case "choice":
			return u.element(kind, func() string { return u.element("sic", u.phrases) + u.oneOf("", "\n") + u.element("corr", u.phrases) })
		case "subst":
			return u.element(kind, func() string { return u.element("del", u.phrases) + u.element("add", u.phrases) })
		case "leaf":
			return u.oneOf("<lb/>", "<gap/>", "<g/>", "<!-- ? -->", "<![CDATA[a<b]]>", "<?pi?>", " ")
		default:
			return u.words()
		}
	})
}

func (u *untidy) entry(attrs string, content func() string) string {
	u.inEntry++
	defer func() { u.inEntry-- }()
	reading := func(name string) string {
		sigla := u.oneOf(` wit="#B"`, ` wit="#A #C"`, ` wit="#B #C"`, ` resp="#ed"`, "")
		mark := func() string {
			if u.segmented && chance(u.t, 12, "mark") {
				return u.oneOf("<lacunaStart/>", `<lacunaEnd wit="#C"/>`, "<witStart/>", `<witEnd wit="#B"/>`, "<wit>B</wit>")
			}
			return ""
		}
		return "<" + name + sigla + ">" + mark() + content() + mark() + "</" + name + ">" + u.oneOf("", "\n")
	}
	lem := ""
	if chance(u.t, 2, "lem") {
		lem = reading("lem")
	}
	return "<app" + attrs + ">" + lem + u.some(0, func() string { return reading("rdg") }) + u.oneOf("", "<note>So.</note>", `<witDetail wit="#A"/>`) + "</app>"
}

func (u *untidy) pointing() string {
	if len(u.ids) == 0 {
		return `<app from="#nowhere"/>`
	}
	first := rapid.IntRange(0, len(u.ids)-1).Draw(u.t, "from")
	attrs := ` from="#` + u.ids[first] + `"`
	switch u.oneOf("to", "to", "to", "alone", "offsets") {
	case "to":
		attrs += ` to="#` + u.ids[rapid.IntRange(first, min(first+4, len(u.ids)-1)).Draw(u.t, "to")] + `"`
	case "offsets":
		attrs = fmt.Sprintf(` from="#string-range(%s,%d,%d)"`, u.ids[first], rapid.IntRange(0, 3).Draw(u.t, "offset"), rapid.IntRange(1, 6).Draw(u.t, "length"))
	}
	u.budget = 6
	return u.entry(attrs, u.phrases)
}
