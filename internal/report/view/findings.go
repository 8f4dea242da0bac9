package view

import (
	"cmp"
	"html/template"
	"regexp"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// itemFor returns the item for a finding, and its entry if it has one.
func (b *book) itemFor(f diag.Finding) (reviewItem, *entry) {
	e := b.entryAt(f.At)
	if e == nil {
		return reviewItem{Lead: b.leadTo(f.At), Message: b.reword(f.Message), Code: f.Code}, nil
	}
	item := e.item(b.reword(f.Message), f.Code)
	item.Lead.Source = b.source(b.ed.Place(f.At))
	return item, e
}

// concerning returns the findings that concern the page, in the order of the file and each once.
func (b *book) concerning(findings diag.List) diag.List {
	findings = slices.DeleteFunc(slices.Clone(findings), func(f diag.Finding) bool { return !b.concerns(f.At) })
	slices.SortStableFunc(findings, func(x, y diag.Finding) int { return cmp.Compare(x.At, y.At) })
	return slices.Compact(findings)
}

// concerns reports whether an offset lies in the part that is shown, in one of its entries, or in the
// header or the root's tag, where what holds for every part is found.
func (b *book) concerns(pos tei.Offset) bool {
	d := b.doc
	n := d.Enclosing(pos + 1)
	if app := d.Closest(n, tei.AppTag); app != tei.None && b.ed.Part != nil {
		return b.entryAt(pos) != nil
	}
	isGeneral := pos <= d.El(xmlscan.Root).Start || d.Closest(n, tei.Header) != tei.None
	return isGeneral || d.InPart(b.ed.Part, tei.Span{Start: pos, End: pos + 1})
}

func (b *book) flagAll(findings diag.List) (items []reviewItem) {
	for _, f := range b.concerning(findings) {
		item, e := b.itemFor(f)
		if e != nil && slices.Contains(e.Flags, item.Message) {
			continue
		}
		if items = append(items, item); e != nil {
			e.Flags = append(e.Flags, item.Message)
		}
	}
	return items
}

func (b *book) fromLoading(warnings []diag.Diagnostic) (items []reviewItem) {
	for _, w := range warnings {
		if at := b.offsetOf(w.Place); b.concerns(at) {
			item, _ := b.itemFor(diag.Finding{At: at, Code: w.Code, Message: w.Message})
			item.Lead.Source = b.source(w.Place)
			items = append(items, item)
		}
	}
	return items
}

// doubts lists what `witness` warns of, for any witness. The same may hold at hundreds of entries,
// so it is said once, and puts no flag on them.
func (b *book) doubts() (items []reviewItem) {
	witnesses, known := b.doc.Individuals(), len(b.ed.Findings)
	b.ed.WarnOfDoubts(ir.Who{})
	for _, w := range witnesses {
		b.ed.WarnOfDoubts(ir.Who{Witness: w})
	}
	b.ed.WarnOfSilence(witnesses, ir.Usual)
	said := map[string]int{}
	for _, f := range b.concerning(b.ed.Findings[known:]) {
		item, e := b.itemFor(f)
		switch first, isSaid := said[f.Message]; {
		case e != nil && slices.Contains(e.Flags, item.Message):
		case isSaid:
			items[first].Also = append(items[first].Also, item.Lead)
		default:
			said[f.Message], items = len(items), append(items, item)
		}
	}
	return items
}

var (
	// A quotation and a line's number are one word each, so that no siglum is looked for in them.
	messageWord = regexp.MustCompile(`"[^"]*"|\b(?:line|column) \d+|\d+ (?:more|entr|reading)|[^\s,;()]+`)
	commonWord  = regexp.MustCompile(`^(?:[a-z]+|\d+)$`)
)

// reword marks a message up, with its sigla as the apparatus prints them, not as the file cites them.
// A siglum that could be a word or a number of the message counts only after "witness" or another siglum.
func (b *book) reword(message string) string {
	var out strings.Builder
	done, expected := 0, false
	for _, at := range messageWord.FindAllStringIndex(message, -1) {
		word := message[at[0]:at[1]]
		w := b.doc.Witnesses().Lookup(tei.Siglum(word))
		isSiglum := w != nil && string(w.Siglum) == word && (expected || !commonWord.MatchString(word))
		if isSiglum && b.Siglum(w) != template.HTMLEscapeString(word) {
			out.WriteString(template.HTMLEscapeString(message[done:at[0]]))
			out.WriteString(`<bdi class="sigla"` + attr("title", word+" in the file") + ">" + b.Siglum(w) + "</bdi>")
			done = at[1]
		}
		expected = isSiglum && strings.HasPrefix(message[at[1]:], ",") || strings.HasPrefix(word, "witness")
	}
	return out.String() + template.HTMLEscapeString(message[done:])
}
