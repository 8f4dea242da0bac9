package importing

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/fold"
	"github.com/teiconv/teiconv/internal/text/words"
)

// entries turns the variants of a note into readings, once its words have been found. It may take several
// entries, which go by their side: "grey] om. B : + old C" has one for the lemma, and one for the point after it.
func (j *job) entries(n *note) (map[action]*draft.Entry, error) {
	all := map[action]*draft.Entry{}
	var lemma draft.Reading
	for _, v := range n.variants {
		does := v.term.action
		side := cmp.Or(v.side, n.side, map[action]action{adds: after, prefixes: before}[does])
		r := draft.Reading{Witnesses: v.sigla, Authority: strings.Join(v.names, ", "), Type: v.term.value}
		for _, remark := range v.remarks {
			r.Notes = append(r.Notes, draft.Remark{Words: remark.words(0)})
		}
		keeps := v.side == reads && (v.words == nil || side == reads && n.isLemma(v.words))
		if keeps && (does == reads || does == emends || does == corrects) || does == hasNothing && side != reads {
			lemma.Witnesses, lemma.Notes = append(lemma.Witnesses, r.Witnesses...), append(lemma.Notes, r.Notes...)
			lemma.Type = cmp.Or(lemma.Type, r.Type)
			lemma.Authority = strings.Trim(lemma.Authority+", "+r.Authority, ", ")
			continue
		}
		read, err := n.replacement(v)
		if side != reads {
			read, err = n.addition(v)
		}
		if err != nil {
			return nil, err
		}
		if r.Words = read.words(j.quoting); does == deletes && v.sigla == nil {
			r.Words, r.Type = nil, "emendation"
		} else if does == deletes {
			r.Words = []draft.Word{{Kind: draft.Deleted, Text: read.String()}}
		}
		inWord := n.from == n.to && j.book.joined(n) == [2]bool{true, true}
		if c := read.at(0).char; len(n.words) == 0 || side != reads {
			if inWord || strings.ContainsRune(",.;:!?·", c) || words.StandsAlone(c) {
				r.Edge = draft.Touching
			}
		}
		all[side] = cmp.Or(all[side], &draft.Entry{})
		all[side].Readings = append(all[side].Readings, r)
	}
	if len(all) == 0 {
		all[n.side] = &draft.Entry{}
	}
	cmp.Or(all[reads], all[after], all[before]).Lemma = lemma
	return all, checkOnce(all, n)
}

// isLemma reports whether some words are the lemma over again.
func (n *note) isLemma(words text) bool { return words.sameAs(n.words) || words.sameAs(n.lemma) }

func (n *note) addition(v variant) (text, error) {
	does := v.term.action
	hasWords := v.words != nil && slices.Contains([]action{reads, adds, prefixes, deletes, emends}, does)
	if !hasWords && (does != lacks || v.words != nil) {
		return nil, errors.New("it does not say what is added")
	}
	// "grey] grey old add. B" and "cold river] river ante cold B" may quote the lemma, and not add it.
	own, added := " "+n.words.folded()+" ", " "+v.words.folded()+" "
	quotes := strings.Contains(added, own) || does == reads && strings.Contains(own, added)
	if quotes && n.side == reads && own != "  " && !v.words.has(asQuoted) {
		return nil, refusal("%s may be added or moved", v.words)
	}
	return v.words, nil
}

func (n *note) replacement(v variant) (text, error) {
	own, ofLemma := n.words.fields(), v.words == nil || n.isLemma(v.words)
	switch does := v.term.action; {
	case own == nil && n.cited == nil && !v.words.has(asQuoted):
		return nil, errors.New("it has no lemma") // `grey\edtext{}{\Afootnote{old B}}` may replace a word, or add one
	case ofLemma && (does == omits || does == lacks):
		return nil, nil
	case ofLemma && does == deletes:
		return n.words, nil
	case ofLemma && does == repeats:
		return spaced(n.words, n.words), nil
	case ofLemma && does == transposes && len(own) == 2 && !strings.ContainsAny(n.words.String(), ",.;:!?"):
		return spaced(own[1], own[0]), nil
	case !ofLemma && does == transposes && slices.Equal(sortedWords(v.words), sortedWords(n.words)):
	case does != reads && does != emends && (does != corrects || v.sigla != nil):
		return nil, errors.New("it does not say just what the witness reads")
	}
	return n.withoutJoiners(v.words)
}

func sortedWords(t text) []string { return slices.Sorted(strings.FieldsSeq(t.folded())) }

// withoutJoiners drops the marks that say, as those of the lemma do, that a reading is part of a word.
// Where the lemma is a whole word, "-bant" stands for letters that the entry does not give.
func (n *note) withoutJoiners(words text) (text, error) {
	marks := func(t text) (lead, trail bool) {
		return len(t) > 1 && fold.IsJoiningMark(t[0].char), len(t) > 1 && fold.IsJoiningMark(t[len(t)-1].char)
	}
	lead, trail := marks(words)
	ownLead, ownTrail := marks(n.words)
	printedLead, printedTrail := marks(n.lemma.without(raised))
	cutLead, cutTrail := ownLead || printedLead || n.found.DropLead, ownTrail || printedTrail || n.found.DropTrail
	if words.has(asQuoted) {
		lead, trail = lead && printedLead, trail && printedTrail
	} else if lead && !cutLead || trail && !cutTrail {
		return nil, refusal("%s is only a part of a word", words)
	}
	if lead && !ownLead {
		words = words[1:]
	}
	if trail && !ownTrail {
		words = words[:len(words)-1]
	}
	return words, nil
}

// checkOnce refuses a witness with two readings: most likely two entries have been taken for one.
func checkOnce(entries map[action]*draft.Entry, n *note) error {
	for _, side := range sides {
		seen, e := map[tei.Siglum]bool{}, cmp.Or(entries[side], &draft.Entry{})
		for _, r := range append([]draft.Reading{e.Lemma}, e.Readings...) {
			for _, siglum := range r.Witnesses {
				if seen[siglum] && !n.body.has(asSigla) {
					return fmt.Errorf("it names %s twice", siglum)
				}
				seen[siglum] = true
			}
		}
	}
	return nil
}
