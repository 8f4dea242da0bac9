package edit

import (
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// roll is how the editor keeps every witness's text: it calls the roll at an entry, changes the entry,
// and then has the witnesses named wherever they would otherwise read something else.
type roll struct {
	ed        *Editor
	witnesses []*tei.WitnessInfo
	rank      []int // by a witness's number, its place in the witness list, from 1
	columns   *ir.Columns
	states    []ir.State
	views     []ir.Who // each witness in each state
	recalled  answers
	usual     *roll // the same with only one state
}

// progress is what the editor has found and done so far.
type progress struct {
	hasLemmata   bool                  // most entries had a lem, so the base text follows no witness
	adopted      map[*ir.Entry]bool    // those that have another lemma
	named        map[*ir.Entry]answers // by prepare
	spaceFollows map[tei.Node]bool     // the entries after which a space has been put
	waiting      []*ir.Entry           // for the next round of flattening
	scratch      []*tei.WitnessInfo

	leftOut, seeming ir.Tally // the uncited witnesses that NameAll has not named; and those that now seem to agree
}

// answers has what each view reads at one entry.
type answers []ir.Answer

// newRoll leaves out the witnesses that are gone.
func newRoll(ed *Editor) *roll {
	d := ed.Doc
	usual := roll{ed: ed, rank: make([]int, len(d.Witnesses().All)+1)}
	for _, w := range inListOrder(d.Individuals()) {
		if gone := ed.Outcome.Dropped && ed.Outcome.Freed[w.Siglum]; !gone && !d.IsMereGroup(w) {
			usual.witnesses = append(usual.witnesses, w)
			usual.rank[w.Number] = len(usual.witnesses)
		}
	}
	usual.columns = ir.NewColumns(ed.Edition, usual.witnesses)
	all := usual.in(ir.Usual, ir.First, ir.Last, ir.Every)
	all.usual = usual.in(ir.Usual)
	return all
}

func (r roll) in(states ...ir.State) *roll {
	r.states = states
	for _, w := range r.witnesses {
		for _, state := range states {
			r.views = append(r.views, ir.Who{Witness: w, State: state})
		}
	}
	r.recalled = make(answers, len(r.views))
	return &r
}

// rollAt returns the roll to call at some entries. At most entries all states are alike, and one will do.
func (ed *Editor) rollAt(entries ...*ir.Entry) *roll {
	if ed.roll == nil {
		ed.roll = newRoll(ed)
	}
	if slices.ContainsFunc(entries, func(e *ir.Entry) bool { return ed.dependsOnState(e) || ed.LinkedWith(e) != nil }) {
		return ed.roll
	}
	return ed.roll.usual
}

// call returns what the witnesses read at an entry as it was before the pass.
func (r *roll) call(e *ir.Entry) answers {
	all := make(answers, len(r.views))
	for k, state := range r.states {
		r.columns.Answers(e, state, r.ed.readsCopyOf, func(i int, a ir.Answer) { all[i*len(r.states)+k] = a })
	}
	return all
}

// recall is call for the entry as it is now, taken by itself. Its answers hold until it is called again.
func (r *roll) recall(e *ir.Entry) answers {
	entry := r.ed.supposed(e)
	for k, state := range r.states {
		r.columns.Suppose(&entry, state, func(i int, a ir.Answer) { r.recalled[i*len(r.states)+k] = a })
	}
	return r.recalled
}

// answerFor is the answer of a witness that is to follow a reading; nil stands for the base text.
func answerFor(reading *ir.Reading) ir.Answer {
	switch {
	case reading == nil:
		return ir.Answer{Standing: ir.HasLemma}
	case reading.Kind.Is(tei.Lost):
		return ir.Answer{Standing: ir.NotExtant, Reading: reading}
	}
	return ir.Answer{Standing: ir.HasReading, Reading: reading}
}

// isPresent reports whether a witness has the text at an entry, if only to omit it.
func isPresent(a ir.Answer) bool { return a.Standing != ir.NotExtant && a.Standing != ir.Unconcerned }

// matters reports whether the entry decides what a witness reads: it is present, or lost by one of the readings.
func matters(a ir.Answer) bool { return isPresent(a) || a.Reading != nil }

// follow reports whether some witness follows a reading.
func (all answers) follow(reading *ir.Reading) bool {
	return slices.ContainsFunc(all, func(a ir.Answer) bool { return a.Reading == reading })
}

// statesDiffer reports whether some witness has one reading before a correction and another after it.
func (r *roll) statesDiffer(all answers) bool {
	for i, a := range all {
		if a.Reading != all[i-i%len(r.states)].Reading {
			return true
		}
	}
	return false
}

// astray returns the views that would not read what they should at an entry as it is now, or would no
// longer be known to. One that was uncited cannot go astray.
func (r *roll) astray(e *ir.Entry, want answers) (views []int, now answers) {
	now = r.recall(e)
	for i := range want {
		if matters(want[i]) && !want[i].Uncited && (now[i].Uncited || !r.agrees(want[i], now[i])) {
			views = append(views, i)
		}
	}
	return views, now
}

func (r *roll) agrees(want, got ir.Answer) bool {
	if isPresent(want) != isPresent(got) {
		return false
	}
	if want.Reading != nil && got.Reading != nil && r.isEmpty(want.Reading) && r.isEmpty(got.Reading) {
		return true
	}
	if want.Reading != nil || want.Standing == ir.HasLemma {
		return got.Reading == want.Reading || want.Reading == nil && got.Standing == ir.HasLemma
	}
	return got.Standing == ir.HasNothing || got.Reading != nil && r.isOmission(got.Reading)
}

// isOmission reports whether a reading is empty, and says no more than that.
func (r *roll) isOmission(reading *ir.Reading) bool {
	return r.isEmpty(reading) && reading.Kind&^tei.Omitted == 0 && reading.Seq == 0 && reading.Hand == ""
}

func (r *roll) isEmpty(reading *ir.Reading) bool {
	standsForText := reading.IsLemma() && !reading.Entry.InPlace || reading.Kind.Is(tei.Copy)
	return !standsForText && len(r.ed.ContentOf(reading)) == 0
}

// restore names witnesses until each reads what it should, and warns if that cannot be done.
func (r *roll) restore(e *ir.Entry, want answers) {
	if !r.tryRestore(e, want) {
		r.ed.Warn(e.App, diag.NotTransformed, "no sigla can say who reads what at this entry once it is changed; tell the witness's readings apart by varSeq")
	}
	r.keepUncited(e, want)
}

func (r *roll) tryRestore(e *ir.Entry, want answers) bool {
	// The hands of a manuscript follow it, so they may go astray only once it is right.
	for range 2 {
		if r.nameUntilRight(e, want) {
			return true
		}
		r.numberStates(e, want)
	}
	return r.nameUntilRight(e, want) || r.qualifyDetails(e, want) && r.nameUntilRight(e, want)
}

// statesOf returns the answers of one view's witness, in all its states.
func (r *roll) statesOf(all answers, view int) answers {
	first := view - view%len(r.states)
	return all[first : first+len(r.states)]
}

func (r *roll) nameUntilRight(e *ir.Entry, want answers) bool {
	// Naming a manuscript names its hands too, and naming a group its members, who may then need names of their own.
	const rounds = 8
	seen := witnessSet{}
	for range rounds {
		views, now := r.astray(e, want)
		if len(views) == 0 {
			return true
		}
		views = r.outermost(views, seen)
		joining := map[*ir.Reading][]*tei.WitnessInfo{}
		for _, i := range views {
			w := r.views[i].Witness
			if wrong := now[i].Reading; wrong != nil && !r.statesOf(want, i).follow(wrong) {
				had := wrong.Sigla
				if r.uncite(wrong, w); wrong.Sigla == "" && had != "" && !wrong.IsLemma() && !want.follow(wrong) {
					r.ed.disown(wrong, had)
				}
			} else if right := want[i].Reading; wrong != nil && right != nil && r.views[i].State == ir.Usual && r.namedBy(right)[w] {
				r.ed.moveBefore(right, wrong) // of a witness's readings, the first is the one that it is cited for
			}
			if want[i].Reading == nil {
				want[i] = answerFor(r.readingFor(e, want[i]))
			}
			joining[want[i].Reading] = append(joining[want[i].Reading], w)
		}
		for _, reading := range r.ed.Readings(e) {
			r.cite(reading, joining[reading]...)
		}
	}
	return false
}

// outermost leaves out the views that may come right by themselves, since their group or manuscript
// is astray for the first time, and about to be named.
func (r *roll) outermost(views []int, seen witnessSet) []int {
	first := witnessSet{}
	for _, i := range views {
		first[r.views[i].Witness] = !seen[r.views[i].Witness]
	}
	for w := range first {
		seen[w] = true
	}
	return slices.DeleteFunc(views, func(i int) bool { return r.isPartOf(r.views[i].Witness, first) })
}

// readingFor returns the reading to name a witness at that has had the base text, or nothing, without one.
func (r *roll) readingFor(e *ir.Entry, a ir.Answer) *ir.Reading {
	if a.Standing == ir.HasLemma {
		return r.lemma(e)
	}
	for _, reading := range r.ed.Readings(e) {
		if r.isOmission(reading) && (reading.IsLemma() || r.ed.sameDescription(reading, nil)) {
			return reading
		}
	}
	return r.ed.addReading(e, nil)
}

// dependsOnState reports whether who reads what at an entry may differ from one state to another.
func (ed *Editor) dependsOnState(e *ir.Entry) bool {
	if r := e.Within(); r != nil && ed.dependsOnState(r.Entry) {
		return true
	}
	for outer := range ed.Enclosing(e) {
		if ed.Roll(outer, ir.Usual).States {
			return true
		}
	}
	return ed.Roll(e, ir.Usual).States
}
