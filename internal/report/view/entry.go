package view

import (
	"bytes"
	"html/template"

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

	app            tei.Node
	placed         *ir.Entry // nil if it is not
	whole          *entry    // the first piece, if the file has it in several; else itself
	index          int
	line, lastLine line
	from, to       int    // its lemma in book.plain; from is -1 if it is not in the running text
	silence        choice // of a witness that has no reading here
	underline      string
	words          string // of the lemma, shortened
}

// reading is one that is set against the lemma.
type reading struct {
	Text    template.HTML
	Support template.HTML // "om." or "add.", who has it, and the remarks on it
	Kind    string        // its type and cause

	node   tei.Node
	choice choice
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
		e.Readings = append(e.Readings, set)
	}
	e.Support = joinHTML(e.Support, remarks[lem])
	b.classify(e, string(text))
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
