package diag

// Entities, inclusions and old dialects.
const (
	UnknownEntity Code = "unknown-entity"
	BadEntity     Code = "bad-entity"
	EntryInEntity Code = "entry-in-entity"
	NotIncluded   Code = "not-included"
	OutsideRoot   Code = "outside-root"
	SGML          Code = "sgml"
)

// An apparatus in a file of its own.
const (
	OtherText        Code = "other-text"
	MissingApparatus Code = "missing-apparatus"
)
