package align

// Likeness is the percentage of their letters that two words have in common, in the same order.
// Only the beginning of a very long word is looked at.
func Likeness(a, b string) int {
	const most = 32
	var letters [most]rune
	var common [most + 1]int
	n, m := 0, 0
	for _, r := range a {
		if n == most {
			break
		}
		letters[n] = r
		n++
	}
	for _, r := range b {
		if m == most {
			break
		}
		m++
		diagonal := 0
		for i, letter := range letters[:n] {
			if letter == r {
				diagonal++
			}
			diagonal, common[i+1] = common[i+1], max(diagonal, common[i], common[i+1])
		}
	}
	if common[n] < 2 {
		return 0 // one letter is chance
	}
	return 200 * common[n] / (n + m)
}
