package testedition

import (
	"fmt"
	"slices"

	"pgregory.net/rapid"
)

// passage is some words of the base text, with what has become of them in each witness.
type passage struct {
	base       revised
	fates      []fate // by witness
	isEntry    bool
	startsLine bool
}

// revised is words before and after correction. Most are the same in both.
type revised struct{ first, last string }

// fate is what one witness has of a passage.
type fate struct {
	kind  fateKind
	words revised
	loss  string // lost, if its mark says that something is: a lacuna mark does, and witEnd or witStart does not
	reach int    // how many more passages it holds for, in an entry of its own
}

type fateKind uint8

const (
	agrees    fateKind = iota
	varies             // it has other words, or none
	corrected          // it had other words, or has them now
	damaged            // it has lost this passage
	breaksOff          // it has other words, and nothing after them
	inLacuna
	resumes // it has other words, and nothing before them
	covered // by the reach of an earlier passage's fate
)

// Tradition draws an edition whose witnesses have hands, corrections, losses and copied readings, and
// encodes it by a method: "psm", "dep" or "loc". Texts has each witness after correction, which is also
// what it reads if no state is asked for, and First has it before. Compare them through Collapse.
// Only in dep do entries cross each other and the lines.
func Tradition(t *rapid.T, method string) Edition {
	sigla := drawSigla(t, 4)
	passages := drawPassages(t, len(sigla), method == "dep" && chance(t, 2, "sparse"))
	if method == "dep" {
		const tries = 4
		for i := range tries * len(sigla) {
			drawLongFate(t, passages, i%len(sigla))
		}
	}
	edition := Edition{Texts: map[string]string{}, First: map[string]string{}}
	for i, siglum := range append(slices.Clone(sigla), "") {
		var text revised
		for _, p := range passages {
			words := p.base
			if siglum != "" {
				words = p.readBy(i)
			}
			text = revised{text.first + " " + words.first, text.last + " " + words.last}
		}
		edition.First[siglum], edition.Texts[siglum] = Collapse(text.first), Collapse(text.last)
	}
	edition.XML = encodeTradition(t, method, sigla, passages)
	return edition
}

func (p passage) readBy(witness int) revised {
	switch f := p.fates[witness]; f.kind {
	case agrees:
		return p.base
	case damaged, inLacuna:
		return revised{lost, lost}
	case breaksOff:
		return revised{f.words.first + f.loss, f.words.last + f.loss}
	case resumes:
		return revised{f.loss + f.words.first, f.loss + f.words.last}
	default:
		return f.words
	}
}

// drawPassages gives a sparse edition few entries, which leaves room for long ones.
func drawPassages(t *rapid.T, witnesses int, sparse bool) []passage {
	passages := make([]passage, rapid.IntRange(1, 9).Draw(t, "passages"))
	for i := range passages {
		// No other passage has this word, so that a location reference cannot be ambiguous.
		words := Collapse(fmt.Sprintf("%s item%c", phrase(t, 0, 2), 'a'+i))
		p := passage{base: revised{words, words}, startsLine: i == 0 || chance(t, 3, "new line")}
		p.isEntry = chance(t, 3, "exception") == sparse
		if !p.isEntry && chance(t, 3, "corrected in all") {
			p.base.first = word(t)
		}
		for w := range witnesses {
			before := agrees
			if i > 0 {
				before = passages[i-1].fates[w].kind
			}
			p.fates = append(p.fates, drawFate(t, p, before))
		}
		passages[i] = p
	}
	return passages
}

func drawFate(t *rapid.T, p passage, before fateKind) fate {
	same := func(words string) revised { return revised{words, words} }
	absent := before == inLacuna || before == breaksOff
	switch {
	case absent && p.isEntry && chance(t, 2, "resumes"):
		return fate{kind: resumes, words: same(phrase(t, 1, 2)), loss: rapid.SampledFrom([]string{"", lost}).Draw(t, "loss")}
	case absent:
		return fate{kind: inLacuna}
	case !p.isEntry:
		return fate{}
	}
	switch rapid.IntRange(0, 9).Draw(t, "fate") {
	case 3, 4:
		return fate{kind: varies, words: same(phrase(t, 0, 2))}
	case 5:
		if i := slices.IndexFunc(p.fates, func(f fate) bool { return f.kind == varies }); i >= 0 {
			return p.fates[i]
		}
	case 6, 7:
		options := []string{phrase(t, 1, 2), phrase(t, 0, 2) + " anew", p.base.last, ""}
		options = rapid.Permutation(options).Draw(t, "correction")
		return fate{kind: corrected, words: revised{Collapse(options[0]), Collapse(options[1])}}
	case 8:
		return fate{kind: damaged}
	case 9:
		return fate{kind: breaksOff, words: same(phrase(t, 1, 2)), loss: rapid.SampledFrom([]string{"", lost}).Draw(t, "loss")}
	}
	return fate{}
}

// drawLongFate may give a witness one fate for several passages in which it would have agreed.
func drawLongFate(t *rapid.T, passages []passage, witness int) {
	first := rapid.IntRange(0, len(passages)-1).Draw(t, "first")
	last := min(first+rapid.IntRange(1, 3).Draw(t, "reach"), len(passages)-1)
	long := passages[first : last+1]
	taken := func(p passage) bool { return p.fates[witness].kind != agrees || p.base.first != p.base.last }
	if len(long) < 2 || slices.ContainsFunc(long, taken) {
		return
	}
	f := drawFate(t, passage{base: revised{last: "again"}, isEntry: true}, agrees)
	if f.kind == agrees || f.kind == breaksOff {
		return
	}
	for _, p := range long {
		p.fates[witness] = fate{kind: covered}
	}
	f.reach = len(long) - 1
	long[0].fates[witness] = f
}
