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

// OtherText is for an apparatus file whose pointers name another file than the one converted.
const OtherText Code = "other-text"
