package diag

// Code names a kind of diagnostic. Scripts rely on these; docs/diagnostics.md explains each.
type Code string

// Reading and writing files.
const (
	NotWellFormed Code = "not-well-formed"
	Encoding      Code = "encoding"
	Limit         Code = "limit"
	Unreadable    Code = "unreadable"
	Unwritable    Code = "unwritable"
)

// Converting.
const (
	BadPointer      Code = "bad-pointer"
	DanglingPointer Code = "dangling-pointer"
	ReversedRange   Code = "reversed-range"
	LemmaDisagrees  Code = "lemma-disagrees"
	LemmaSupplied   Code = "lemma-supplied"
	Contradiction   Code = "contradictory-overlap"
	HiddenReading   Code = "hidden-reading"
	NoRoom          Code = "no-room"
	OtherMethod     Code = "other-method"
	StaleHint       Code = "stale-hint"
	UnjoinedPieces  Code = "unjoined-pieces"
	Dropped         Code = "dropped-attribute"
	UnknownHand     Code = "unknown-hand"
	UnknownPart     Code = "unknown-part"
	UnknownReading  Code = "unknown-reading"
	UnknownWitness  Code = "unknown-witness"
)

// Finding a lemma from a location reference.
const (
	NoLocation     Code = "no-location"
	NoSuchLocation Code = "no-such-location"
	NoLemma        Code = "no-lemma"
	LemmaNotFound  Code = "lemma-not-found"
	AmbiguousLemma Code = "ambiguous-lemma"
	GuessedLemma   Code = "guessed-lemma"
)

// Checking the laws.
const (
	NotExact      Code = "not-exact"
	TextChanged   Code = "text-changed"
	BrokenOutput  Code = "broken-output"
	InvalidResult Code = "invalid-result"
)
