// Package compare says what has changed between two editions, whatever their linking methods.
package compare

import (
	"fmt"
	"io"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/engine"
	"github.com/teiconv/teiconv/internal/trip"
	"github.com/teiconv/teiconv/internal/xmlscan"
)

// Change is one difference between two editions.
type Change struct {
	Kind string     `json:"kind"`
	Old  diag.Place `json:"old"`
	New  diag.Place `json:"new"`
}

// Editions returns what has changed from a to b, in the order of the text.
func Editions(a, b engine.Input, options trip.Options) []Change {
	base := func(in engine.Input) string {
		return engine.ReadWhole(in, options).BaseText(in.Doc.El(xmlscan.Root).Span()).Words()
	}
	if base(a) == base(b) {
		return nil
	}
	return []Change{{"text-changed", a.Place(0), b.Place(0)}}
}

// Write prints changes for people to read.
func Write(w io.Writer, changes []Change) error {
	for _, c := range changes {
		if _, err := fmt.Fprintln(w, c.Old, c.New, c.Kind); err != nil {
			return err
		}
	}
	return nil
}
