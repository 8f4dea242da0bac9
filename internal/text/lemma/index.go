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
	suffixes *suffixarray.Index
	known    map[pattern][]int32
}

const (
	alwaysScanned = 256 // bytes
	indexCost     = 64  // in scans of the whole key
	hitCost       = 32  // in bytes scanned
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

func (v *view) scan(p pattern, r Range) []int32 {
	var starts []int32
	v.scanned += r.End - r.Start
	for at := r.Start; ; at++ {
		next := strings.Index(v.key[at:r.End], p.key)
		if next < 0 {
			return starts
		}
		v.scanned += hitCost
		if at += next; v.fits(p, at) {
			starts = append(starts, int32(at))
		}
	}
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
