package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Visitor receives one witness's text.
type Visitor interface {
	// Token is given the characters and the markup. Aside is true in the header and in notes.
	Token(t xmlscan.Token, aside bool)
	// Space keeps apart two words that the source has no space between.
	Space()
	// Lacuna begins a stretch where the witness is not extant. Only tags are given until it resumes.
	Lacuna()
	// Enter and Leave surround a piece. The reading is None where the witness has none, and
	// extant is whether it is extant at that moment.
	Enter(p Piece, reading tei.Node, extant bool)
	Leave(p Piece, extant bool)
}

// Walk gives v the text of a witness, or the base text if who names none.
func (ed *Edition) Walk(who Who, v Visitor) {
	witness := who.Witness
	w := walker{Edition: ed, pieces: ed.Pieces(), witness: witness, Hand: who.Hand}
	if witness != nil {
		w.lineage = witness.Lineage()
		w.names = slices.Concat(w.lineage...)
		w.extents = slices.DeleteFunc(slices.Clone(ed.Doc.Extents()), func(mark tei.Node) bool {
			sigla := ed.Doc.MarkSigla(mark)
			return sigla != "" && !sigla.Name(w.names)
		})
	}
	if len(w.extents) > 0 {
		// Whether a text begins in a lacuna shows only at the witness's first mark.
		w.beginsLate = map[tei.Node]bool{}
		w.run(idleVisitor{})
	}
	w.run(v)
}

type walker struct {
	*Edition
	Visitor
	pieces   []Piece
	witness  *tei.WitnessInfo
	Hand     string
	lineage  tei.Lineage
	names    []tei.Siglum
	extents  []tei.Node // the marks of extent that may concern the witness
	base     xmlscan.Cursor
	readings []tei.Attribution

	aside      int // how many silent elements are open
	absent     bool
	announced  bool // Lacuna has been called for this absence
	text       tei.Node
	beginsLate map[tei.Node]bool // by text
}

func (w *walker) run(v Visitor) {
	root := w.Doc.El(xmlscan.Root)
	w.Visitor, w.base = v, w.Doc.Walk(root.Span(), w.gaps)
	w.begin(xmlscan.Root)
	w.lemma(0, len(w.pieces), root.End, nil)
}

func (w *walker) begin(text tei.Node) {
	w.text, w.absent, w.announced = text, w.beginsLate[text], false
}

// lemma walks the base text up to end, with the pieces first to last and the marks that lie in it.
func (w *walker) lemma(first, last int, end Anchor, marks []Mark) {
	marksUpTo := func(pos Anchor) {
		for ; len(marks) > 0 && marks[0].At <= pos; marks = marks[1:] {
			w.baseUpTo(min(marks[0].At, end))
			w.mark(marks[0].Node, true)
		}
	}
	for i := first; i < last; i = int(w.pieces[i].After) {
		marksUpTo(w.pieces[i].From)
		w.baseUpTo(w.pieces[i].From)
		w.piece(i)
	}
	marksUpTo(Anchor(len(w.Doc.Src)))
	w.baseUpTo(end)
}

func (w *walker) baseUpTo(end Anchor) {
	for w.base.Limit(end); w.base.Next(); {
		if w.Doc.Tag(w.base.Node) == tei.AppTag {
			w.base.Skip() // it could not be placed
		} else {
			w.token(&w.base)
		}
	}
}

func (w *walker) piece(i int) {
	p := w.pieces[i]
	e := p.Entry
	reading := e.Lemma
	if w.lineage != nil {
		// A witness of another text in the corpus is not one that the entry leaves out.
		if chosen := w.choose(e.App, e.InPlace); chosen != tei.None || w.Doc.Concerns(w.text, w.witness) {
			reading = chosen
		}
	}
	readsBase := reading == e.Lemma && !e.Supplied || reading == tei.None && !e.InPlace
	w.Enter(p, reading, !w.absent)
	w.otherMarks(p, reading, true)
	switch {
	case readsBase:
		w.lemma(i+1, int(p.After), p.To, p.Marks())
	case reading == tei.None:
		if w.absent && w.aside == 0 && w.TextIn(p.Range()) == tei.Something {
			w.announce()
		}
	case e.Split() != nil && reading != e.Lemma:
		w.share(e, e.Split().Slices[reading][p.Part])
	case p.Part == 0:
		w.reading(w.Doc.El(reading).Content(), e.Dropped())
	}
	w.base.Seek(p.To)
	w.otherMarks(p, reading, false)
	w.Visitor.Leave(p, !w.absent)
}

func (w *walker) choose(app tei.Node, inPlace bool) tei.Node {
	w.readings = w.Doc.Readings(app, w.readings[:0])
	if w.Hand != "" {
		if reading := w.byHand(); reading != tei.None {
			return reading
		}
	}
	if i := w.Doc.Choose(app, w.readings, w.lineage, inPlace); i >= 0 {
		return w.readings[i].Node
	}
	return tei.None
}

// byHand returns the witness's reading in the chosen hand, else the one that names no hand.
func (w *walker) byHand() tei.Node {
	for _, hand := range [...]string{w.Hand, ""} {
		theirs := slices.DeleteFunc(slices.Clone(w.readings), func(r tei.Attribution) bool { return w.Doc.Hand(r.Node) != hand })
		if i := tei.Named(theirs, w.lineage); i >= 0 {
			return theirs[i].Node
		}
	}
	return tei.None
}

func (w *walker) share(e *Entry, s Slice) {
	d := w.Doc
	if s.Lead && !w.absent {
		w.Space()
	}
	for _, n := range s.Reopened {
		w.Token(xmlscan.Token{Kind: xmlscan.Open, Node: n, Span: span{Start: d.El(n).Start, End: d.El(n).Inner}}, w.aside > 0)
	}
	w.reading(s.Span, e.Dropped())
	for _, n := range slices.Backward(s.Closed) {
		w.Token(xmlscan.Token{Kind: xmlscan.Close, Node: n, Span: span{Start: d.El(n).InnerEnd, End: d.El(n).End}}, w.aside > 0)
	}
	if s.Trail && !w.absent {
		w.Space()
	}
}

// reading walks the content of a reading, where nested entries still stand in place.
func (w *walker) reading(content span, hidden []span) {
	d := w.Doc
	for c := d.Walk(content, hidden); c.Next(); {
		if d.Tag(c.Node) != tei.AppTag {
			w.token(&c)
			continue
		}
		app := c.Node
		if c.Skip(); d.App(app).Method != tei.PSM {
			continue
		}
		chosen := d.Lemma(app)
		if w.lineage != nil {
			chosen = w.choose(app, true)
		} else if chosen == tei.None {
			chosen = d.Child(app, tei.Rdg)
		}
		w.marksBeside(app, chosen, true)
		if chosen != tei.None {
			w.reading(d.El(chosen).Content(), nil)
		}
		w.marksBeside(app, chosen, false)
	}
}

func (w *walker) token(c *xmlscan.Cursor) {
	d := w.Doc
	switch {
	case c.Node == tei.None:
		if w.absent && w.aside == 0 && c.IsChars() {
			if !xmlscan.Blank(c.Chars()) {
				w.announce()
			}
			return
		}
	case d.IsMark(c.Node):
		c.Skip()
		w.mark(c.Node, true)
		return
	case c.Kind == xmlscan.Close && d.IsSilent(c.Node):
		w.Token(c.Token, true)
		w.aside--
		return
	case c.Kind == xmlscan.Open && d.IsSilent(c.Node):
		w.aside++
	case c.Kind == xmlscan.Open && d.Tag(c.Node) == tei.TEI:
		w.begin(c.Node)
	}
	w.Token(c.Token, w.aside > 0)
}
