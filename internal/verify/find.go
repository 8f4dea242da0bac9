package verify

import (
	"maps"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/parallel"
	"github.com/teiconv/teiconv/internal/text/align"
	"github.com/teiconv/teiconv/ir"
)

// finder looks for the places where two texts differ.
type finder struct {
	before, after *ir.Edition
	mayChange     func(Reader) bool
	found         map[ir.Anchor]*Difference
	places        map[[2]digest][]ir.Anchor // witnesses with the same text before and after have the same
	spent         int                       // bytes of source that were read to find places
}

// A fault that touches hundreds of witnesses of a large edition is located for the first few.
const mostSpent = 128 << 20

func (f *finder) add(reader Reader, was, is ir.Who, digests [2]digest) {
	if f.found == nil {
		f.found, f.places = map[ir.Anchor]*Difference{}, map[[2]digest][]ir.Anchor{}
	}
	places, known := f.places[digests]
	intoBase := was.Witness != nil && is.Witness == nil
	switch {
	case known && !intoBase:
	case f.spent > mostSpent, f.mayChange != nil && f.mayChange(reader) && f.spent+len(f.before.Doc.Src) > mostSpent/8:
		places = []ir.Anchor{f.at(0, "", "")}
	default:
		if places = f.search(was, is, intoBase); len(places) > 0 {
			f.spent += len(f.before.Doc.Src)
		}
		if !intoBase {
			f.places[digests] = places
		}
	}
	for _, at := range places {
		f.found[at].note(reader)
	}
}

func (f *finder) at(place ir.Anchor, old, updated string) ir.Anchor {
	if f.found[place] == nil {
		f.found[place] = &Difference{At: place, Old: old, New: updated}
	}
	return place
}

func (f *finder) sorted() (all []Difference) {
	for _, at := range slices.Sorted(maps.Keys(f.found)) {
		all = append(all, *f.found[at])
	}
	return all
}

// search spells out both texts. If the second is a base text, it may have anything where the first is not extant.
func (f *finder) search(was, is ir.Who, intoBase bool) (places []ir.Anchor) {
	wait := parallel.Start(func() *spelled { return spell(f.before, was) })
	updated, old := spell(f.after, is).String(), wait()
	text := old.String()
	if text == updated || intoBase && fillsGaps(text, updated) {
		return nil
	}
	changes := changesOf(text, updated)
	if intoBase {
		inText := slices.DeleteFunc(slices.Clone(changes), func(c change) bool { return strings.Contains(text[c.old.start:c.old.end], ir.Gap) })
		if len(inText) > 0 {
			changes = inText
		}
	}
	for _, c := range changes {
		places = append(places, f.at(old.placeOf(c.old), c.old.quote(text), c.updated.quote(updated)))
	}
	return places
}

// fillsGaps reports whether full is text with something, or nothing, in place of each gap.
func fillsGaps(text, full string) bool {
	parts := strings.Split(text, ir.Gap)
	for i, part := range parts {
		part = strings.TrimSpace(part)
		before, after, found := strings.Cut(full, part)
		if !found || i == 0 && before != "" {
			return false
		}
		if i == len(parts)-1 {
			return strings.HasSuffix(full, part) && (i > 0 || after == "")
		}
		full = after
	}
	return true
}

// stretch is a range of a text that is spelled out.
type stretch struct{ start, end int }

type change struct{ old, updated stretch }

func changesOf(old, updated string) (changes []change) {
	// Aligning takes long, so it is kept to where the texts begin to differ.
	const window = 1 << 18
	start := 0
	for start < min(len(old), len(updated)) && old[start] == updated[start] {
		start++
	}
	start = align.RuneStart(old, max(start-window, strings.LastIndexByte(old[:start], ' ')+1))
	a, b := old[start:align.RuneStart(old, start+window)], updated[start:align.RuneStart(updated, start+window)]
	i, k, differing := start, start, false
	for _, c := range align.Words(a, b) {
		if c.Op != align.Same && !differing {
			changes = append(changes, change{stretch{i, i}, stretch{k, k}})
		}
		if c.Op != align.Added {
			i += len(c.Text)
		}
		if c.Op != align.Removed {
			k += len(c.Text)
		}
		if differing = c.Op != align.Same; differing {
			last := &changes[len(changes)-1]
			last.old.end, last.updated.end = i, k
		}
	}
	if cut := i < len(old) || k < len(updated); cut && differing && len(changes) > 1 {
		return changes[:len(changes)-1] // it comes of where the window ends
	}
	if len(changes) == 0 {
		return []change{{stretch{i, i}, stretch{k, k}}}
	}
	return changes
}

// quote adds a few words on each side.
func (s stretch) quote(text string) string {
	const reach = 16
	start, end := align.RuneStart(text, s.start-reach), align.RuneStart(text, s.end+reach)
	if space := strings.IndexByte(text[start:s.start], ' '); start > 0 && space >= 0 {
		start += space
	}
	if space := strings.LastIndexByte(text[s.end:end], ' '); end < len(text) && space >= 0 {
		end = s.end + space
	}
	return strings.TrimSpace(text[start:end])
}
