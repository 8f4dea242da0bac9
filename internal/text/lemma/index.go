package lemma

import (
	"index/suffixarray"
	"slices"
	"sort"
	"strings"
)

// edge is the kinds of place at which a match may start or end.
type edge struct{ least, most cut }

func anywhere() edge  { return edge{beforeMark, spaced} }
func anyLetter() edge { return edge{inWord, spaced} }
func wholeWord() edge { return edge{wordEdge, spaced} }
func joined() edge    { return edge{inWord, wordEdge} }

func (e edge) admits(c cut) bool { return e.least <= c && c <= e.most }

// pattern is characters to look for.
type pattern struct {
	key         string
	lead, trail edge
}

// index finds patterns in a string. Most searches look at one line, and a scan does best; a suffix
// array is built only when scanning has cost as much as building it would.
type index struct {
	key      string
	scanned  int
	counts   *[256]int32 // of each byte in a sample of the key, if it is long
	suffixes *suffixarray.Index
	known    map[pattern][]Range
}

const (
	alwaysScanned = 16 << 10 // bytes
	indexCost     = 256      // in scans of the whole key
	hitCost       = 32       // in bytes scanned
)

// matcher returns the match of a pattern, given a place where some part of it stands.
type matcher func(at int) (Range, bool)

// search returns the matches of p within r, in order. Each holds part. The caller must not change them.
func (x *index) search(p pattern, part string, r Range, match matcher) []Range {
	switch size := r.End - r.Start; {
	case part == "" || size < len(p.key):
		return nil
	case size <= alwaysScanned+2*len(p.key):
		found, _ := x.scan(part, r, match)
		return found
	case x.scanned/indexCost < len(x.key):
		found, cost := x.scan(part, r, match)
		x.scanned += cost
		return found
	}
	all := x.everywhere(p, part, match)
	first := sort.Search(len(all), func(i int) bool { return all[i].Start >= r.Start })
	last := max(first, sort.Search(len(all), func(i int) bool { return all[i].End > r.End }))
	return all[first:last:last]
}

// scan looks for the rarest byte of part: in Greek, every other byte is one of two.
func (x *index) scan(part string, r Range, match matcher) (found []Range, cost int) {
	rare := x.rarest(part)
	// Each byte of this is the rare one, if part starts that far into r.
	text := x.key[r.Start+rare : r.End-len(part)+rare+1]
	for at := 0; ; at++ {
		next := strings.IndexByte(text[at:], part[rare])
		if next < 0 {
			return found, cost + len(text)
		}
		at, cost = at+next, cost+hitCost
		if start := r.Start + at; x.key[start:start+len(part)] == part {
			if m, ok := match(start); ok && r.Holds(m) {
				found, cost = append(found, m), cost+hitCost*hitCost
			}
		}
	}
}

func (x *index) rarest(part string) (rare int) {
	const long, samples = 2048, 8192
	if len(x.key) < long {
		return len(part) - 1
	}
	if x.counts == nil {
		x.counts = new([256]int32)
		for i := 0; i < len(x.key); i += len(x.key)/samples | 1 {
			x.counts[x.key[i]]++
		}
	}
	for i := range len(part) {
		if x.counts[part[i]] < x.counts[part[rare]] {
			rare = i
		}
	}
	return rare
}

func (x *index) everywhere(p pattern, part string, match matcher) []Range {
	if x.suffixes == nil {
		x.suffixes, x.known = suffixarray.New([]byte(x.key)), map[pattern][]Range{}
	}
	found, known := x.known[p]
	if known {
		return found
	}
	places := x.suffixes.Lookup([]byte(part), -1)
	slices.Sort(places)
	for _, at := range places {
		if m, ok := match(at); ok {
			found = append(found, m)
		}
	}
	const worthKeeping = 8
	if len(places) >= worthKeeping {
		x.known[p] = found
	}
	return found
}
