package xmlscan

import "strings"

// Has reports whether a word occurs anywhere in the source. It looks for the word's rarest byte,
// which in a large edition is many times quicker than strings.Contains.
func (d *Document) Has(word string) bool {
	const samples, sampleSize = 64, 256
	if len(d.Src) < 16*samples*sampleSize || word == "" {
		return strings.Contains(d.Src, word)
	}
	var counts [256]int
	for i := range samples {
		for _, c := range []byte(d.Src[i*(len(d.Src)/samples):][:sampleSize]) {
			counts[c]++
		}
	}
	rarest := 0
	for i := range len(word) {
		if counts[word[i]] < counts[word[rarest]] {
			rarest = i
		}
	}
	for start := 0; ; start++ {
		skip := strings.IndexByte(d.Src[start+rarest:], word[rarest])
		if skip < 0 {
			return false
		}
		if start += skip; strings.HasPrefix(d.Src[start:], word) {
			return true
		}
	}
}
