package lemma

// Stage is one way of looking for a lemma.
type Stage uint8

// The stages, from the surest down.
const (
	Whole Stage = iota // whole words: as written, then folded
	Short              // as an abbreviation
	Part               // inside words
)

// Scope is where to look: a match lies within one range, and shares a character with the other.
type Scope struct{ Within, Touching Range }

// In returns the scope of the matches that lie in r.
func In(r Range) Scope { return Scope{r, r} }

// window returns the part of the key that holds the matches of that length.
func (v *view) window(s Scope, length int) Range {
	within, touching := v.cover(s.Within), v.cover(s.Touching)
	if touching.Empty() {
		return Range{}
	}
	return Range{touching.Start - length + 1, touching.End + length - 1}.Within(within)
}

func (v *view) cover(r Range) Range { return Range{v.before(r.Start), v.before(r.End)} }

// Search looks for a lemma in one way.
func (p *Passage) Search(q *Quote, s Scope, stage Stage) Hits {
	switch stage {
	case Whole:
		return p.whole(q, s)
	case Short:
		return p.shortened(q, s)
	default:
		return p.part(q, s)
	}
}

func (p *Passage) whole(q *Quote, s Scope) Hits {
	if hits := p.Literal(q.words, s, AtWords); hits.Len() > 0 {
		return hits
	}
	if lead, trail := q.joins(); lead || trail {
		if hits := p.folded(q, s, edgeFor(lead), edgeFor(trail)); hits.Len() > 0 {
			return hits
		}
	}
	return p.folded(q, s, wholeWord(), wholeWord())
}

func edgeFor(joins bool) edge {
	if joins {
		return joined()
	}
	return wholeWord()
}

// part takes all the matches inside words together: without word boundaries, a match that is exact
// by chance is no better than one that is folded.
func (p *Passage) part(q *Quote, s Scope) Hits {
	exact := p.literal(pattern{q.words, anyLetter(), anyLetter()}, s)
	if folded := p.folded(q, s, anyLetter(), anyLetter()); folded.Len() > exact.Len() {
		return folded
	}
	return exact
}

func (p *Passage) folded(q *Quote, s Scope, lead, trail edge) Hits {
	return p.inForms(q, s, Folded, func(f form, v *view) (hits Hits) {
		key := q.key(f)
		for _, r := range v.find(pattern{key, lead, trail}, v.window(s, len(key))) {
			if !hits.add(p.unfold(v, r)) {
				break
			}
		}
		return hits
	})
}

// inForms gathers the matches on both sides of the choices, and drops accents only if there are none.
func (p *Passage) inForms(q *Quote, s Scope, verdict Verdict, search func(form, *view) Hits) Hits {
	hits := Hits{Verdict: verdict}
	for _, forms := range q.forms(p) {
		for _, f := range forms {
			found := search(f, p.viewOver(f, s.Within))
			for i, r := range found.list {
				found.list[i] = p.overChoices(r)
			}
			hits.merge(found)
		}
		if hits.Len() > 0 {
			break
		}
	}
	return hits
}
