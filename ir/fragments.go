package ir

import "github.com/teiconv/teiconv/internal/tei"

// fragment is a witness that is not extant everywhere, with what lies ahead of it.
type fragment struct {
	witness  int
	marks    []Mark
	absences []Absence
}

// fragmentsOf returns those of the witnesses that have an index.
func (ed *Edition) fragmentsOf(witnesses []*tei.WitnessInfo, index map[*tei.WitnessInfo]int) (fragments []fragment) {
	for _, w := range witnesses {
		if i, wanted := index[w]; wanted {
			fragments = append(fragments, fragment{i, ed.MarksOf(w), ed.Absences(w)})
		}
	}
	return fragments
}

func indexesOf(witnesses []*tei.WitnessInfo) map[*tei.WitnessInfo]int {
	index := make(map[*tei.WitnessInfo]int, len(witnesses))
	for i, w := range witnesses {
		index[w] = i
	}
	return index
}

// extentIn returns isExtant or isAbsent; or isAlone if the witness breaks off or resumes in or beside the span.
func (f *fragment) extentIn(span tei.Span) int {
	for len(f.marks) > 0 && f.marks[0].At < span.Start {
		f.marks = f.marks[1:]
	}
	for len(f.absences) > 0 && f.absences[0].To < span.Start {
		f.absences = f.absences[1:]
	}
	switch {
	case len(f.marks) > 0 && f.marks[0].At <= span.End:
		return isAlone
	case len(f.absences) == 0 || f.absences[0].From > span.End:
		return isExtant
	case f.absences[0].From < span.Start && span.End < f.absences[0].To:
		return isAbsent
	}
	return isAlone
}
