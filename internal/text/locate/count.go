package locate

import "strconv"

// index numbers the lines that have no number, and files every unit under its label.
func (o *outliner) index() {
	for _, s := range o.series {
		for _, u := range s.units {
			s.numbered = s.numbered || u.label != ""
		}
		if s.name == "l" || s.name == "line" || s.name == "lb" {
			o.count(s)
			s.countThrough()
		}
		s.repeats = repeats(s.units)
	}
	for _, u := range o.units {
		if u.label == "" {
			continue
		}
		o.file(u, u.label)
		if !u.kind.isLine() {
			continue
		}
		for _, label := range numberings(u.label) {
			o.file(u, label)
		}
	}
}

func (o *outliner) file(u *unit, label string) {
	key := labelKey(label)
	o.labelled[key] = append(o.labelled[key], u)
	if !u.kind.isLine() {
		o.containers[key] = append(o.containers[key], u)
	}
}

func (o *outliner) count(s *series) {
	for start := 0; start < len(s.units); {
		end := start
		for end < len(s.units) && s.units[end].label == "" {
			end++
		}
		if end > start {
			o.countRun(s, start, end)
		}
		start = end + 1
	}
}

func (s *series) countThrough() {
	for _, u := range s.units {
		if !s.numbered && u.region != margin {
			s.running = append(s.running, u)
		}
	}
}

// countRun numbers the lines between two numbered ones: straight through if that adds up, and
// otherwise each division by itself.
func (o *outliner) countRun(s *series, start, end int) {
	run := s.units[start:end]
	before, after := run[0].beside(-1), run[len(run)-1].beside(1)
	if before != nil && after != nil && number(before.label) > 0 && number(before.label)+o.lines(run)+1 == number(after.label) {
		o.countFrom(run, number(before.label), countedOn)
		return
	}
	for len(run) > 0 {
		length := 1
		for length < len(run) && run[length].counter() == run[0].counter() {
			length++
		}
		o.countDivision(run[:length], before, after)
		run = run[length:]
	}
}

func (o *outliner) countDivision(run []*unit, before, after *unit) {
	switch counter := run[0].counter(); {
	case before != nil && before.counter() == counter:
		if last := number(before.label); last > 0 || before.label == "0" {
			o.countFrom(run, last, countedOn)
		}
	case after != nil && after.counter() == counter:
		if last := number(after.label) - o.lines(run) - 1; last >= 0 {
			o.countFrom(run, last, countedOn)
		}
	case run[0].isBreak():
		o.countFrom(run, 0, countedBreak)
	default:
		o.countFrom(run, 0, countedLine)
	}
}

// counter returns the unit within which u is counted: a numbered stanza if no line has a number.
func (u *unit) counter() *unit {
	if !u.series.numbered && u.numbered != nil && u.numbered.division == u.division {
		return u.numbered
	}
	return u.division
}

func (o *outliner) countFrom(run []*unit, last int, k kind) {
	for _, u := range run {
		if !o.continues(u) {
			last++
		}
		u.label, u.kind = strconv.Itoa(last), k
	}
}

func (o *outliner) lines(run []*unit) (count int) {
	for _, u := range run {
		if !o.continues(u) {
			count++
		}
	}
	return count
}

// continues reports whether u is the rest of a verse that another speaker began.
func (o *outliner) continues(u *unit) bool {
	part := o.doc.Value(u.node, "part")
	return part == "M" || part == "F"
}

// repeats allows for a few slips in the numbering.
func repeats(units []*unit) bool {
	const slips = 10
	type numbering struct {
		label  string
		region region
	}
	seen, labelled, again := map[numbering]bool{}, 0, 0
	for i, u := range units {
		if u.label == "" || i > 0 && !u.isBreak() && units[i-1].label == u.label && units[i-1].division == u.division {
			continue
		}
		if labelled++; seen[numbering{u.label, u.region}] {
			again++
		}
		seen[numbering{u.label, u.region}] = true
	}
	return again*slips > labelled
}
