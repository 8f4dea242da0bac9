package align

import (
	"slices"
	"strings"
	"unicode"
)

// crossing is what one witness reads in two entries whose lemmata are head+shared and shared+tail.
type crossing struct {
	head, shared, tail string
	first, second      string // the readings
	leads              bool   // the neighbour's reading is the first, and the second is being cut
}

func (r *Request) crossing(at int, n Neighbour) crossing {
	at = min(max(at, 0), len(r.Lemma))
	before, after := r.Lemma[:at], r.Lemma[at:]
	if n.Leads {
		return crossing{withoutEnd(n.Lemma, before), before, after, n.Reading, r.Reading, true}
	}
	return crossing{before, after, withoutStart(n.Lemma, after), r.Reading, n.Reading, false}
}

// withoutEnd takes the shared stretch off a lemma. The two may differ in white space, since the
// tags between two blocks can lie in one entry and not in the other.
func withoutEnd(lemma, shared string) string {
	if head, found := strings.CutSuffix(lemma, shared); found {
		return head
	}
	return lemma[:lastBytes(lemma, solidBytes(shared))]
}

func withoutStart(lemma, shared string) string {
	if tail, found := strings.CutPrefix(lemma, shared); found {
		return tail
	}
	return lemma[skipSpaceBack(lemma, lastBytes(lemma, solidBytes(lemma)-solidBytes(shared))):]
}

// solidBytes counts the bytes that are not white space.
func solidBytes(s string) (count int) {
	for i := range len(s) {
		if !isSpace(s[i]) {
			count++
		}
	}
	return count
}

// agree moves the cut to the place that most neighbours accept, no earlier than floor, and lists
// the others. It reports whether any neighbour agrees.
func (r *Request) agree(reading *text, point Point, cut *Cut, floor int) bool {
	if len(point.Neighbours) == 0 {
		return false
	}
	floor = skipSpaceBack(r.Reading, floor)
	accepted := make([][]int, len(point.Neighbours))
	for i, n := range point.Neighbours {
		x := r.crossing(point.At, n)
		accepted[i] = slices.DeleteFunc(x.places(reading, cut.At), func(at int) bool { return at < floor })
	}
	place, found := mostAccepted(accepted)
	for i, places := range accepted {
		if !slices.Contains(places, place) {
			cut.Disagree = append(cut.Disagree, i)
		}
	}
	if found {
		cut.At = r.sideOfSpace(point, place)
	}
	return found
}

// mostAccepted takes each neighbour's places, best first.
func mostAccepted(accepted [][]int) (place int, found bool) {
	if len(accepted) == 1 && len(accepted[0]) > 0 {
		return accepted[0][0], true
	}
	const vote = 1 << 20 // outweighs every order of preference
	votes, most := map[int]int{}, 0
	for _, places := range accepted {
		for order, at := range places {
			if votes[at] += vote - order; votes[at] > most {
				place, most = at, votes[at]
			}
		}
	}
	return place, most > 0
}

// sideOfSpace puts the white space at a place on the side where the lemma has it, unless a witness
// needs it on the other.
func (r *Request) sideOfSpace(point Point, place int) int {
	end := skipSpace(r.Reading, place)
	for _, n := range point.Neighbours {
		if n.Leads && !endsWithSpace(n.Reading) {
			return place
		}
		if !n.Leads && !startsWithSpace(n.Reading) {
			return end
		}
	}
	if x := r.crossing(point.At, Neighbour{Leads: true}); endsWithSpace(x.shared) {
		return end
	}
	return place
}

// pad asks for a space wherever a witness would lose the one between a piece and a neighbour.
func (r *Request) pad(cuts []Cut) {
	// An empty piece has the base text beside it, and needs no space if that brings one.
	spaceBefore := !r.JoinedBefore && !startsWithSpace(r.Lemma) && !r.hasNeighbour(true)
	spaceAfter := !r.JoinedAfter && !endsWithSpace(r.Lemma) && !r.hasNeighbour(false)
	for i, point := range r.Points {
		cut := &cuts[i]
		before, after := r.Reading[:cut.At], r.Reading[cut.At:]
		for _, n := range point.Neighbours {
			x := r.crossing(point.At, n)
			if n.Leads && !endsWithSpace(n.Reading) && !startsWithSpace(after) && (after != "" || !spaceAfter) {
				cut.PadAfter = cut.PadAfter || endsWithSpace(before) || before == "" && x.spacedWithoutShared()
			}
			if !n.Leads && !startsWithSpace(n.Reading) && !endsWithSpace(before) && (before != "" || !spaceBefore) {
				cut.PadBefore = cut.PadBefore || startsWithSpace(after) || after == "" && x.spacedWithoutShared()
			}
		}
	}
}

func (r *Request) hasNeighbour(leads bool) bool {
	return slices.ContainsFunc(r.Points, func(point Point) bool {
		return slices.ContainsFunc(point.Neighbours, func(n Neighbour) bool { return n.Leads == leads })
	})
}

// spacedWithoutShared reports whether a space stands between the readings when the shared stretch
// is left out. Punctuation that clung to that stretch clings to the next word instead.
func (x crossing) spacedWithoutShared() bool {
	switch before, after := endsWithSpace(x.head), startsWithSpace(x.tail); {
	case before && !after:
		return !unicode.IsPunct(firstRune(x.second)) || strings.HasSuffix(x.shared, " ")
	case after && !before:
		return !unicode.IsPunct(lastRune(x.first)) || strings.HasPrefix(x.shared, " ")
	default:
		return before
	}
}
