// Package info describes an edition: its method, its witnesses and the size of its apparatus.
package info

import (
	"fmt"
	"io"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/engine"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/trip"
)

// Summary is what is known about an edition.
type Summary struct {
	File    string `json:"file"`
	Method  string `json:"method"`
	Entries int    `json:"entries"`
}

// Describe reads an edition and counts what is in it.
func Describe(in engine.Input, options trip.Options) Summary {
	return Summary{in.Place(0).File, engine.Method(in.Doc, tei.NoMethod).String(), len(engine.ReadWhole(in, options).Entries)}
}

// Write prints the summary as aligned text.
func (s Summary) Write(w io.Writer) error {
	_, err := fmt.Fprintf(w, "%s\n  method   %s\n  entries  %d\n", diag.Printable(s.File), s.Method, s.Entries)
	return err
}
