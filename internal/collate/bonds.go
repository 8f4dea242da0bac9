package collate

import (
	"slices"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/text/align"
)

// bind decides which neighbouring columns belong in one entry.
func (p *passage) bind() {
	p.bonds = make([]int, len(p.columns))
	for i := range p.columns {
		if i > 0 && (p.isSpacedOtherwise(p.columns[i]) || p.belongTogether(i) || p.mustHoldOn(i)) {
			p.bond(i-1, i)
		}
		if p.groups[i] != nil {
			p.bindDivided(i)
		}
	}
	for row := 1; row < len(p.rows); row++ {
		p.bindMoved(row)
	}
}

func (p *passage) bond(first, last int) { p.bonds[first] = max(p.bonds[first], last) }

// mustHoldOn ties an addition between two lines to the word before it. A lemma round it is cut into a piece
// for each line, and by itself it would stand outside both.
func (p *passage) mustHoldOn(i int) bool {
	lead := p.rows[0]
	next := int(lead.before[p.columns[i]])
	return p.isInLemma && !lead.has(p.columns[i]) && next < len(lead.tokens) && lead.tokens[next].pause == afterLine
}

// isSpacedOtherwise reports whether some rows have a space before a column and others none. An entry that
// began or ended there would join two words of a witness, or part one.
func (p *passage) isSpacedOtherwise(column int) bool {
	var seen [either + 1]bool
	for _, r := range p.rows {
		if next := int(r.before[column]); next < len(r.tokens) {
			seen[r.tokens[next].joint] = true
		}
	}
	return seen[apart] && seen[touching]
}

// bindDivided keeps together what one row writes as one word and another as several.
func (p *passage) bindDivided(i int) {
	rest := extent{p.columns[i], p.columns[len(p.columns)-1] + 1}
	lead := p.rows[0]
	for k, r := range p.rows {
		a, b := lead.in(rest), r.in(rest)
		if p.groups[i][k] == 0 || len(a) == 0 || len(b) == 0 {
			continue
		}
		n, m := p.expanded(a, b)
		if n == 0 {
			n, m = sameLetters(a, b, func(f form) string { return p.forms[f].loose })
		}
		if n+m > 2 {
			end := max(lead.placed[lead.span(rest).from+n-1].index, r.placed[r.span(rest).from+m-1].index)
			last, _ := slices.BinarySearch(p.columns, end)
			p.bond(i, last)
		}
	}
}

// change is what a row has in a column, held against the leading row.
type change uint8

const (
	unchanged change = iota
	omitted
	added
	altered // to a like word
	replaced
)

func (p *passage) change(i, row int) change {
	old, own := p.rows[0].at(p.columns[i]).form, p.rows[row].at(p.columns[i]).form
	switch {
	case p.groups[i] == nil || p.groups[i][row] == 0:
		return unchanged
	case own == 0:
		return omitted
	case old == 0:
		return added
	case p.likeness(old, own) >= sameWord:
		return altered
	}
	return replaced
}

// belongTogether reports whether the differences in a column and in the one before it make one entry. As a rule
// they do if they group the rows alike.
func (p *passage) belongTogether(i int) bool {
	if p.groups[i-1] == nil || p.groups[i] == nil || p.beginsLine(i) {
		return false
	}
	alike := slices.Equal(p.groups[i-1], p.groups[i])
	for row := range p.rows {
		a, b := p.change(i-1, row), p.change(i, row)
		switch {
		case a == unchanged || b == unchanged:
		case a == altered && b == altered:
			if alike && p.areAlteredAlike(i, row) {
				return true
			}
		case alike, min(a, b) <= added && max(a, b) == replaced, p.isFused(i, row):
			return true
		}
	}
	return false
}

// beginsLine holds where a line or paragraph begins, unless that is in the middle of an omission.
func (p *passage) beginsLine(i int) bool {
	begins := func(r *row) bool { return r.at(p.columns[i]).pause == afterLine }
	omits := func(r *row) bool { return !r.has(p.columns[i-1]) && !r.has(p.columns[i]) }
	return slices.ContainsFunc(p.rows, begins) && (!begins(p.rows[0]) || !slices.ContainsFunc(p.rows, omits))
}

// areAlteredAlike tells one change in two words from two slips that happen to meet. It is one if both have other
// endings, or the same letter for another, or if it lies where they meet, as in "a nadder" for "an adder".
func (p *passage) areAlteredAlike(i, row int) bool {
	first, second := alterationOf(p.loose(i-1, 0), p.loose(i-1, row)), alterationOf(p.loose(i, 0), p.loose(i, row))
	return first.letters == second.letters || first.atEnd && (second.atEnd || second.atStart)
}

// alteration is the letters in which two words differ, and where they stand.
type alteration struct {
	letters        [2]string
	atStart, atEnd bool
}

func alterationOf(old, altered string) alteration {
	a, b := []rune(old), []rune(altered)
	found := alteration{atStart: true, atEnd: true}
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b, found.atStart = a[1:], b[1:], false
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b, found.atEnd = a[:len(a)-1], b[:len(b)-1], false
	}
	found.letters = [2]string{min(string(a), string(b)), max(string(a), string(b))}
	return found
}

func (p *passage) loose(i, row int) string { return p.forms[p.rows[row].at(p.columns[i]).form].loose }

// isFused reports whether two words of one row are more like one word of another than either is alone.
func (p *passage) isFused(i, row int) bool {
	a, b, c, d := p.loose(i-1, 0), p.loose(i, 0), p.loose(i-1, row), p.loose(i, row)
	if a == "" || b == "" {
		a, b, c, d = c, d, a, b
	}
	if a == "" || b == "" || (c == "") == (d == "") {
		return false
	}
	whole := align.Likeness(a+b, c+d)
	return whole >= fusedWord && whole > max(align.Likeness(a, c+d), align.Likeness(b, c+d))
}

// difference is a run of columns in which a row departs from the leading one.
type difference struct {
	extent
	agreeing int // words since the last difference
}

func (p *passage) differences(row int) (all []difference) {
	agreeing := 0
	for i, groups := range p.groups {
		switch {
		case groups != nil && groups[row] != 0:
			if len(all) == 0 || agreeing > 0 {
				all = append(all, difference{extent{i, i}, agreeing})
			}
			all[len(all)-1].to, agreeing = i+1, 0
		case p.rows[0].has(p.columns[i]):
			agreeing++
		}
	}
	return all
}

// bindMoved keeps together the two places of words that a row has earlier or later than the leading one.
func (p *passage) bindMoved(row int) {
	const farthest = 24 // columns
	all := p.differences(row)
	for i, here := range all {
		for j, between := i, 0; j < len(all) && all[j].to-here.from <= farthest; j++ {
			if j > i {
				between += all[j].agreeing
			}
			p.bindIfMoved(p.rows[0], p.rows[row], here.extent, all[j].extent, between)
			p.bindIfMoved(p.rows[row], p.rows[0], here.extent, all[j].extent, between)
		}
	}
}

// bindIfMoved looks for the words that one row has here among those that the other has there. The more letters
// have moved, the farther they may have gone: a lone "and" that comes again a line later is chance.
func (p *passage) bindIfMoved(early, late *row, here, there extent, between int) {
	const mostBetween, lettersPerWord = 4, 5
	against := func(i int) int { return p.likeness(early.at(p.columns[i]).form, late.at(p.columns[i]).form) }
	isFoundAt := func(x, y int) bool {
		word, other := early.at(p.columns[x]).form, late.at(p.columns[y]).form
		likeness := p.likeness(word, other)
		return x != y && (other == word || likeness >= movedWord && likeness > max(against(x), against(y)))
	}
	moved, unmoved, first, last := 0, 0, there.to, here.from
	for x := here.from; x < here.to && between <= mostBetween; x++ {
		letters, y := utf8.RuneCountInString(p.forms[early.at(p.columns[x]).form].loose), there.from
		for letters > 0 && y < there.to && !isFoundAt(x, y) {
			y++
		}
		if letters > 0 && y < there.to {
			moved, first, last = moved+letters, min(first, x, y), max(last, x, y)
		} else if against(x) < sameWord {
			unmoved += letters
		}
	}
	if moved > 0 && unmoved <= moved && between <= 1+moved/lettersPerWord {
		p.bond(first, last)
	}
}
