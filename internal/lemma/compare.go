// Package lemma compares the words that an editor quotes with the words of the text.
package lemma

import (
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
)

// Verdict says how near a written lemma is to a stretch of the text.
type Verdict uint8

// From nearest to farthest.
const (
	Same Verdict = iota
	Folded
	Shortened
	Different
)

// Compare judges the content of a lem against the text that its entry points at.
func Compare(doc *tei.Document, written, text tei.Span) Verdict {
	a, b := doc.Flatten(written, nil).Words(), doc.Flatten(text, nil).Words()
	switch {
	case a == b:
		return Same
	case strings.EqualFold(strings.Trim(a, "°-.,"), strings.Trim(b, "°-.,")):
		return Folded
	case strings.ContainsAny(a, ".…"):
		return Shortened
	}
	return Different
}
