package importing

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/fold"
)

// readNotes tells the entries from the commentary, and reads them.
func (j *job) readNotes() error {
	notes, file := j.book.notes, cmp.Or(j.Apparatus, &j.Text)
	if !slices.ContainsFunc(notes, func(n *note) bool { return n.aside == "" }) {
		return file.failure(diag.NoEntries, "the file has no entries; a list of them goes after --apparatus")
	}
	if j.learnQuoting(notes); len(j.sigla.all) == 0 {
		message := "name the witnesses with --sigla, for a siglum looks like any other word"
		if seeming := j.strangers(notes, 1); seeming != nil {
			message += "; the file seems to use --sigla " + strings.Join(seeming, ",")
		}
		return file.failure(diag.NoSigla, message)
	}
	if err := j.chooseSeries(); err != nil {
		return err
	}
	var unread []*note
	for _, n := range notes {
		if n.aside == "" && n.cited == nil && !j.isEntry(n) {
			n.aside = commentary
		}
		j.readNote(n)
		mayBeEntry := n.unread != nil || n.aside == commentary && j.result.Series == nil
		if mayBeEntry && !n.body.has(asQuoted|asRemark) {
			unread = append(unread, n)
		}
	}
	if seeming := j.strangers(unread, 2); seeming != nil {
		j.book.warn(diag.Place{File: file.Name()}, diag.UnknownWitness,
			"notes that were not read seem to cite "+strings.Join(seeming, ",")+"; add those that are sigla to --sigla")
	}
	return nil
}

// chooseSeries settles which series hold variants: those asked for, or those whose notes cite sigla.
// A commentary mentions witnesses too, but seldom ends in one.
func (j *job) chooseSeries() error {
	const leastShare = 4 // one note in so many
	balance := map[string]int{}
	for _, n := range j.book.notes {
		if balance[n.series]--; j.citesSigla(n) {
			balance[n.series] += leastShare
		}
	}
	for _, series := range j.Series {
		if _, exists := balance[series]; !exists {
			return j.Text.failure(diag.NoEntries, fmt.Sprintf("there is no note of series %q", series))
		}
	}
	for _, series := range slices.Sorted(maps.Keys(balance)) {
		if series != "" && (slices.Contains(j.Series, series) || j.Series == nil && balance[series] >= 0) {
			j.result.Series = append(j.result.Series, series)
		}
	}
	return nil
}

func (g *grammar) citesSigla(n *note) bool {
	return slices.ContainsFunc(g.endings(n), func(t token) bool { return t.kind == siglaToken })
}

// isEntry reports whether a note is meant as an entry. Ordinary footnotes mix entries and commentary.
func (j *job) isEntry(n *note) bool {
	_, body, closed := cutLemma(n.body)
	switch {
	case body.has(asRemark) && len(body.without(asRemark).trim()) == 0:
		return false
	case n.series != "":
		return slices.Contains(j.result.Series, n.series) || j.Series == nil && body.has(asQuoted)
	}
	isTerm := func(t token) bool { return t.is(omits, adds, transposes, deletes, emends, theRest) && len(t.text) > 1 }
	return closed || j.citesSigla(n) || slices.ContainsFunc(j.tokens(body), isTerm)
}

// endings returns the sigla, known or likely, with which the readings of a note would end if it were an entry.
func (g *grammar) endings(n *note) (all []token) {
	const short = 2
	_, body, _ := cutLemma(n.body)
	for _, piece := range pieces(g.tokens(body)) {
		for i, t := range slices.Backward(piece) {
			word := t.text.without(raised).String()
			isNew := t.marked || !g.vocabulary[fold.Words(word)]
			isLikely := g.sigla.resembles(t.text) || len(shape(word)) <= short && i > 0 && i == len(piece)-1 && isNew
			if t.kind == siglaToken || t.kind == wordToken && isLikely && (!t.text.has(command) || !g.spellings[word]) {
				all = append(all, t)
			} else if t.kind == wordToken {
				break
			}
		}
	}
	return all
}

// strangers returns the words that stand so often where sigla do but have not been named, the commonest first.
func (g *grammar) strangers(notes []*note, often int) []string {
	const rare = 15 // times less than the commonest
	counts, most := map[string]int{}, 0
	for _, n := range notes {
		for _, t := range g.endings(n) {
			if name := strings.TrimFunc(t.text.without(raised).String(), isSign); t.kind == wordToken && name != "" {
				counts[name]++
				most = max(most, counts[name])
			}
		}
	}
	isSiglum := func(name string) bool { return g.sigla.known[tei.Siglum(name)] }
	for _, name := range slices.Sorted(maps.Keys(counts)) { // BC is B and C, if those stand alone too
		letters := strings.Split(name, "")
		isStrange := func(letter string) bool { return counts[letter] == 0 && !isSiglum(letter) }
		if len(letters) > 1 && !slices.ContainsFunc(letters, isStrange) {
			delete(counts, name)
		}
	}
	maps.DeleteFunc(counts, func(name string, n int) bool { return n < often || n*rare < most || isSiglum(name) })
	commoner := func(a, b string) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) }
	return slices.SortedFunc(maps.Keys(counts), commoner)
}
