package xpointer

import (
	"index/suffixarray"
	"slices"
	"strings"
)

// finder looks for strings in the stream. It reads the text until that has cost about as much as
// an index would, so that many different patterns in one long passage do not take quadratic time.
type finder struct {
	read   int64
	index  *suffixarray.Index
	places map[string][]int
}

// find returns the first place of s in text[start:end], or -1.
func (f *finder) find(text, s string, start, end int) int {
	const readings, near = 64, 1024
	limit := end
	if f.read > readings*int64(len(text)) {
		limit = min(end, start+len(s)+near)
	}
	if i := strings.Index(text[start:limit], s); i >= 0 {
		f.read += int64(i)
		return start + i
	}
	f.read += int64(limit - start)
	if limit == end {
		return -1
	}
	places := f.placesOf(text, s)
	if i, _ := slices.BinarySearch(places, start); i < len(places) && places[i]+len(s) <= end {
		return places[i]
	}
	return -1
}

func (f *finder) placesOf(text, s string) []int {
	if f.index == nil {
		f.index, f.places = suffixarray.New([]byte(text)), map[string][]int{}
	}
	places, known := f.places[s]
	if !known {
		places = f.index.Lookup([]byte(s), -1)
		slices.Sort(places)
		f.places[s] = places
	}
	return places
}
