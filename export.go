package teiconv

import (
	"fmt"
	"io"

	"github.com/teiconv/teiconv/internal/report/export"
	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/tei"
)

// Format is a form in which Export writes an apparatus. docs/exports.md describes each.
type Format string

// The formats.
const (
	CSV   Format = "csv"   // a row for each entry and a column for each witness, for a spreadsheet
	TSV   Format = "tsv"   // the same table, for programs
	JSON  Format = "json"  // one Entry a line
	NEXUS Format = "nexus" // a matrix for SplitsTree, PAUP* and MrBayes
	LaTeX Format = "latex" // a printed edition, for reledmac and LuaLaTeX
	Word  Format = "docx"  // the same for Word, with each entry as a footnote
)

// Rows says what a table has a row for.
type Rows string

// The kinds of rows.
const (
	EntryRows   Rows = "entries"
	ReadingRows Rows = "readings" // conjectures too
	WitnessRows Rows = "witnesses"
	PairRows    Rows = "pairs" // how often two witnesses agree
)

// Signs is a convention for the brackets of a printed edition. docs/printing.md shows each.
type Signs string

// The conventions.
const (
	ClassicalSigns Signs = "classical"
	LeidenSigns    Signs = "leiden"
)

// Export writes the apparatus of the edition in data to w, in UTF-8 or as a Word file, and returns the warnings.
// If the edition cannot be read, the error is a Diagnostic, and nothing is written.
func Export(w io.Writer, data []byte, format Format, options Options) ([]Diagnostic, error) {
	choices := export.Options{Numbers: options.Numbers, Fragment: options.Fragment, State: states[options.State]}
	choices.Signs, choices.Series = printed.Signs(options.Signs), export.Types(options.Series)
	choices.Rows, choices.Witnesses = export.Layout(options.Rows), tei.SiglaIn(options.Witnesses)
	if err := choices.Check(export.Format(format)); err != nil {
		return nil, fmt.Errorf("teiconv: %w", err)
	}
	s, ed, err := read(data, options)
	if err != nil {
		return nil, err
	}
	err = export.Write(w, ed, export.Format(format), choices)
	return warnings(s, ed.Warnings()), publicError(err)
}
