package convert

import "github.com/teiconv/teiconv/convert/internal/conversion"

type (
	// Options are the user's choices.
	Options = conversion.Options
	// Location says where dep and loc entries stand.
	Location = conversion.Location
	// Anchors says how dep marks a lemma in the text.
	Anchors = conversion.Anchors
)

// The values of Location and Anchors.
const (
	External = conversion.External
	Internal = conversion.Internal

	BothAnchors = conversion.BothAnchors
	StartAnchor = conversion.StartAnchor
	NoAnchors   = conversion.NoAnchors
)
