// Package check finds the faults in an apparatus that a schema cannot.
package check

import (
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/engine"
	"github.com/teiconv/teiconv/internal/trip"
)

// Codes returns every code that Run can give.
func Codes() []diag.Code {
	return []diag.Code{
		diag.BadPointer, diag.DanglingPointer, diag.ReversedRange, diag.LemmaDisagrees, diag.LemmaSupplied,
		diag.Contradiction, diag.HiddenReading, diag.NoRoom, diag.NoLocation, diag.NoSuchLocation,
		diag.NoLemma, diag.LemmaNotFound, diag.AmbiguousLemma, diag.GuessedLemma,
	}
}

// Run returns the faults of an edition, in the order of the document.
func Run(in engine.Input, options trip.Options) []diag.Diagnostic {
	ed, _ := engine.Read(in, options)
	return engine.Diagnostics(ed)
}
