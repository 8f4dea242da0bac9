package locate

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/tei"
)

// These readings of a loc are tried only when it names nothing as it stands.

// spelledOut reads "De1", where the letters of nested textparts are run together.
func (t *Text) spelledOut(r request) []tier {
	const mostLetters = 3
	var labels []string
	for _, token := range tokens(r.loc) {
		if isNumber(token) || utf8.RuneCountInString(token) > mostLetters || t.labelled[token] != nil {
			labels = append(labels, token)
		} else {
			labels = append(labels, strings.Split(token, "")...)
		}
	}
	return ranked(t.path(labels, r.document))
}

// lettered reads "1y": the part of line 1 that is on fragment y, or if there is no such, the line.
func (t *Text) lettered(r request) []tier {
	line := strings.TrimRightFunc(r.loc, unicode.IsLetter)
	letter := r.loc[len(line):]
	if utf8.RuneCountInString(letter) != 1 {
		return nil
	}
	tiers := t.single(request{line, r.document})
	if len(tiers) == 0 || !tiers[0].kind.isLine() {
		return nil
	}
	found, span := tiers[0], tiers[0].extent()
	parts := t.labelled[letter]
	i := lastFrom(parts, span.End-1)
	found.rough = i < 0 || parts[i].span.End <= span.Start || len(found.places) > 1
	if !found.rough {
		found.bounds = parts[i].span
	}
	return []tier{found}
}

// numberedEntry reads "131.2", the second entry on line 131, in a text whose lines are numbered
// straight through.
func (t *Text) numberedEntry(r request) []tier {
	line, entry, _ := strings.Cut(r.loc, ".")
	if len(entry) != 1 || !isNumber(entry) {
		return nil
	}
	tiers := t.single(request{line, r.document})
	namesDivision := slices.ContainsFunc(tiers, func(r tier) bool { return r.kind == division || r.kind == numberedBlock })
	if len(tiers) == 0 || namesDivision || tiers[0].kind > countedOn || tiers[0].places[0].first.series.repeats {
		return nil
	}
	return tiers[:1]
}

// onlyLine reads "1" in an inscription that is one block without a line break.
func (t *Text) onlyLine(r request) []tier {
	blocks := t.series[seriesKey{document: r.document, name: "ab"}]
	broken := t.series[seriesKey{document: r.document, name: "lb"}] != nil
	if r.loc != "1" || broken || blocks == nil || len(blocks.units) > 1 {
		return nil
	}
	return only(blocks.units[0])
}

// narrowed reads a range of lines such as "a.0-2" of which the text lacks an end.
func (t *Text) narrowed(r request) []tier {
	const longest = 50
	first := firstOfRange(r.loc)
	prefix := strings.TrimRight(first, "0123456789")
	last := strings.TrimLeft(r.loc[len(first):], dashes+" ")
	from, to := number(first[len(prefix):]), number(last)
	if prefix == first || !isNumber(last) || to-from > longest {
		return nil
	}
	for n := from; n <= to; n++ {
		tiers := t.single(request{prefix + strconv.Itoa(n), r.document})
		tiers = slices.DeleteFunc(tiers, func(r tier) bool { return !r.kind.isLine() })
		if len(tiers) > 0 {
			return extended(tiers, func(p place) *unit { return p.last.upTo(to) })
		}
	}
	return nil
}

// upTo returns the last line from u on whose number is no higher than limit.
func (u *unit) upTo(limit int) *unit {
	for next := u.neighbour(1); next != nil && number(u.label) < number(next.label) && number(next.label) <= limit; next = u.neighbour(1) {
		u = next
	}
	return u
}

// titled reads a loc that starts with a name for the whole work, such as "WBP 1".
func (t *Text) titled(r request) []tier {
	words := tokens(r.loc)
	if len(words) < 2 || !isTitle(words[0]) || t.labelled[words[0]] != nil || t.doc.Target(words[0]) != tei.None {
		return nil
	}
	_, rest, _ := strings.Cut(r.loc, words[0])
	tiers := t.resolve(request{strings.TrimLeft(rest, " .,:"), r.document})
	if len(tiers) == 0 || len(tiers[0].places) > 1 {
		return nil
	}
	return tiers
}
