// Package diag lists what teiconv can say about an edition, and how it is printed.
package diag

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Severity says whether a file could still be converted.
type Severity string

// The severities.
const (
	Warning Severity = "warning"
	Error   Severity = "error"
)

// Place is a position in a file, in characters and from 1. A line of 0 means the whole file.
type Place struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

func (p Place) String() string {
	if p.Line == 0 {
		return Printable(p.File)
	}
	return fmt.Sprintf("%s:%d:%d", Printable(p.File), p.Line, p.Column)
}

// Diagnostic is a warning or an error, with its place.
type Diagnostic struct {
	Place
	Severity Severity `json:"severity"`
	Code     Code     `json:"code"`
	Message  string   `json:"message"`
}

// Failure returns an error at a place.
func Failure(place Place, code Code, message string) Diagnostic {
	return Diagnostic{place, Error, code, message}
}

// FileFailure returns an error that concerns a whole file.
func FileFailure(file string, code Code, message string) Diagnostic {
	return Failure(Place{File: file}, code, message)
}

// Error gives the one-line form, which is safe to print on a terminal.
func (d Diagnostic) Error() string {
	return fmt.Sprintf("%s: %s: %s [%s]", d.Place, d.Severity, Printable(d.Message), d.Code)
}

// Finding is a warning whose place is still an offset into the document.
type Finding struct {
	At      xmlscan.Offset
	Code    Code
	Message string
}

// List gathers findings.
type List []Finding

// Add notes a finding.
func (l *List) Add(at xmlscan.Offset, code Code, message string) {
	*l = append(*l, Finding{at, code, message})
}

// Diagnostics returns the findings as warnings, in the order of the document.
func (l List) Diagnostics(place func(xmlscan.Offset) Place) []Diagnostic {
	sorted := slices.Clone(l)
	slices.SortStableFunc(sorted, func(a, b Finding) int { return cmp.Compare(a.At, b.At) })
	var out []Diagnostic
	for _, f := range slices.Compact(sorted) {
		out = append(out, Diagnostic{place(f.At), Warning, f.Code, f.Message})
	}
	return out
}

// Quote shows words of an edition in a message: on one line, and shortened if long.
func Quote(words string) string {
	const most = 60
	runes := []rune(strings.Join(strings.Fields(words), " "))
	if len(runes) > most {
		runes = slices.Concat(runes[:most/2], []rune(" … "), runes[len(runes)-most/3:])
	}
	return `"` + string(runes) + `"`
}

// Printable escapes the characters that could steer a terminal or forge a line of a log.
func Printable(s string) string {
	if !strings.ContainsFunc(s, steers) {
		return s
	}
	var out strings.Builder
	for _, r := range s {
		if steers(r) {
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

func steers(r rune) bool {
	return unicode.IsControl(r) || '\u2028' <= r && r <= '\u202E' || '\u2066' <= r && r <= '\u2069'
}
