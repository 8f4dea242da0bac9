package collate

import "strings"

// agreement returns how many tokens at the start of two texts say the same. With bothSides a choice agrees if
// either of its sides does.
func (l *lexicon) agreement(a, b []token, bothSides bool) (i, j int) {
	for i < len(a) && j < len(b) && (i == 0 || a[i].joint.fits(b[j].joint)) {
		n, m := 1, 1
		if a[i].form != b[j].form && (!bothSides || !a[i].agrees(b[j])) {
			n, m = 0, 0
			if bothSides {
				n, m = l.expanded(a[i:], b[j:])
			}
			if n == 0 && l.Spacing {
				n, m = sameLetters(a[i:], b[j:], func(f form) string { return l.forms[f].key })
			}
		}
		if n == 0 {
			break
		}
		i, j = i+n, j+m
	}
	return i, j
}

func (l *lexicon) agree(a, b []token, bothSides bool) bool {
	i, j := l.agreement(a, b, bothSides)
	return i == len(a) && j == len(b)
}

// expanded finds an abbreviation of several words at the start of one text, and those words at the start of the other.
func (l *lexicon) expanded(a, b []token) (n, m int) {
	covers := func(abbreviation token, words []token) int {
		expansion := l.forms[abbreviation.other].key
		count := strings.Count(expansion, " ") + 1
		if count > 1 && count <= len(words) && l.spell(words[:count]) == expansion {
			return count
		}
		return 0
	}
	if m := covers(a[0], b); m > 0 {
		return 1, m
	}
	if n := covers(b[0], a); n > 0 {
		return n, 1
	}
	return 0, 0
}

// sameLetters returns how many tokens at the start of two texts have the same letters, however they are divided.
func sameLetters(a, b []token, letters func(form) string) (n, m int) {
	var x, y string // what each has that the other has not yet
	for {
		switch {
		case x == "" && y == "" && n > 0:
			return n, m
		case x == "" && n < len(a):
			x, n = letters(a[n].form), n+1
		case y == "" && m < len(b):
			y, m = letters(b[m].form), m+1
		default:
			shorter := min(len(x), len(y))
			if shorter == 0 || x[:shorter] != y[:shorter] {
				return 0, 0
			}
			x, y = x[shorter:], y[shorter:]
		}
	}
}
