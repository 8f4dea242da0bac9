package ir

// revision is what the passes have changed in an edition.
type revision struct{}

// entryRevision is what they have changed in an entry.
type entryRevision struct{}

// readingRevision is what they have changed in a reading.
type readingRevision struct{}
