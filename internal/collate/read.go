package collate

import (
	"sort"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// reader makes a text of what a walk through an edition gives it.
type reader struct {
	ir.IgnoresPieces
	words.Text
	ed      *ir.Edition
	wording tei.Wording
	choices []choice
	choice  tei.Node // the one that is open
	begun   int      // where it began in the text

	mapped bool
	runs   []run // if it is mapped
}

// run is characters without a space that come from one place in the source.
type run struct {
	at      int
	source  tei.Span
	literal bool // the source has the same bytes
}

func newReader(ed *ir.Edition) *reader {
	return &reader{Text: words.Text{BlockEdge: '\n'}, ed: ed, wording: ed.Wording(), choice: tei.None}
}

func readText(ed *ir.Edition, who ir.Who) *text {
	r := newReader(ed)
	ed.Walk(who, r)
	return r.text()
}

func (r *reader) text() *text { return &text{chars: string(r.Bytes), choices: r.choices} }

func (r *reader) Token(t xmlscan.Token, aside bool) {
	if aside {
		return
	}
	d, token := r.ed.Doc, r.wording.Token(t)
	if token.Sign && d.Local(t.Node) == "gap" {
		token = words.Token{Chars: ir.Gap, Source: token.Source}
	}
	isSide := t.Node != tei.None && t.Node != xmlscan.Root && d.Tag(d.Parent(t.Node)) == tei.Choice && !d.IsSilent(t.Node)
	if isSide && t.Kind == xmlscan.Open && r.choice == tei.None {
		r.choice, r.begun = d.Parent(t.Node), len(r.Bytes)
	}
	r.Read(token, r.put)
	if isSide && t.Kind == xmlscan.Close && d.Parent(t.Node) == r.choice {
		r.endChoice(t.Node)
	}
}

func (r *reader) Lacuna() { r.put(r.Add(ir.Gap)) }

func (r *reader) put(word words.Word) {
	if r.Put(word); r.mapped {
		literal := int(word.Source.End-word.Source.Start) == len(word.Text) && r.ed.Doc.Raw(word.Source) == word.Text
		r.runs = append(r.runs, run{len(r.Bytes) - len(word.Text), word.Source, literal})
	}
}

func (r *reader) endChoice(side tei.Node) {
	d, n := r.ed.Doc, r.choice
	r.choice = tei.None
	own := strings.TrimLeft(string(r.Bytes[r.begun:]), " \n")
	c := choice{extent: extent{len(r.Bytes) - len(own), len(r.Bytes)}}
	for other := range d.Children(n) {
		if other != side && !d.IsSilent(other) && c.other == "" {
			inner := newReader(r.ed)
			r.ed.Walker(ir.Who{}, inner).Content(other, nil)
			c.other = string(inner.Bytes)
		}
	}
	if c.other != "" && own != "" {
		r.choices = append(r.choices, c)
	}
	// A lemma takes in the whole of a choice of one word.
	isOneWord := !strings.Contains(own, " ") && r.ed.Whole(d.El(n).Span())
	for i := len(r.runs) - 1; isOneWord && i >= 0 && r.runs[i].at >= c.from; i-- {
		r.runs[i].source, r.runs[i].literal = d.El(n).Span(), false
	}
}

// source returns where some characters of a mapped text stand.
func (r *reader) source(chars extent) tei.Span {
	runAt := func(at int) run {
		return r.runs[sort.Search(len(r.runs), func(i int) bool { return r.runs[i].at > at })-1]
	}
	first, last := runAt(chars.from), runAt(chars.to-1)
	s := tei.Span{Start: first.source.Start, End: last.source.End}
	if first.literal {
		s.Start += xmlscan.Offset(chars.from - first.at)
	}
	if last.literal {
		s.End = last.source.Start + xmlscan.Offset(chars.to-last.at)
	}
	return s
}

// offset returns the first place in a mapped text that does not come from before a place in the source.
func (r *reader) offset(at xmlscan.Offset) int {
	i := sort.Search(len(r.runs), func(i int) bool { return r.runs[i].source.Start >= at })
	if i == len(r.runs) {
		return len(r.Bytes)
	}
	return r.runs[i].at
}
