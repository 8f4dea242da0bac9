package view

import (
	"bytes"
	"html/template"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// entry is an entry of the apparatus in its printed form.
type entry struct {
	ID, Lang  string
	Reference string
	Source    string // its line, with the file if that is not the main one
	Position  string // "post" or "ante", where there is no lemma and a neighbouring word is given
	Lemma     template.HTML
	Support   template.HTML // who has the lemma, and the remarks on it
	Readings  []reading
	Unplaced  string   // why it could not be placed
	Flags     []string // what else there is to review

	app       tei.Node
	placed    *ir.Entry // nil if it is not
	whole     *entry    // the first piece, if the file has it in several; else itself
	index     int
	line      line
	from, to  int // its lemma in book.plain; from is -1 if it is not in the running text
	underline string
	words     string // of the lemma, shortened
}

// reading is one that is set against the lemma.
type reading struct {
	Text    template.HTML
	Support template.HTML // "om." or "add.", who has it, and the remarks on it
	Kind    string        // its type and cause

	node    tei.Node
	isLemma bool // it repeats the lemma's words
}

// describe fills in the printed form.
func (b *book) describe(e *entry) {
	d := b.doc
	lem := d.Lemma(e.app)
	if e.placed != nil {
		lem = e.placed.Lemma
	}
	text := b.lemmaText(e, lem)
	b.setLemma(e, lem, text)
	adds := e.placed != nil && e.Lemma == ""
	if adds {
		b.setNeighbour(e)
	}
	remarks := b.remarks(e, lem)
	for _, r := range d.Readings(e.app, nil) {
		if r.Node == lem {
			e.Support = b.lemmaSupport(r, adds)
			continue
		}
		set := b.reading(e, r, adds)
		set.Support = joinHTML(set.Support, remarks[r.Node])
		set.isLemma = len(text) > 0 && d.Flatten(d.El(r.Node).Content(), nil).Words() == string(text)
		e.Readings = append(e.Readings, set)
	}
	e.Support = joinHTML(e.Support, remarks[lem])
}

func (b *book) lemmaText(e *entry, lem tei.Node) []byte {
	switch {
	case e.from >= 0:
		return bytes.TrimSpace(b.plain[e.from:max(e.from, e.to)])
	case e.placed != nil && !e.placed.Supplied:
		return []byte(b.ed.BaseText(e.placed.Range()).Words())
	case lem != tei.None:
		return []byte(b.words(lem))
	}
	return nil
}

// setLemma prints the lemma as the editor wrote it, if the entry quotes it, else from the text.
func (b *book) setLemma(e *entry, lem tei.Node, text []byte) {
	d := b.doc
	var short bool
	e.words, short = shorten(text)
	quoted := lem != tei.None && (e.placed == nil || !e.placed.InPlace || e.placed.Supplied)
	if quoted {
		if written, short := shorten([]byte(b.words(lem))); short {
			e.Lemma = template.HTML(template.HTMLEscapeString(written))
		} else {
			e.Lemma = b.quote(d.El(lem).Content(), nil, false)
		}
	}
	switch {
	case e.Lemma != "" || e.placed == nil:
	case short:
		e.Lemma = template.HTML(template.HTMLEscapeString(e.words))
	default:
		e.Lemma = b.quote(e.placed.Range(), b.ed.Gaps(), false)
	}
}

// setNeighbour cites an empty lemma by the word before it or, at the start of a line, after it.
func (b *book) setNeighbour(e *entry) {
	if e.from < 0 {
		return
	}
	before := b.plain[max(e.from-window, 0):e.from]
	after, _, _ := bytes.Cut(b.plain[e.from:min(e.from+window, len(b.plain))], []byte("\n"))
	if word := lastWords(before[bytes.LastIndexByte(before, '\n')+1:], 1); word != "" {
		e.Position, e.words = "post", word
	} else if word := firstWords(after, 1); word != "" {
		e.Position, e.words = "ante", word
	} else if word := lastWords(before, 1); word != "" {
		e.Position, e.words = "post", word
	}
	e.Lemma = template.HTML(template.HTMLEscapeString(e.words))
}

func (b *book) lemmaSupport(r tei.Reading, empty bool) template.HTML {
	support := joinHTML(b.attribution(r), b.marks(r))
	if empty && r.Attributed && support != "" {
		return joinHTML("<i>nihil</i>", support)
	}
	return support
}

func (b *book) reading(e *entry, r tei.Reading, adds bool) reading {
	d := b.doc
	content := d.El(r.Node).Content()
	var dropped []tei.Span
	if e.placed != nil {
		dropped = e.placed.Dropped
	}
	set := reading{
		Text: b.quote(content, dropped, true), node: r.Node,
		Kind: tei.Collapse(d.Value(r.Node, "type") + " " + d.Value(r.Node, "cause")),
	}
	var action template.HTML
	switch {
	case b.onlyOmits(r.Node):
		set.Text, action = "", "<i>om.</i>"
	case set.Text != "":
		if adds && d.Weigh(content, nil) == tei.Something {
			action = "<i>add.</i>"
		}
	case slices.ContainsFunc(d.Marks(r.Node), func(m tei.Node) bool { return d.Is(m, tei.Extent) }):
	case strings.HasPrefix(set.Kind, "lac"):
		action = "<i>lac.</i>"
	case adds:
		action = "<i>nihil</i>"
	default:
		action = "<i>om.</i>"
	}
	set.Support = joinHTML(action, b.attribution(r), b.marks(r))
	return set
}

// onlyOmits reports whether a reading is nothing but a gap that says so.
func (b *book) onlyOmits(r tei.Node) bool {
	d := b.doc
	return d.El(r).After == r+2 && d.Local(r+1) == "gap" && d.Value(r+1, "reason") == "omitted" && b.words(r) == ""
}

// marks says where a reading's witnesses begin and break off, and gives its wit elements.
func (b *book) marks(r tei.Reading) (html template.HTML) {
	d := b.doc
	for _, m := range d.Marks(r.Node) {
		switch d.Tag(m) {
		case tei.WitStart:
			html = joinHTML(html, "<i>incipit</i>")
		case tei.WitEnd:
			html = joinHTML(html, "<i>desinit</i>")
		case tei.LacunaStart:
			html = joinHTML(html, "<i>deficit</i>")
		case tei.LacunaEnd:
			html = joinHTML(html, "<i>redit</i>")
		default:
			html = joinHTML(html, b.remark(m))
		}
		html = joinHTML(html, b.sigla(tei.Sigla(d.Value(m, "wit"))))
	}
	return html
}

// remarks gathers an entry's notes and details under the reading that each points at or follows.
func (b *book) remarks(e *entry, lem tei.Node) map[tei.Node]template.HTML {
	d := b.doc
	remarks := map[tei.Node]template.HTML{}
	last := lem
	for n := e.app + 1; n < d.El(e.app).After; {
		next := d.El(n).After
		switch tag := d.Tag(n); {
		case tag == tei.Lem || tag == tei.Rdg:
			last = n
			if n == lem {
				remarks[lem] = joinHTML(remarks[lem], b.lemmaNotes(lem))
			}
		case tag == tei.RdgGrp:
			next = n + 1
		case tag == tei.Note || tag == tei.WitDetail || tag == tei.Wit:
			about := last
			if target := d.Target(d.Value(n, "target")); (d.Tag(target) == tei.Lem || d.Tag(target) == tei.Rdg) && d.Closest(target, tei.AppTag) == e.app {
				about = target
			}
			remarks[about] = joinHTML(remarks[about], b.remark(n))
		}
		n = next
	}
	return remarks
}

// lemmaNotes returns the notes in a lem that are not shown as notes of the text.
func (b *book) lemmaNotes(lem tei.Node) (html template.HTML) {
	d := b.doc
	for n := range d.Children(lem) {
		if (d.Tag(n) == tei.Note || d.Tag(n) == tei.WitDetail) && b.notes[n] == nil {
			html = joinHTML(html, b.remark(n))
		}
	}
	return html
}
