package conversion

import (
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// Location says where dep and loc entries stand.
type Location uint8

// The locations. Unset means where they once stood, else External.
const (
	Unset Location = iota
	External
	Internal
)

// Anchors says how dep marks a lemma in the text.
type Anchors uint8

// The ways of marking a lemma.
const (
	BothAnchors Anchors = iota
	StartAnchor         // the entry itself is the end
	NoAnchors           // the pointers count characters from the nearest id
)

// Pinning says which hints the lemmata get that meet others.
type Pinning uint8

// The kinds of pinning.
const (
	PinIfNeeded Pinning = iota
	PinFitted           // at the ends of what is read as the lemma
	PinPointed          // at the very places that the pointers name
)

// Options are the user's choices.
type Options struct {
	Location    Location
	Base        tei.Siglum
	Part        string // "body" or an id, for the commands that only read
	Silence     ir.Silence
	NoHints     bool
	KeepAnchors bool
	TrustLemma  bool
	Guess       bool
	Anchors     Anchors
	NoVerify    bool // the result is not read again and compared with the source
	Pinning     Pinning
	FixedText   bool // the entries have a file of their own, and the text's must not change
	Also        bool // this is the second step for a file with entries of two methods
}
