package verify

import (
	"slices"
	"strings"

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
	marked, telling := l.marked[e], states[:]
	if !slices.Equal(marked, l.marked[f]) {
		marked = slices.Concat(marked, l.marked[f])
	}
	if len(marked) > 0 && l.a.hasOneState(i) && l.b.hasOneState(i) {
		telling = states[ir.Every:] // it shows the piece even in a deletion
	}
	for _, w := range marked {
		if !l.readsSame(i, w, telling) {
			return false
		}
	}
	return identical || l.sameRolls(i)
}

// hasOneState reports whether nothing in a piece is corrected.
func (h *half) hasOneState(i int) bool {
	p, d := h.pieces[i], h.Doc
	for n := p.Entry.App; n < d.El(p.Entry.App).After; n++ {
		if d.Is(n, tei.Layered) || n > p.Entry.App && d.Tag(n) == tei.AppTag {
			return false
		}
	}
	return int(p.After) == i+1 && !strings.Contains(d.Raw(p.Range()), "<") && !h.Roll(p.Entry, ir.Usual).States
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
	// A hint may come before the first child.
	x, y := a.El(e.Lemma), b.El(f.Lemma)
	sameBefore := a.Src[a.El(e.App+1).Start:x.Start] == b.Src[b.El(f.App+1).Start:y.Start]
	sameAfter := a.Src[x.InnerEnd:a.El(e.App).InnerEnd] == b.Src[y.InnerEnd:b.El(f.App).InnerEnd]
	if !sameBefore || !sameAfter || withoutQualifier(a, e.Lemma) != withoutQualifier(b, f.Lemma) {
		return false
	}
	// The words of the lem are compared as base text. Here it matters only what kind of reading they make it.
	if a.Raw(x.Content()) != b.Raw(y.Content()) && (e.Supplied || !l.sameKindOfLem(e, f)) {
		return false
	}
	return l.sameMethods(e.App+1, e.Lemma, f.App+1) && l.sameMethods(x.After, a.El(e.App).After, y.After)
}

// withoutQualifier returns the start tag of a lem without its n, which only says where the lemma is.
func withoutQualifier(d *tei.Document, lem tei.Node) string {
	el := d.El(lem)
	if n, found := d.Attr(lem, "n"); found {
		return d.Src[el.Start:n.Span.Start] + d.Src[n.Span.End:el.Inner]
	}
	return d.Src[el.Start:el.Inner]
}

func (l *likeness) sameKindOfLem(e, f *ir.Entry) bool {
	a, b := l.a.Doc, l.b.Doc
	was, is := a.Readings(e.App, nil), b.Readings(f.App, nil)
	return len(a.Details(e.App, nil))+len(b.Details(f.App, nil)) == 0 && slices.EqualFunc(was, is, func(x, y tei.Attribution) bool {
		return x.Sigla == y.Sigla && x.Attributed == y.Attributed && (x.Node != e.Lemma || a.NatureOf(x) == b.NatureOf(y))
	})
}

// sameMethods is for the same markup in both editions: the elements from first up to last, and
// those from other on. The entries among them must be taken the same way.
func (l *likeness) sameMethods(first, last, other tei.Node) bool {
	a, b := l.a.Doc, l.b.Doc
	for n := first; n < last; n, other = n+1, other+1 {
		if a.Tag(n) != b.Tag(other) || a.Tag(n) == tei.AppTag && a.App(n).Method != b.App(other).Method {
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
	for k, state := range states {
		was, is := l.a.Roll(e, state), l.b.Roll(f, state)
		hasStates, settled := was.States || is.States, states[:] // by these two rolls
		if hasStates {
			settled = states[k : k+1]
		}
		if !sameWords(l.a.BaseVerdict(e, state), l.b.BaseVerdict(f, state)) && !l.readsSame(i, nil, settled) {
			return false
		}
		allHaveSeveral := hasStates && state == ir.Every && (othersChange(l.a.Edition, e) || othersChange(l.b.Edition, f))
		for _, w := range l.suspects(was, is, !allHaveSeveral && sameWords(was.Others, is.Others)) {
			x, y := was.Of(w), is.Of(l.counterpart[w])
			several := allHaveSeveral || hasStates && state == ir.Every && max(x.Named, y.Named) != ir.Unnamed
			switch {
			case sameWords(x, y) && !several:
			case l.a.SurelyAbsent(e, w) && l.b.SurelyAbsent(f, l.counterpart[w]):
			case !l.readsSame(i, w, settled):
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
	for _, vote := range was.Cited {
		witnesses = append(witnesses, vote.Witness)
	}
	for _, vote := range is.Cited {
		if w := l.a.Doc.Witnesses().Lookup(vote.Witness.Siglum); was.Of(w) == was.Others {
			witnesses = append(witnesses, w)
		}
	}
	return witnesses
}

func (l *likeness) sameWords(e, f *ir.Entry, x, y ir.Verdict) bool {
	was, n := l.a.wordsOf(e, x)
	is, m := l.b.wordsOf(f, y)
	return was == is && was.kind != unknownWords && (was.markup == "" || l.sameMethods(n+1, l.a.Doc.El(n).After, m+1))
}

// given is what a verdict gives a witness.
type given struct {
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
func (h *half) wordsOf(e *ir.Entry, v ir.Verdict) (given, tei.Node) {
	d, reading := h.Doc, tei.None
	if v.Index >= 0 {
		reading, _ = nthReading(d, e.App, v.Index)
	}
	switch {
	case v.Standing == ir.NotExtant:
		return given{kind: lostWords}, reading
	case !isPlain(d, reading):
		return given{kind: unknownWords}, reading
	case v.Standing == ir.HasLemma && !e.Supplied:
		return given{kind: baseWords}, reading
	case reading != tei.None && !d.El(reading).Content().Empty():
		return given{ownWords, d.Raw(d.El(reading).Content())}, reading
	case e.Range().Empty():
		return given{kind: baseWords}, reading // nothing in place of nothing
	}
	return given{kind: ownWords}, reading
}

// readsSame walks both pieces.
func (l *likeness) readsSame(i int, w *tei.WitnessInfo, in []ir.State) bool {
	p, q := l.a.pieces[i], l.b.pieces[i]
	return !slices.ContainsFunc(in, func(state ir.State) bool {
		was := l.a.read(ir.Who{Witness: w, State: state}, i, int(p.After), p.Range())
		is := l.b.read(ir.Who{Witness: l.counterpart[w], State: state}, i, int(q.After), q.Range())
		return was != is || l.a.walker.Extant() != l.b.walker.Extant()
	})
}
