package lemma

import (
	"index/suffixarray"
	"slices"
	"strings"
)

// edge is the kinds of place at which a match may start or end.
type edge struct{ least, most cut }

func anywhere() edge  { return edge{beforeMark, spaced} }
func anyLetter() edge { return edge{inWord, spaced} }
func wholeWord() edge { return edge{wordEdge, spaced} }
func joined() edge    { return edge{inWord, wordEdge} }

func (e edge) admits(c cut) bool { return e.least <= c && c <= e.most }

// pattern is characters to look for in a view.
type pattern struct {
	key         string
	lead, trail edge
}

// occurrences is the index of a view. Most searches look at one line, and a scan does best; the
// index is built only when scanning has cost as much as building it would.
type occurrences struct {
	scanned  int
	counts   *[256]int32 // of each byte in a sample of the key, if it is long
	suffixes *suffixarray.Index
	known    map[pattern][]int32
}

const (
	alwaysScanned = 8192 // bytes
	indexCost     = 256  // in scans of the whole key
	hitCost       = 32   // in bytes scanned
)

func (v *view) fits(p pattern, start int) bool {
	return p.lead.admits(v.cuts[start]) && p.trail.admits(v.cuts[start+len(p.key)])
}

// find returns the starts of the occurrences of p within r, in order. The caller must not change them.
func (v *view) find(p pattern, r Range) []int32 {
	switch size := r.End - r.Start; {
	case p.key == "" || size < len(p.key):
		return nil
	case size <= alwaysScanned+2*len(p.key) || v.scanned/indexCost < len(v.key):
		return v.scan(p, r)
	}
	all := v.everywhere(p)
	first, _ := slices.BinarySearch(all, int32(r.Start))
	last, _ := slices.BinarySearch(all, int32(r.End-len(p.key)+1))
	return all[first:last:last]
}

// scan looks for the rarest byte of the pattern: in Greek, every other byte is one of two.
func (v *view) scan(p pattern, r Range) []int32 {
	var starts []int32
	rare := v.rarest(p.key)
	// Each byte of this is the rare one, if a match starts that far into r.
	text := v.key[r.Start+rare : r.End-len(p.key)+rare+1]
	cost := len(text)
	for at := 0; ; at++ {
		next := strings.IndexByte(text[at:], p.key[rare])
		if next < 0 {
			break
		}
		at, cost = at+next, cost+hitCost
		if start := r.Start + at; v.key[start:start+len(p.key)] == p.key && v.fits(p, start) {
			starts = append(starts, int32(start))
		}
	}
	if len(text) > alwaysScanned {
		v.scanned += cost
	}
	return starts
}

func (v *view) rarest(key string) (rare int) {
	const long, samples = 2048, 8192
	if len(v.key) < long {
		return len(key) - 1
	}
	if v.counts == nil {
		v.counts = new([256]int32)
		for i := 0; i < len(v.key); i += len(v.key)/samples | 1 {
			v.counts[v.key[i]]++
		}
	}
	for i := range len(key) {
		if v.counts[key[i]] < v.counts[key[rare]] {
			rare = i
		}
	}
	return rare
}

func (v *view) everywhere(p pattern) []int32 {
	if v.suffixes == nil {
		v.suffixes, v.known = suffixarray.New([]byte(v.key)), map[pattern][]int32{}
	}
	starts, known := v.known[p]
	if known {
		return starts
	}
	found := v.suffixes.Lookup([]byte(p.key), -1)
	for _, at := range found {
		if v.fits(p, at) {
			starts = append(starts, int32(at))
		}
	}
	slices.Sort(starts)
	const worthKeeping = 8
	if len(found) >= worthKeeping {
		v.known[p] = starts
	}
	return starts
}
