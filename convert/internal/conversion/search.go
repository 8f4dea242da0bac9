package conversion

import (
	"slices"
	"sync"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/locate"
)

// Placement is where the lemma of a location reference lies, or why that is not known.
type Placement struct {
	locate.Result
	Pinned    bool    // hints in the text give its Span, whatever its words say
	StalePins bool    // it has such hints, but they no longer fit
	Touches   [2]bool // for an insertion that is Apart: whether a word ends where its white space begins, and the reverse
}

// Search keeps where the lemmata of a document's location references were found. Looking for them is
// half of reading the document, which each attempt at a conversion does, and the check beside it.
type Search struct {
	mutex    sync.Mutex
	apps     []tei.Node
	guess    bool
	places   []Placement
	warnings diag.List
}

// Once calls find unless the last search was for the same. The caller must not change what it returns.
func (s *Search) Once(apps []tei.Node, guess bool, find func([]tei.Node) ([]Placement, diag.List)) ([]Placement, diag.List) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if guess != s.guess || !slices.Equal(apps, s.apps) {
		s.places, s.warnings = find(apps)
		s.apps, s.guess = apps, guess
	}
	return s.places, s.warnings
}
