package ir

import (
	"cmp"
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// Silence is the user's word on what it means that an entry does not name a witness.
type Silence uint8

// The meanings.
const (
	AsHabit Silence = iota // the edition's habit decides
	Agrees                 // the witness has the lemma, unless that is a conjecture
	Unknown                // nothing can be said of it
)

// Habit is how an edition attributes its lemmata.
type Habit struct {
	Positive bool // most lemmata name their witnesses, and not just the base manuscript
	Headed   bool // they do so on a rdg that repeats the lem, as collation tools write it
	Credits  bool // most lemmata name a scholar instead, so that is no sign of a conjecture
}

// Habit returns that of the edition.
func (ed *Edition) Habit() Habit {
	if ed.habit == nil {
		ed.KeepHabit(HabitOf(ed.Doc))
	}
	return *ed.habit
}

// KeepHabit settles the habit, for an edition that is halfway through a transformation.
func (ed *Edition) KeepHabit(h Habit) { ed.habit = &h }

// HabitOf looks at all entries of a document.
func HabitOf(d *tei.Document) Habit {
	var entries, credited, untelling, headed, naming, onlyBase int
	var readings []tei.Attribution
	alone := map[*tei.WitnessInfo]int{} // how many lemmata name nobody else
	for _, app := range d.Apps {
		if readings = d.Readings(app.Node, readings[:0]); len(readings) == 0 || IsLaterPiece(d, app.Node) {
			continue
		}
		entries++
		lem := d.Lemma(app.Node)
		i := slices.IndexFunc(readings, func(r tei.Attribution) bool { return r.Node == lem })
		switch {
		case i < 0 && app.Method == tei.PSM && len(readings) == 1:
			untelling++ // an addition looks the same in any habit
		case i < 0:
			// Segmentation without a lemma has to name everybody.
			naming += count(app.Method == tei.PSM && tei.Unattributed(readings) < 0)
		case isRepeated(d, lem, readings) && !IsPiece(d, app.Node):
			headed++
		case readings[i].Sigla != "":
			naming++
			if named := d.Witnesses().Named(readings[i].Sigla); len(named) == 1 && len(named[0].Members) == 0 {
				ms := cmp.Or(named[0].Manuscript, named[0])
				alone[ms]++
				onlyBase = max(onlyBase, alone[ms])
			}
		case readings[i].Attributed:
			untelling++
			credited += count(d.Authority(lem) != "")
		}
	}
	// An editor who follows one manuscript leaves it now and then, and names another.
	beyondBase := 4*(naming-onlyBase) > naming
	mostName := 2*(naming+headed) > entries-untelling
	isHeaded := mostName && headed > max(1, naming)
	return Habit{Positive: isHeaded || mostName && beyondBase, Headed: isHeaded, Credits: 2*credited > entries}
}

// isRepeated reports whether a rdg of whole witnesses is written just like the lem. One state of a manuscript often is.
func isRepeated(d *tei.Document, lem tei.Node, readings []tei.Attribution) bool {
	written := d.Raw(d.El(lem).Content())
	return written != "" && slices.ContainsFunc(readings, func(r tei.Attribution) bool {
		if r.Node == lem || d.Raw(d.El(r.Node).Content()) != written {
			return false
		}
		named := d.Witnesses().Named(r.Sigla)
		return len(named) > 1 || len(named) == 1 && named[0].Manuscript == nil && d.NatureOf(r) == tei.Nature{}
	})
}

// Silent says of whom an entry knows nothing, among the witnesses that it does not name.
type Silent struct {
	ed        *Edition
	ofLemma   bool // those who fall back on its lemma
	ofNothing bool // those that it leaves nothing
	ofNever   bool // those that no reading of the edition names
}

// SilenceAt returns what silence means at an entry, as it was read.
func (ed *Edition) SilenceAt(e *Entry) Silent {
	s := ed.statement(e)
	defer s.release()
	return s.silence()
}

func (s *statement) silence() Silent {
	ed, all := s.ed, s.ed.Silence == Unknown
	var habit Habit
	if ed.Silence == AsHabit {
		habit = ed.Habit()
	}
	if s.lem >= 0 {
		leavesNothing := slices.ContainsFunc(s.claims, func(c claim) bool { return c.Kind.Is(tei.Silence) })
		return Silent{ed, all || s.lemmaIsClosed(habit), all || leavesNothing, habit.Positive}
	}
	// Collation tools write an omission as a reading, so there silence is none.
	all = all || habit.Headed
	// In a negative apparatus the copy-text is never named, and lacks an addition just as the base text does.
	return Silent{ed, all, all, habit.Positive || s.inPlace && s.base >= 0}
}

// lemmaIsClosed reports whether the lemma is of those that it names, and of nobody else.
func (s *statement) lemmaIsClosed(habit Habit) bool {
	ed := s.ed
	lem := s.claims[s.lem]
	switch {
	case lem.Sigla != "":
		namesNobody := len(s.named(s.lem)) == 0 // P4 writes wit="[unattested]"
		return namesNobody || habit.Positive
	case lem.Kind.Is(tei.Conjecture), lem.Attributed && ed.Doc.Authority(lem.Node) != "" && !ed.Habit().Credits:
		return true
	}
	return habit.Headed
}

// MayHide reports whether any witness can be uncited at the entry.
func (s Silent) MayHide() bool { return s.ofLemma || s.ofNothing || s.ofNever }

// Hides reports whether a witness with that verdict is uncited: it has a running text, but no testimony.
func (s Silent) Hides(w *tei.WitnessInfo, v Verdict) bool {
	if !v.Fallback || w == nil || v.Standing != HasLemma && v.Standing != HasNothing {
		return false
	}
	if s.ofNever && s.ed.IsNeverNamed(w) {
		return true
	}
	return v.Standing == HasLemma && s.ofLemma || v.Standing == HasNothing && s.ofNothing
}

// IsNeverNamed reports whether no reading and no mark names a witness, or one of its hands, groups or members.
func (ed *Edition) IsNeverNamed(w *tei.WitnessInfo) bool {
	if w.Citations > 0 {
		return false
	}
	never, known := ed.neverNamed[w]
	if !known {
		ms := cmp.Or(w.Manuscript, w)
		kin := slices.Concat(append([][]*tei.WitnessInfo{{ms}, ms.Hands, w.Members, ed.leavesOf(w)}, ed.GroupsOf(w)...)...)
		never = !slices.ContainsFunc(kin, func(w *tei.WitnessInfo) bool { return w.Citations > 0 })
		if ed.neverNamed == nil {
			ed.neverNamed = map[*tei.WitnessInfo]bool{}
		}
		ed.neverNamed[w] = never
	}
	return never
}
