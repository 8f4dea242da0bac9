package locate

import "strings"

// Pinned is the qualifier of a lemma that only hints may place: one that the text lacks, or one
// without words at the very edge of another, where no words can say which holds which.
const Pinned = "placed by its hint"

// Spacing ends the qualifier of an insertion between two words, where it matters which part of the
// white space between them is meant.
type Spacing string

// The spacings.
const (
	Apart      Spacing = ", apart"                // from the insertion listed before it
	AfterLemma Spacing = ", right after a lemma"  // which takes in some of the white space
	AtLemma    Spacing = ", right before a lemma" // likewise
)

// CutSpacing splits a qualifier's spacing from the rest.
func CutSpacing(n string) (rest string, spacing Spacing) {
	for _, spacing := range [...]Spacing{Apart, AfterLemma, AtLemma} {
		if rest, ok := strings.CutSuffix(n, string(spacing)); ok {
			return rest, spacing
		}
	}
	return n, ""
}

// IsQualifier reports whether the n of a lem is one that teiconv writes to find its lemma again.
func IsQualifier(n string) bool { return n == Pinned || parseQualifier(n) != qualifier{} }

// IsInSpace reports whether a qualifier names a point that touches no word.
func IsInSpace(n string) bool { return n != "" && parseQualifier(n).side == between }
