package align

// rank says how firmly a cut is tied to its place. Where cuts would cross, the weaker gives way.
type rank uint8

const (
	aligned rank = iota
	atBreak
	agreed
)

// settle moves the aligned cuts to where neighbours and breaks need them.
func (r *Request) settle(reading *text, cuts []Cut) {
	var room [8]rank
	ranks := append(room[:0], make([]rank, len(cuts))...)
	floor := 0
	for i, point := range r.Points {
		switch {
		case r.agree(reading, point, &cuts[i], floor):
			ranks[i], floor = agreed, cuts[i].At
		case point.Break:
			ranks[i], cuts[i].At = atBreak, r.keepJoined(reading, reading.lineEnd(cuts[i].At))
		}
	}
	yield(cuts, ranks, atBreak, reading)
	yield(cuts, ranks, aligned, reading)
	r.pad(cuts)
}

// yield keeps the cuts of one rank in order, and between the firmer cuts on either side.
func yield(cuts []Cut, ranks []rank, level rank, reading *text) {
	ceiling := len(reading.source)
	for i := len(cuts) - 1; i >= 0; i-- {
		if ranks[i] > level {
			ceiling = cuts[i].At
		} else if ranks[i] == level && cuts[i].At > ceiling {
			cuts[i].At = ceiling
			if level == atBreak {
				cuts[i].At, _ = reading.lineEndsRound(ceiling)
			}
		}
	}
	floor := 0
	for i := range cuts {
		if ranks[i] >= level {
			floor = max(floor, cuts[i].At)
			cuts[i].At = floor
		}
	}
}

// lineEndsRound returns the nearest places where a line could end; at itself if it is one.
func (t *text) lineEndsRound(at int) (before, after int) {
	j, inside := t.find(at)
	if inside {
		first, _ := t.partingsRound(j)
		_, last := t.partingsRound(j + 1)
		return t.gapBetween(first, last)
	}
	start, end := t.space(j)
	switch {
	case at == 0 || at == len(t.source) || t.parts(j) && (start <= at && at <= end || !t.spaced(j)):
		return at, at
	case t.parts(j) && at < start:
		first, _ := t.partingsRound(max(j-1, 0))
		before, after = t.gapBetween(first, j)
		return min(before, at), after
	case t.parts(j):
		_, last := t.partingsRound(min(j+1, len(t.words)))
		before, after = t.gapBetween(j, last)
		return before, max(after, at)
	default:
		return t.gapBetween(t.partingsRound(j))
	}
}

// gapBetween returns what stands between the white space of two joints.
func (t *text) gapBetween(first, last int) (start, end int) {
	_, start = t.space(first)
	end, _ = t.space(last)
	return start, end
}

// lineEnd returns the place nearest to at where the reading can be printed apart.
func (t *text) lineEnd(at int) int {
	before, after := t.lineEndsRound(at)
	if at-before < after-at {
		return t.preferSpace(before)
	}
	return t.preferSpace(after)
}

// preferSpace moves a cut in a script without spaces to white space close by, which is likely
// the reading's own line end.
func (t *text) preferSpace(at int) int {
	const reach = 8 // characters
	j, _ := t.find(at)
	if start, end := t.space(j); start < end {
		return at
	}
	for step := 1; step <= reach && !t.spaced(j); step++ {
		for _, near := range [...]int{j - step, j + step} {
			if 0 < near && near < len(t.words) && t.spaced(near) {
				start, _ := t.space(near)
				return start
			}
		}
	}
	return at
}

// keepJoined keeps a break from coming between the base text and a word that touches it.
// In a script without spaces a break parts two characters wherever it goes, so it stays.
func (r *Request) keepJoined(reading *text, at int) int {
	n := len(reading.words)
	if n == 0 {
		return at
	}
	if r.JoinedAfter && at == len(r.Reading) && !endsWithSpace(r.Reading) {
		if j, _ := reading.partingsRound(n - 1); reading.spaced(j) && (j > 0 || !reading.unspaced(0)) {
			_, at = reading.space(j)
		}
	}
	if r.JoinedBefore && at == 0 && !startsWithSpace(r.Reading) {
		if _, j := reading.partingsRound(1); reading.spaced(j) && (j < n || !reading.unspaced(n-1)) {
			at, _ = reading.space(j)
		}
	}
	return at
}
