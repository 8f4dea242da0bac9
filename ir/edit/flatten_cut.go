package edit

import (
	"cmp"
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// cutter cuts a long entry at the entries inside it. Each of those gets a share of the long one's
// readings, and so does a new entry for each stretch of text between them.
type cutter struct {
	flattener
	long    *ir.Entry
	lemma   *ir.Reading
	answers answers
	shares  map[*ir.Reading][]Content
	whole   []*ir.Reading // those that cannot be cut
	heirs   map[*ir.Reading][]*ir.Reading
	pieces  []*ir.Entry
	agreed  bool // at the stretch in hand, all witnesses have the lemma in all their states
}

// cut reports whether TEI has room for the pieces.
func (f flattener) cut(long *ir.Entry) bool {
	ed := f.ed
	stretches := ed.stretchesOf(long)
	if stretches == nil {
		return false
	}
	c := cutter{flattener: f, long: long, answers: f.prepare(long), shares: map[*ir.Reading][]Content{}, heirs: map[*ir.Reading][]*ir.Reading{}}
	f.giveLemma(long, c.answers)
	c.lemma = ed.LemmaOf(long)
	f.part(slices.DeleteFunc(ed.Chain(long), func(piece *ir.Entry) bool { return piece == long }))
	ed.unlink(long)
	c.whole = c.shareOut(stretches)
	for i, s := range stretches {
		c.piece(s, i, len(stretches))
	}
	c.insert()
	for _, r := range ed.Readings(long) {
		if heirs := c.heirs[r]; len(heirs) > 0 {
			ed.bequeath(r, heirs[:1])
		}
	}
	if len(c.pieces) > 0 {
		ed.bequeathEntry(long, c.pieces[0])
	}
	ed.dissolve(long)
	return true
}

// shareOut cuts each reading, and returns those that cannot be cut: they leave the whole lemma out, and stand beside it.
func (c *cutter) shareOut(stretches []stretch) (whole []*ir.Reading) {
	ed := c.ed
	for _, r := range ed.Readings(c.long) {
		content, shares := ed.ContentOf(r), make([]Content, len(stretches))
		switch {
		case r == c.lemma:
			continue
		case c.turnsOnce(r):
			// A lacuna begins with the lemma or ends with it, and so does an excerpt.
			at := 0
			if ed.Doc.Resumes(ed.Doc.Marks(r.Node)[0]) != r.Kind.Is(tei.Bounds) {
				at = len(shares) - 1
			}
			shares[at] = content
		case r.Kind.Is(tei.Bounds):
			marks := ed.Doc.Marks(r.Node)
			shares[0] = Source(ed.Doc.El(marks[0]).Span())
			shares[len(shares)-1] = append(shares[len(shares)-1], Source(tei.Span{Start: ed.Doc.El(marks[0]).End, End: ed.Doc.El(r.Node).InnerEnd})...)
		case r.Kind.Is(tei.Lost | tei.Label):
			for i := range shares {
				shares[i] = content.Again()
			}
			shares[0] = content
		default:
			if cut := ed.share(r, stretches); cut != nil {
				shares = cut
			} else {
				whole = append(whole, r)
			}
		}
		c.shares[r] = shares
	}
	// The readings of a witness before and after correction must stay in one entry.
	for i := 0; i < len(whole); i++ {
		for _, r := range ed.Readings(c.long) {
			if r != c.lemma && !slices.Contains(whole, r) && !r.Kind.Is(tei.Lost|tei.Bounds) && c.shareWitness(r, whole[i]) {
				whole, c.shares[r] = append(whole, r), make([]Content, len(stretches))
			}
		}
	}
	slices.SortFunc(whole, func(a, b *ir.Reading) int { return cmp.Compare(a.Node, b.Node) })
	return whole
}

// piece gives one stretch its shares of the readings.
func (c *cutter) piece(s stretch, index, count int) {
	ed, e := c.ed, s.Entry
	want := slices.Clone(c.answers)
	var lemma *ir.Reading
	if e == nil {
		e = ed.newEntry(c.long)
		lemma = ed.addLike(e, c.lemma, Source(s.Source))
		ed.makeLemma(lemma)
		c.redirect(want, c.lemma, answerFor(lemma))
	} else {
		own := c.prepare(e)
		c.giveLemma(e, own)
		lemma = ed.LemmaOf(e)
		for i, a := range c.answers {
			if a.Reading == c.lemma || a.Reading == nil || a.Standing == ir.HasLemma {
				want[i] = own[i]
			}
		}
	}
	c.agreed = !slices.ContainsFunc(ed.Readings(c.long), func(r *ir.Reading) bool {
		return r != c.lemma && r.Sigla != "" && ed.Spelled(c.shares[r][index]) != ed.Spelled(ed.ContentOf(lemma))
	})
	for _, r := range ed.Readings(c.long) {
		if r != c.lemma {
			c.give(e, r, c.shares[r][index], want, index == count-1)
		}
	}
	lost := lossDetails(ed, c.long)
	if s.Entry == nil && len(ed.Readings(e)) == 1 && len(c.whole) == 0 && !ed.holdsMark(s.Source) && len(lost) == 0 {
		return
	}
	if len(c.pieces) > 0 {
		for _, detail := range lost {
			ed.repeatDetail(detail, e, nil)
		}
	}
	if c.restore(e, want); s.Entry == nil {
		ed.Replace(s.Source, Content{{Entry: e}})
	}
	c.pieces, c.heirs[c.lemma] = append(c.pieces, e), append(c.heirs[c.lemma], lemma)
}

// give adds a share to a piece, unless the piece has those words already.
func (c *cutter) give(e *ir.Entry, r *ir.Reading, share Content, want answers, last bool) {
	ed := c.ed
	if len(share) == 0 && (c.turnsOnce(r) || r.Kind.Is(tei.Bounds)) {
		c.redirect(want, r, ir.Answer{Standing: ir.NotExtant})
		return
	}
	if slices.Contains(c.whole, r) && r.Sigla != "" && !c.shareWitness(r, c.lemma) {
		// What else there is to say of it is said where its words now stand.
		c.redirect(want, r, ir.Answer{Standing: ir.HasNothing})
		return
	}
	heir := c.twin(e, r, share)
	// A reading that differs from the lemma only in white space must still be somewhere.
	if heir == nil || heir.IsLemma() && last && len(c.heirs[r]) == 0 {
		heir = ed.addLike(e, r, share)
		c.passOnDetails(r, heir)
		if e.App != c.long.App && ed.attributeOf(heir, "type") == "" {
			ed.describe(heir, "type", ed.Doc.Value(c.long.App, "type"))
		}
	} else if heir.Sigla != "" {
		c.cite(heir, ed.Doc.Witnesses().Named(r.Sigla)...)
	}
	if c.redirect(want, r, answerFor(heir)); !heir.IsLemma() {
		c.heirs[r] = append(c.heirs[r], heir)
	}
}

// passOnDetails gives the first share of a reading its id and its remarks, and tells the later ones their state.
func (c *cutter) passOnDetails(r, heir *ir.Reading) {
	if len(c.heirs[r]) == 0 && !slices.Contains(c.whole, r) {
		c.ed.bequeath(r, []*ir.Reading{heir})
		return
	}
	for _, detail := range c.ed.details(c.long) {
		if detail.Reading != r.Node || !detail.Kind.IsState() {
			continue
		}
		named := c.namedBy(r)
		if detail.Sigla == "" || slices.ContainsFunc(c.ed.Doc.Witnesses().Named(detail.Sigla), func(w *tei.WitnessInfo) bool { return named[w] }) {
			c.ed.repeatDetail(detail, heir.Entry, heir)
		}
	}
}

// twin returns the reading of a piece that has the same words as a share, and says nothing else of them.
func (c *cutter) twin(e *ir.Entry, r *ir.Reading, share Content) *ir.Reading {
	ed, spelled := c.ed, c.ed.Spelled(share)
	hasStates := r.Hand != "" || r.Seq != 0 || r.Sigla != "" && c.statesDiffer(c.answers)
	if r.Kind.Is(tei.Lost) || holdsExtent(ed, r) || hasStates && !c.agreed {
		return nil
	}
	for _, other := range ed.Readings(e) {
		plain := other.IsLemma() || r.Sigla != "" && other.Sigla != "" && ed.sameDescription(r, other)
		if plain && !holdsExtent(ed, other) && !other.Kind.Is(tei.Lost) && ed.Spelled(ed.ContentOf(other)) == spelled {
			return other
		}
	}
	return nil
}

func (c *cutter) redirect(want answers, from *ir.Reading, to ir.Answer) {
	for i, a := range c.answers {
		if a.Reading == from {
			want[i] = to
		}
	}
}

// insert makes an entry beside the lemma for the readings that could not be cut.
func (c *cutter) insert() {
	if len(c.whole) == 0 {
		return
	}
	ed, source := c.ed, c.ed.Doc.El(c.long.App).Span()
	e, want := ed.newEntry(c.long), slices.Clone(c.answers)
	ed.makeLemma(ed.addReading(e, nil))
	for i, a := range want {
		if matters(a) {
			want[i] = answerFor(ed.LemmaOf(e))
		}
	}
	for _, r := range c.whole {
		heir := ed.addLike(e, r, ed.ContentOf(r))
		c.redirect(want, r, answerFor(heir))
		c.heirs[r] = []*ir.Reading{heir}
		ed.bequeath(r, c.heirs[r])
	}
	c.restore(e, want)
	both := Content{{Entry: c.long}, {Entry: e}}
	// A witness that begins in one of them is extant from the start of the long lemma.
	begins := slices.ContainsFunc(c.whole, func(r *ir.Reading) bool { return holdsExtent(ed, r) && ed.Doc.Resumes(ed.Doc.Marks(r.Node)[0]) })
	if begins || !ed.spacedBefore(source.Start) {
		slices.Reverse(both)
	}
	ed.Replace(source, both)
}

// turnsOnce reports whether a reading is nothing but one mark at which its witnesses break off or resume.
func (c *cutter) turnsOnce(r *ir.Reading) bool {
	return holdsExtent(c.ed, r) && len(c.ed.Doc.Marks(r.Node)) == 1 && !c.ed.HasWords(c.ed.ContentOf(r))
}

// shareWitness reports whether some witness has a in one state and b in another.
func (c *cutter) shareWitness(a, b *ir.Reading) bool {
	for states := range slices.Chunk(c.answers, len(c.states)) {
		if states.follow(a) && states.follow(b) {
			return true
		}
	}
	return false
}
