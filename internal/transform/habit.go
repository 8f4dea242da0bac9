package transform

import (
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/ir"
	"github.com/teiconv/teiconv/ir/edit"
)

// inOneHabit makes all passes read silence by the habit that the first one finds, and adds a pass that warns if
// the result would be read by another. With namesAll, whoever agrees has been named.
func inOneHabit(passes []edit.Pass, namesAll bool) []edit.Pass {
	var habit *ir.Habit
	for i, pass := range passes {
		passes[i].Apply = func(ed *edit.Editor) error {
			if habit == nil {
				habit = new(ed.Habit())
			}
			ed.KeepHabit(*habit)
			return pass.Apply(ed)
		}
	}
	return append(passes, edit.Pass{Apply: func(ed *edit.Editor) error {
		now := ir.HabitOf(ed.Doc)
		if now == *habit {
			return nil
		}
		uncitedOnlyBy(ed.Edition, *habit, now).Warn(ed.Edition, diag.UncitedWitness, "the result looks like a negative "+
			"apparatus, so witnesses that were uncited now seem to agree (%s); read it with --silence unknown")
		if !namesAll {
			uncitedOnlyBy(ed.Edition, now, *habit).Warn(ed.Edition, diag.UncitedWitness, "the result looks like a positive "+
				"apparatus, so witnesses that agreed now seem uncited (%s); add --positive to name them")
		}
		return nil
	}})
}

// uncitedOnlyBy counts where one habit leaves witnesses uncited, and the other does not.
func uncitedOnlyBy(ed *ir.Edition, one, other ir.Habit) *ir.Tally {
	tally, columns := new(ir.Tally), ir.NewColumns(ed, ed.Doc.Individuals())
	for e := range ed.All() {
		ed.KeepHabit(other)
		otherwise := ed.SilenceAt(e)
		if ed.KeepHabit(one); ed.SilenceAt(e) == otherwise {
			continue
		}
		columns.Fill(e, ir.Usual)
		for i, w := range columns.Witnesses {
			if v := columns.Verdicts[i]; v.Uncited && !otherwise.Hides(w, v) {
				tally.Add(w, e.App)
			}
		}
	}
	return tally
}
