package locate

// Nested is the qualifier of an insertion at the very edge of another lemma, and inside it.
// No words can say that, so only hints may place it.
const Nested = "inside another lemma"

// Apart ends the qualifier of an insertion that white space parts from the one listed before it,
// between the same two words.
const Apart = ", apart"

// IsQualifier reports whether the n of a lem is one that teiconv writes to find its lemma again.
func IsQualifier(n string) bool { return n == Nested || parseQualifier(n) != qualifier{} }
