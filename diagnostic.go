package teiconv

import (
	"errors"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/source"
)

// Severity says whether an edition could still be converted.
type Severity string

// The severities.
const (
	Warning Severity = "warning"
	Error   Severity = "error"
)

// Diagnostic is a warning about an edition or, as an error, the reason why it cannot be read.
type Diagnostic struct {
	File     string   `json:"file"`
	Line     int      `json:"line"`   // from 1; 0 if it concerns the whole file
	Column   int      `json:"column"` // in characters, from 1
	Severity Severity `json:"severity"`
	Code     Code     `json:"code"`
	Message  string   `json:"message"`
}

// Error gives the form that the command prints: file:line:column: severity: message [code].
func (d Diagnostic) Error() string {
	place := diag.Place{File: d.File, Line: d.Line, Column: d.Column}
	return diag.Diagnostic{Place: place, Severity: diag.Severity(d.Severity), Code: diag.Code(d.Code), Message: d.Message}.Error()
}

func warnings(s *source.Source, found []diag.Diagnostic) []Diagnostic {
	var all []Diagnostic
	for _, d := range append(s.Findings.Diagnostics(s.Place), found...) {
		all = append(all, public(d))
	}
	return all
}

func public(d diag.Diagnostic) Diagnostic {
	return Diagnostic{d.File, d.Line, d.Column, Severity(d.Severity), Code(d.Code), d.Message}
}

func publicError(err error) error {
	if d, ok := errors.AsType[diag.Diagnostic](err); ok {
		return public(d)
	}
	return err
}
