package tei

import "maps"

// SameHabits reports whether two editions divide the same markup into the same words.
func (w Wording) SameHabits(other Wording) bool {
	return maps.Equal(w.marksJoins, other.marksJoins) && w.bareCaesurae == other.bareCaesurae
}
