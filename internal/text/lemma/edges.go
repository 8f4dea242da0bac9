package lemma

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/fold"
)

// Fit is a match with its edges settled.
type Fit struct {
	Range
	DropLead, DropTrail bool // the lemma has a joining mark there that the text lacks
}

// Fit widens a match over the rest of a choice that it was made through, and over the
// punctuation, gaps and hyphens that the lemma has at its edges.
func (p *Passage) Fit(q *Quote, r Range, verdict Verdict) Fit {
	if len(p.choices) > 0 && q.Letters() > 0 {
		r = p.overChoices(r)
	}
	if verdict == Same {
		return Fit{Range: r}
	}
	lead, trail := q.signs()
	before, after := []rune(lead), []rune(trail)
	slices.Reverse(before)
	start, wholeLead := p.overSigns(before, r.Start, backward)
	end, wholeTrail := p.overSigns(after, r.End, forward)
	joinsLead, joinsTrail := q.joins()
	return Fit{Range{start, end}, joinsLead && !wholeLead, joinsTrail && !wholeTrail}
}

// overChoices takes in a choice at either end of r, if r covers a whole branch of it.
func (p *Passage) overChoices(r Range) Range {
	wide := r
	for _, c := range []*choice{p.choiceAt(r.Start), p.choiceAt(r.End - 1)} {
		if c != nil && c.splitsCleanly(p, r) {
			wide = Range{min(wide.Start, c.Start), max(wide.End, c.End)}
		}
	}
	return wide
}

// splitsCleanly reports whether r covers all the letters of each branch that it touches.
func (c *choice) splitsCleanly(p *Passage, r Range) bool {
	const mostBranches = 8
	if len(c.branches) > mostBranches {
		return false
	}
	for _, branch := range c.branches {
		if branch.Overlaps(r) && (p.lettered(Range{branch.Start, r.Start}) || p.lettered(Range{r.End, branch.End})) {
			return false
		}
	}
	return true
}

func (p *Passage) lettered(r Range) bool {
	return !r.Empty() && strings.ContainsFunc(p.text[r.Start:r.End], fold.IsLetter)
}

type direction bool

const (
	forward  direction = true
	backward direction = false
)

// step returns the next character that is not white space, and the position beyond it.
func (p *Passage) step(at int, way direction) (rune, int) {
	if way == forward {
		at = p.Gap(at).End
		c, size := utf8.DecodeRuneInString(p.text[at:])
		return c, at + size
	}
	at = p.Gap(at).Start
	c, size := utf8.DecodeLastRuneInString(p.text[:at])
	return c, at - size
}

// overSigns moves outwards for as long as the text has the lemma's signs, and reports whether it has the last.
func (p *Passage) overSigns(signs []rune, at int, way direction) (int, bool) {
	for _, sign := range signs {
		c, beyond := p.step(at, way)
		if string(sign) == tei.ObjectChar && unicode.IsPunct(c) {
			c, beyond = p.step(beyond, way) // editors leave the commas of the text out of a lemma
		}
		crossed := Range{min(at, beyond), max(at, beyond)}
		switch {
		case sign == ' ':
		case fold.SameSign(sign, c) && p.flags[beyond]&sealed == 0 && len(p.Blocks(crossed)) == 0 &&
			(!fold.IsHyphen(c) || crossed.End-crossed.Start == utf8.RuneLen(c) || p.glued(crossed)):
			at = beyond
		case !fold.IsBracket(sign):
			return at, false
		}
	}
	return at, true
}

func (p *Passage) glued(r Range) bool {
	return slices.ContainsFunc(p.flags[r.Start:min(r.End, r.Start+longestWord)], func(f flag) bool { return f&glue != 0 })
}

// Margins widens r over the white space and the tags of blocks that the lemma is written with,
// as far as the text has the same.
func (p *Passage) Margins(q *Quote, r Range) Range {
	lead, trail := q.text[:q.inner().Start], q.text[q.inner().End:]
	words := p.Trim(r)
	return Range{min(r.Start, p.margin(lead, words.Start, backward)), max(r.End, p.margin(trail, words.End, forward))}
}

// Blank returns the range of a lemma without words that starts at a position, or ends there.
func (p *Passage) Blank(q *Quote, at int, ends bool) Range {
	if ends {
		return Range{p.margin(q.text, at, backward), at}
	}
	return Range{at, p.margin(q.text, at, forward)}
}

func (p *Passage) margin(written string, at int, way direction) int {
	if written == "" {
		return at
	}
	gap, count := p.Gap(at), strings.Count(written, blockTag)
	if way == forward {
		if strings.HasPrefix(p.text[at:], written) {
			return at + len(written)
		} else if tags := p.Blocks(Range{at, gap.End}); count > 0 && len(tags) >= count {
			return tags[count-1] + 1
		}
		return at
	}
	if strings.HasSuffix(p.text[:at], written) {
		return at - len(written)
	} else if tags := p.Blocks(Range{gap.Start, at}); count > 0 && len(tags) >= count {
		return tags[len(tags)-count]
	}
	return at
}
