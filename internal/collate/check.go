package collate

import (
	"cmp"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/ir"
)

// misreading is a place where a witness reads otherwise in an edition than in its transcription.
type misreading struct {
	witness *witness
	text    *text
	chars   extent // of the transcription
	instead string
}

func (m misreading) fault() error {
	return m.witness.file.fault(diag.TextChanged, "nothing was written, because %s would read %s where its transcription has %s",
		m.witness.siglum, diag.Quote(m.instead), diag.Quote(m.text.chars[m.chars.from:m.chars.to]))
}

// check reads each witness in each of its states. A misreading is given with so many words on each side.
func (c *Collation) check(ed *ir.Edition, witnesses []*witness, margin int) (found []misreading) {
	for _, w := range witnesses {
		info := cmp.Or(ed.Doc.Witnesses().Lookup(w.siglum), ir.Stranger)
		found = append(found, c.compare(w, w.last, readText(ed, ir.Who{Witness: info}), margin)...)
		if w.first != nil {
			found = append(found, c.compare(w, w.first, readText(ed, ir.Who{Witness: info, State: ir.First}), margin)...)
		}
	}
	return found
}

func (c *Collation) compare(w *witness, want, got *text, margin int) (found []misreading) {
	want = &text{chars: want.chars, choices: want.choices} // it may have been divided at the edges of old entries
	c.lexicon.divide(want, nil)
	c.lexicon.divide(got, nil)
	for i := range got.tokens {
		if got.tokens[i].pause == afterLine { // the lines are those of the base text
			got.tokens[i].joint = either
		}
	}
	around := func(t *text, from, to int) extent {
		if len(t.tokens) == 0 {
			return extent{}
		}
		return extent{int(t.tokens[max(0, from-margin)].from), int(t.tokens[min(len(t.tokens), to+margin)-1].to)}
	}
	for i, j := 0, 0; ; {
		n, m := c.lexicon.agreement(want.tokens[i:], got.tokens[j:], true)
		if i, j = i+n, j+m; i == len(want.tokens) && j == len(got.tokens) {
			return found
		}
		n, m = resume(want.tokens[i:], got.tokens[j:])
		instead := around(got, j, j+m)
		found = append(found, misreading{w, want, around(want, i, i+n), got.chars[instead.from:instead.to]})
		i, j = i+n, j+m
	}
}

// resume returns after how many tokens two texts agree again.
func resume(a, b []token) (n, m int) {
	const sure, farthest = 3, 400
	for distance := 1; distance < farthest; distance++ {
		for n := max(0, distance-len(b)); n <= min(distance, len(a)); n++ {
			x, y, same := a[n:], b[distance-n:], 0
			for same < min(sure, len(x), len(y)) && x[same].agrees(y[same]) {
				same++
			}
			if same == sure || same == len(x) && same == len(y) {
				return n, distance - n
			}
		}
	}
	return len(a), len(b)
}
