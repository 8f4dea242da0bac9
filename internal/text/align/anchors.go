package align

import (
	"iter"
	"math/bits"
	"sort"
)

// anchors returns pairs of words that begin a phrase which each side has exactly once, as in
// patience diff. Phrases are surer than single words; long ones serve a text with few different words.
func (m *matcher) anchors(s stretch) []link {
	const sparse = 16 // words to an anchor
	var best []link
	for _, length := range [...]int{4, 1, 32} {
		if chain := longestChain(m.uniquePhrases(s, length)); len(chain) > len(best) {
			best = chain
		}
		if a, b := s.size(); len(best)*sparse >= min(a, b) {
			break
		}
	}
	return best
}

func (m *matcher) uniquePhrases(s stretch, length int) []link {
	const absent, repeated = -1, -2
	lemma, reading := m.lemma[s.from.lemma:s.to.lemma], m.reading[s.from.reading:s.to.reading]
	table := newPhraseTable(len(lemma))
	partners := make([]int32, max(len(lemma)-length+1, 0))
	for i, hash := range phrases(lemma, length) {
		if entry := table.find(hash); entry.after > 0 {
			partners[i], partners[entry.after-1] = repeated, repeated
		} else {
			partners[i], *entry = absent, phrase{uint32(hash), int32(i + 1)}
		}
	}
	for j, hash := range phrases(reading, length) {
		if i := table.find(hash).after - 1; i >= 0 && partners[i] == absent {
			partners[i] = int32(j)
		} else if i >= 0 {
			partners[i] = repeated
		}
	}
	pairs := make([]link, 0, min(len(partners), len(reading)))
	for i, j := range partners {
		// Comparing the words makes a collision of hashes harmless.
		if j >= 0 && lemma[i] == reading[j] {
			pairs = append(pairs, link{s.from.lemma + i, s.from.reading + int(j)})
		}
	}
	return pairs
}

// phraseTable is a hash table. A Go map of as many phrases is larger, and slows down as it outgrows the cache.
type phraseTable []phrase

type phrase struct {
	check uint32 // the low half of the hash
	after int32  // the index after its first word; 0 in an empty slot
}

func newPhraseTable(count int) phraseTable { return make(phraseTable, 2*count+1) }

// find returns a phrase's slot, or the empty one where it belongs.
func (t phraseTable) find(hash uint64) *phrase {
	i, _ := bits.Mul64(hash*spread, uint64(len(t)))
	for t[i].after != 0 && t[i].check != uint32(hash) {
		if i++; i == uint64(len(t)) {
			i = 0
		}
	}
	return &t[i]
}

// spread is an odd multiplier that scatters neighbouring numbers.
const spread = 0x9E3779B97F4A7C15

// phrases yields the start and a rolling hash of every run of so many words.
func phrases(words []int32, length int) iter.Seq2[int, uint64] {
	return func(yield func(int, uint64) bool) {
		hash, leaving := uint64(0), uint64(1)
		for i, w := range words {
			hash = hash*spread + uint64(w)
			if i < length {
				leaving *= spread
			} else {
				hash -= leaving * uint64(words[i-length])
			}
			if i+1 >= length && !yield(i+1-length, hash) {
				return
			}
		}
	}
}

// longestChain takes pairs in the lemma's order, and keeps the most that are in the reading's too.
func longestChain(pairs []link) []link {
	var ends []int // for each length, the pair that ends a chain of it earliest
	previous := make([]int, len(pairs))
	for i, pair := range pairs {
		length := len(ends)
		if length > 0 && pairs[ends[length-1]].reading > pair.reading {
			length = sort.Search(length, func(k int) bool { return pairs[ends[k]].reading > pair.reading })
		}
		if length > 0 {
			previous[i] = ends[length-1]
		}
		if length == len(ends) {
			ends = append(ends, i)
		}
		ends[length] = i
	}
	chain := make([]link, len(ends))
	for k := len(ends) - 1; k >= 0; k-- {
		chain[k] = pairs[ends[k]]
		if k > 0 {
			ends[k-1] = previous[ends[k]]
		}
	}
	return chain
}
