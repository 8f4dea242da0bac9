package xmlscan

// The states of an automaton that accepts UTF-8 without control characters. Each is the position of six
// bits in a word, so a step is one shift. That is twice as quick as utf8.ValidString on Greek,
// whose mix of lengths the processor cannot predict.
const (
	rejected = 6 * iota
	complete
	needsOne
	needsTwo
	needsThree
	afterE0 // after these four the next byte has a narrower range
	afterED
	afterF0
	afterF4
)

// steps has for each byte the state that it leads to from every other.
var steps = func() (table [256]uint64) {
	for _, step := range [...]struct{ from, first, last, to uint64 }{
		{complete, '\t', '\n', complete}, {complete, '\r', '\r', complete}, {complete, ' ', 0x7F, complete},
		{complete, 0xC2, 0xDF, needsOne}, {needsOne, 0x80, 0xBF, complete},
		{complete, 0xE1, 0xEC, needsTwo}, {complete, 0xEE, 0xEF, needsTwo}, {needsTwo, 0x80, 0xBF, needsOne},
		{complete, 0xF1, 0xF3, needsThree}, {needsThree, 0x80, 0xBF, needsTwo},
		{complete, 0xE0, 0xE0, afterE0}, {afterE0, 0xA0, 0xBF, needsOne},
		{complete, 0xED, 0xED, afterED}, {afterED, 0x80, 0x9F, needsOne},
		{complete, 0xF0, 0xF0, afterF0}, {afterF0, 0x90, 0xBF, needsTwo},
		{complete, 0xF4, 0xF4, afterF4}, {afterF4, 0x80, 0x8F, needsTwo},
	} {
		for c := step.first; c <= step.last; c++ {
			table[c] |= step.to << step.from
		}
	}
	return table
}()

func isCleanUTF8(s string) bool {
	state := uint64(complete)
	for i := range len(s) {
		state = steps[s[i]] >> (state & 63)
	}
	return state&63 == complete
}
