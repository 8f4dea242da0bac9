package verify

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// sameEntry compares all of the pieces with index i but the base text in them.
func (l *likeness) sameEntry(i int) bool {
	e, f := l.a.pieces[i].Entry, l.b.pieces[i].Entry
	if !isWhole(e) || !isWhole(f) || e.Supplied != f.Supplied {
		return false
	}
	identical := l.sameChildren(e, f)
	if identical && len(e.Marks())+len(f.Marks()) == 0 {
		return true
	}
	for _, w := range slices.Concat(l.marked[e], l.marked[f]) {
		if !l.readsSame(i, w) {
			return false
		}
	}
	return identical || l.sameRolls(i)
}

// isWhole reports whether an entry's readings are read just as they are written.
func isWhole(e *ir.Entry) bool {
	return e.Split() == nil && len(e.Parts())+len(e.Dropped()) == 0 && e.Padded == [2]bool{}
}

// sameChildren needs a lem: without one, the same readings mean other things in another method.
func (l *likeness) sameChildren(e, f *ir.Entry) bool {
	a, b := l.a.Doc, l.b.Doc
	if a.Tag(e.Lemma) != tei.Lem || b.Tag(f.Lemma) != tei.Lem {
		return false
	}
	// A hint comes before the first child.
	children := func(d *tei.Document, app tei.Node) string { return d.Src[d.El(app+1).Start:d.El(app).InnerEnd] }
	return children(a, e.App) == children(b, f.App) && l.sameMethods(e.App, f.App)
}

// sameMethods is for two elements with the same content: the entries in it must be taken the same way.
func (l *likeness) sameMethods(x, y tei.Node) bool {
	a, b := l.a.Doc, l.b.Doc
	for n := x + 1; n < a.El(x).After; n++ {
		if a.Tag(n) != b.Tag(n-x+y) || a.Tag(n) == tei.AppTag && a.App(n).Method != b.App(n-x+y).Method {
			return false
		}
	}
	return true
}

// sameRolls asks both entries what each witness reads, and reads only where that is written otherwise.
func (l *likeness) sameRolls(i int) bool {
	e, f := l.a.pieces[i].Entry, l.b.pieces[i].Entry
	known := map[[2]ir.Verdict]bool{}
	sameWords := func(x, y ir.Verdict) bool {
		x.Named, y.Named = ir.Unnamed, ir.Unnamed
		same, ok := known[[2]ir.Verdict{x, y}]
		if !ok {
			same = l.sameWords(e, f, x, y)
			known[[2]ir.Verdict{x, y}] = same
		}
		return same
	}
	for _, state := range states {
		was, is := l.a.Roll(e, state), l.b.Roll(f, state)
		hasStates := was.States || is.States
		if !sameWords(l.a.BaseVerdict(e, state), l.b.BaseVerdict(f, state)) && !l.readsSame(i, nil) {
			return false
		}
		for _, w := range l.suspects(was, is, sameWords(was.Others, is.Others)) {
			x, y := was.Of(w), is.Of(l.counterpart[w])
			several := hasStates && state == ir.Every && max(x.Named, y.Named) != ir.Unnamed
			switch {
			case sameWords(x, y) && !several:
			case l.a.SurelyAbsent(e, w) && l.b.SurelyAbsent(f, l.counterpart[w]):
			case !l.readsSame(i, w):
				return false
			}
		}
		if !hasStates {
			break
		}
	}
	return true
}

func (l *likeness) suspects(was, is *ir.Roll, othersAgree bool) (witnesses []*tei.WitnessInfo) {
	if !othersAgree {
		return l.individuals
	}
	for _, vote := range slices.Concat(was.Cited, is.Cited) {
		witnesses = append(witnesses, l.a.Doc.Witnesses().Lookup(vote.Witness.Siglum))
	}
	return witnesses
}

func (l *likeness) sameWords(e, f *ir.Entry, x, y ir.Verdict) bool {
	was, n := l.a.wordsOf(e, x)
	is, m := l.b.wordsOf(f, y)
	return was == is && was.kind != unknownWords && (was.markup == "" || l.sameMethods(n, m))
}

// words is what a verdict gives a witness.
type words struct {
	kind   wordsKind
	markup string
}

type wordsKind uint8

const (
	unknownWords wordsKind = iota
	baseWords
	ownWords
	lostWords
)

// wordsOf also returns the element that holds the markup.
func (h *half) wordsOf(e *ir.Entry, v ir.Verdict) (words, tei.Node) {
	d, reading := h.Doc, tei.None
	if v.Index >= 0 {
		reading, _ = nthReading(d, e.App, v.Index)
	}
	switch {
	case v.Standing == ir.NotExtant:
		return words{kind: lostWords}, reading
	case !isPlain(d, reading):
		return words{kind: unknownWords}, reading
	case v.Standing == ir.HasLemma && !e.Supplied:
		return words{kind: baseWords}, reading
	case reading != tei.None && !d.El(reading).Content().Empty():
		return words{ownWords, d.Raw(d.El(reading).Content())}, reading
	case e.Range().Empty():
		return words{kind: baseWords}, reading // nothing in place of nothing
	}
	return words{kind: ownWords}, reading
}

// readsSame walks both pieces, in every state.
func (l *likeness) readsSame(i int, w *tei.WitnessInfo) bool {
	p, q := l.a.pieces[i], l.b.pieces[i]
	return !slices.ContainsFunc(states[:], func(state ir.State) bool {
		was := l.a.read(ir.Who{Witness: w, State: state}, i, int(p.After), p.Range())
		is := l.b.read(ir.Who{Witness: l.counterpart[w], State: state}, i, int(q.After), q.Range())
		return was != is || l.a.walker.Extant() != l.b.walker.Extant()
	})
}
