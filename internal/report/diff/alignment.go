package diff

import (
	"sort"
	"strings"

	"github.com/teiconv/teiconv/internal/text/align"
)

// side says which of the two editions is meant.
type side int

const (
	older side = iota
	newer
)

// stretch is a part of one text, in letters and in bytes.
type stretch struct{ from, to, start, end int }

// edit is a place where two texts differ.
type edit struct {
	in     [2]stretch // by side
	shared int        // how many letters the texts have in common before it
}

// alignment is the edits from one text to another. It measures a place in either by the letters
// before it that both have, so that an edit moves no entry.
type alignment []edit

func alignTexts(a, b string) alignment {
	if sameWords(a, b) {
		return nil
	}
	return alignmentOf(align.Words(shown(a), shown(b)))
}

func alignBaseTexts(a, b *edition) alignment {
	if a.text == b.text {
		return nil
	}
	return alignmentOf(align.Lines(a.lines(), b.lines()))
}

func alignmentOf(changes []align.Change) alignment {
	var edits alignment
	var letters, bytes [2]int
	shared, open := 0, false
	for _, change := range changes {
		if change.Op != align.Same && !open {
			edits = append(edits, edit{shared: shared})
			for s := range letters {
				edits[len(edits)-1].in[s] = stretch{letters[s], letters[s], bytes[s], bytes[s]}
			}
		}
		open = change.Op != align.Same
		count := countLetters(change.Text)
		for s, lacking := range [...]align.Op{older: align.Added, newer: align.Removed} {
			if change.Op != lacking {
				letters[s], bytes[s] = letters[s]+count, bytes[s]+len(change.Text)
			}
			if open {
				own := &edits[len(edits)-1].in[s]
				own.to, own.end = letters[s], bytes[s]
			}
		}
		if !open {
			shared += count
		}
	}
	return edits
}

// common returns how many shared letters stand before a place on one side.
func (al alignment) common(s side, letters int) int {
	i := sort.Search(len(al), func(i int) bool { return al[i].in[s].from > letters }) - 1
	if i < 0 || letters == nowhere {
		return letters
	}
	return al[i].shared + max(0, letters-al[i].in[s].to)
}

// counterpart returns the place on the other side that answers to one on side s.
func (al alignment) counterpart(s side, letters int) int {
	i := sort.Search(len(al), func(i int) bool { return al[i].in[s].from > letters }) - 1
	switch {
	case i < 0 || letters == nowhere:
		return letters
	case letters < al[i].in[s].to:
		return al[i].in[1-s].from
	}
	return al[i].in[1-s].to + letters - al[i].in[s].to
}

// touches reports whether an edit lies between two counts of shared letters, or at either.
func (al alignment) touches(a, b int) bool {
	i := sort.Search(len(al), func(i int) bool { return al[i].shared >= min(a, b) })
	return i < len(al) && al[i].shared <= max(a, b)
}

// surroundings returns a few words from before and after the edit with that index, on the older side.
func (al alignment) surroundings(text string, i int) (before, after string) {
	const reach = 24 // bytes
	own, first, last := al[i].in[older], 0, len(text)
	if i > 0 {
		first = al[i-1].in[older].end
	}
	if i < len(al)-1 {
		last = al[i+1].in[older].start
	}
	before, after = text[max(first, own.start-reach):own.start], text[own.end:min(last, own.end+reach)]
	if cut := strings.IndexByte(before, ' '); own.start-reach > first && cut >= 0 {
		before = before[cut+1:]
	}
	if cut := strings.LastIndexByte(after, ' '); own.end+reach < last && cut >= 0 {
		after = after[:cut]
	}
	return strings.ToValidUTF8(before, ""), strings.ToValidUTF8(after, "")
}
