package collate

import (
	"cmp"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/verify"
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
	return m.witness.file.fault(diag.TextChanged,
		"nothing was written, because %s would read %s where its transcription has %s",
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
	isLast := want == w.last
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
	note := func(wanted, instead extent) {
		chars := around(got, instead.from, instead.to)
		found = append(found, misreading{w, want, around(want, wanted.from, wanted.to), got.chars[chars.from:chars.to]})
	}
	for i, j := 0, 0; ; {
		n, m := c.lexicon.agreement(want.tokens[i:], got.tokens[j:], true)
		if i, j = i+n, j+m; i == len(want.tokens) && j == len(got.tokens) {
			break
		}
		n, m = resume(want.tokens[i:], got.tokens[j:])
		note(extent{i, i + n}, extent{j, j + m})
		i, j = i+n, j+m
	}
	// A lacuna must stay between the same words. Only the later state of a witness is marked so.
	for _, l := range want.lacunae {
		if at := (extent{l.before, l.before}); isLast && len(want.tokens) == len(got.tokens) && len(got.lacunaeIn(at)) == 0 {
			note(at, at)
		}
	}
	return found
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

// checkOthers takes the place of a transformation's check, which lets an uncited witness follow a new lemma, and
// compares the stages in between too. Only that check can tell when an entry without a place has come to have one.
func checkOthers(before, after convert.Input, request convert.Request) error {
	if len(before.Doc.Apps) == 0 || !request.NoVerify {
		return nil
	}
	options := request.ForReading()
	old, updated := convert.Read(before, options), convert.Read(after, options)
	pairs := slices.DeleteFunc(verify.Everyone(old), func(p verify.Pair) bool {
		return p.Before != "" && old.Doc.IsMereGroup(old.Doc.Witnesses().Lookup(p.Before))
	})
	// A witness that has ended is shown to lack something, once a new one goes on after it.
	words := func(ed *ir.Edition, r verify.Reader) []string {
		text := ed.Text(ir.Who{Witness: ed.Doc.Witnesses().Lookup(r.Siglum), State: r.State})
		return strings.Fields(strings.ReplaceAll(text, ir.Gap, " "))
	}
	hasChanged := func(r verify.Reader) bool {
		mustStay := r.State == ir.Usual || r.State != ir.Every && r.Siglum != ""
		return mustStay && !slices.Equal(words(old, r), words(updated, r))
	}
	for _, d := range verify.Compare(verify.Sum(old), verify.Sum(updated), pairs) {
		if slices.ContainsFunc(d.Readers, hasChanged) {
			message := "nothing was written, because " + d.Message("with the new witness")
			return diag.Failure(before.Place(d.At), diag.TextChanged, message)
		}
	}
	return nil
}
