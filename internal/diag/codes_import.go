package diag

// Importing a printed apparatus.
const (
	NoEntries    Code = "no-entries"
	NoSigla      Code = "no-sigla"
	UnknownMacro Code = "unknown-macro"
	Unnumbered   Code = "unnumbered-text"
	UnreadEntry  Code = "unread-entry"
)
