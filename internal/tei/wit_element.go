package tei

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// WitElementSigla returns the sigla in the wit element that stands in or after a reading or a group.
// It returns "" if there is none, or if it holds other words too, as "codd. plerique" does.
func (d *Document) WitElementSigla(reading Node) Sigla {
	wit := d.WitElement(reading)
	if wit == None {
		return ""
	}
	return d.Witnesses().inWit[wit]
}

// ListsSigla reports whether n is a wit element with nothing but sigla in it, whether or not they count.
func (d *Document) ListsSigla(n Node) bool { return d.Tag(n) == Wit && d.Witnesses().siglaIn(n) != "" }

// WitElement returns the wit element in or after a reading or a group, or None.
func (d *Document) WitElement(reading Node) Node {
	if own := d.Child(reading, Wit); own != None && d.Tag(reading) != RdgGrp {
		return own
	}
	next := d.NextSibling(reading)
	for d.Tag(next) == Note || d.Tag(next) == WitDetail {
		next = d.NextSibling(next)
	}
	if d.Tag(next) != Wit {
		return None
	}
	return next
}

// readWitElements counts the sigla in the wit elements of the readings that have none in an attribute.
func (ws *Witnesses) readWitElements() {
	d := ws.doc
	var lists tally
	for n := range Node(len(d.Elements)) {
		if tag := d.Tag(n); tag != Lem && tag != Rdg && tag != RdgGrp {
			continue
		}
		if wit := d.WitElement(n); wit != None && d.OwnSigla(n) == "" {
			ws.inWit[wit] = ws.siglaIn(wit)
			lists.add(string(ws.inWit[wit]), 1)
		}
	}
	ws.cite(lists)
}

// siglaIn spells the content of a wit element as the value of an attribute.
func (ws *Witnesses) siglaIn(wit Node) Sigla {
	var sigla []string
	for _, word := range ws.wordsIn(wit) {
		last := len(sigla) - 1
		switch found := ws.siglaOf(word); {
		case found != nil:
			sigla = append(sigla, found...)
		case last >= 0 && isSuffix(word): // B a.c.
			sigla[last] += word
		case last < 0 || !slices.Contains([]string{"et", "and", "und", "&", "+"}, word):
			return ""
		}
	}
	return Sigla(strings.Join(sigla, " "))
}

// MentionedBeside returns the witnesses in a reading's wit element that does not attribute it, because it
// says more than their sigla: "B, ut videtur".
func (d *Document) MentionedBeside(reading Node) (mentioned []*WitnessInfo) {
	wit, ws := d.WitElement(reading), d.Witnesses()
	if wit == None || d.OwnSigla(reading) != "" || ws.inWit[wit] != "" {
		return nil
	}
	for _, word := range ws.wordsIn(wit) {
		mentioned = append(mentioned, ws.Named(Sigla(strings.Join(ws.siglaOf(word), " ")))...)
	}
	return mentioned
}

func (ws *Witnesses) wordsIn(wit Node) []string {
	d := ws.doc
	if whole := d.plainWords(wit); ws.byName[Siglum(whole)] != nil {
		return []string{whole}
	}
	var text strings.Builder
	for c := d.Walk(d.El(wit).Content(), nil); c.Next(); {
		switch {
		case c.Node == None:
			text.WriteString(c.Chars())
		case ws.Lookup(Siglum(d.Value(c.Node, "target"))) != nil:
			text.WriteString(" " + d.Value(c.Node, "target") + " ")
			c.Skip()
		case d.Is(c.Node, Silent) && d.Tag(c.Node) != Wit:
			c.Skip()
		case d.Local(c.Node) != "hi": // which sets the 2 of B2
			text.WriteString(" ")
		}
	}
	return strings.FieldsFunc(strings.ReplaceAll(text.String(), "】【", "】 【"), func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune(",;:()[]，、", r)
	})
}

// siglumShape is what passes for a siglum that nothing declares: A, Hg, b, P46, 1739, 【宋】.
var siglumShape = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:\p{Lu}\p{Ll}?\d*|\p{Ll}\d*|\d+|【.+】)$`)
})

// siglaOf reads a word as one siglum, or as several that are run together, as in print; else it returns nil.
func (ws *Witnesses) siglaOf(word string) []string {
	for _, name := range [...]string{word, strings.TrimSuffix(word, ".")} {
		if w := ws.Lookup(Siglum(name)); w != nil {
			return []string{w.Spelling}
		}
	}
	word = strings.TrimSuffix(word, ".")
	if run := ws.runTogether(word); run != nil {
		return run
	}
	for _, h := range handsIn(Siglum(word)) {
		if w := ws.byName[h.stem]; w != nil {
			return []string{w.Spelling + word[len(h.stem):]}
		}
		if h.certain && siglumShape().MatchString(string(h.stem)) {
			return []string{word}
		}
	}
	if siglumShape().MatchString(word) {
		return []string{word}
	}
	return nil
}

// runTogether reads ABC as A, B and C, if each is a witness. Each begins with a capital: Bc is a hand.
func (ws *Witnesses) runTogether(word string) (sigla []string) {
	start := 0
	for i, r := range word + "A" {
		if i == 0 || !unicode.IsUpper(r) {
			continue
		}
		w := ws.byName[Siglum(word[start:i])]
		if w == nil {
			return nil
		}
		sigla, start = append(sigla, w.Spelling), i
	}
	return sigla
}

// RunTogether returns the undeclared sigla, such as ABC or "A,B", that seem to be a list with w or a hand of it.
func (ws *Witnesses) RunTogether(w *WitnessInfo) (lists []*WitnessInfo) {
	isOwn := func(part *WitnessInfo) bool { return part != nil && (part == w || part.Manuscript == w) }
	for _, list := range ws.All {
		if list.Node != None || w == nil || isOwn(list) {
			continue
		}
		for word := range strings.FieldsFuncSeq(string(list.Siglum), func(r rune) bool { return strings.ContainsRune(",;#()", r) }) {
			if slices.ContainsFunc(ws.runTogether(word), func(part string) bool { return isOwn(ws.Lookup(Siglum(part))) }) {
				lists = append(lists, list)
			}
		}
	}
	return lists
}
