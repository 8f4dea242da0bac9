package locate

// IsQualifier reports whether the n of a lem is in the syntax that Cite writes and Find reads.
func IsQualifier(n string) bool { return n != "" && parseQualifier(n) != qualifier{} }
