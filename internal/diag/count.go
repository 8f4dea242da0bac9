package diag

import (
	"strconv"
	"strings"
)

// Count puts a number before a noun, in the plural unless it is 1.
func Count(n int, noun string) string {
	if stem, isY := strings.CutSuffix(noun, "y"); n != 1 && isY {
		noun = stem + "ies"
	} else if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// Alternatives lists some values as in "a, b or c".
func Alternatives(values []string) string {
	last := len(values) - 1
	if last == 0 {
		return values[0]
	}
	return strings.Join(values[:last], ", ") + " or " + values[last]
}
