package view

import (
	"fmt"
	"html/template"
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
)

// review is what an editor should look at.
type review struct {
	Count int
	Lists []reviewList
}

type reviewList struct {
	Title string
	Items []reviewItem
}

type reviewItem struct {
	Lead    lead
	Words   string
	Message string // marked up
	Code    diag.Code
	Also    []lead // the other places of which the same is said
}

// lead is the way from the review to an entry or a place.
type lead struct {
	Target            string // the id of an entry, a sheet or the list of sigla
	Place             int    // which of the sheet's
	Reference, Source string
}

// review lists what loading, reading and checking the edition found, and what `witness` would warn of.
func (b *book) review(loading []diag.Diagnostic, faults diag.List) review {
	// What reading has found, check says again in other words.
	read := map[diag.Finding]bool{}
	for _, f := range b.ed.Findings {
		read[diag.Finding{At: f.At, Code: f.Code}] = true
	}
	faults = slices.DeleteFunc(faults, func(f diag.Finding) bool { return read[diag.Finding{At: f.At, Code: f.Code}] })

	var r review
	for _, list := range []reviewList{
		{"Not placed", b.unplaced()},
		{"Warnings", append(b.fromLoading(loading), b.flagAll(b.ed.Findings)...)},
		{"Found by check", b.flagAll(faults)},
		{"Doubts in the witnesses' texts", b.doubts()},
		{"Placed by an inexact match", b.inexact()},
		{"Split", b.split()},
	} {
		if len(list.Items) > 0 {
			r.Count, r.Lists = r.Count+len(list.Items), append(r.Lists, list)
		}
	}
	return r
}

// item leads to an entry.
func (e *entry) item(message string, code diag.Code) reviewItem {
	to := lead{Target: e.ID, Reference: e.Reference, Source: e.Source}
	return reviewItem{Lead: to, Words: e.Words, Message: message, Code: code}
}

// flag puts a message on an entry, and returns the item that leads there.
func (e *entry) flag(message string, code diag.Code) reviewItem {
	e.Flags = append(e.Flags, message)
	return e.item(message, code)
}

func (b *book) unplaced() (items []reviewItem) {
	for _, refused := range b.ed.Refused {
		if e := b.byApp[refused.App]; e != nil {
			items = append(items, e.flag(b.reword(refused.Reason), refused.Code))
		}
	}
	return items
}

func (b *book) inexact() (items []reviewItem) {
	for _, e := range b.entries {
		if !e.Inexact {
			continue
		}
		message := "the entry has no lemma of its own"
		if lem := e.Lemma; lem != tei.None {
			message = "the entry has " + isolate(b.Words(lem)) + ", the text " + isolate(e.Words) + difference(e.Agreement)
		}
		items = append(items, e.flag(template.HTMLEscapeString(message), ""))
	}
	return items
}

func difference(verdict lemma.Verdict) string {
	if verdict == lemma.Same {
		return ", though not wholly in the place named"
	}
	return ""
}

// isolate quotes words so that their direction does not disturb the sentence round them.
func isolate(words string) string { return "\u2068" + diag.Quote(words) + "\u2069" }

func (b *book) split() (items []reviewItem) {
	for _, e := range b.entries {
		for i, piece := range e.later {
			piece.Flags = append(piece.Flags, fmt.Sprintf("piece %d of an entry that was split", i+2))
		}
		if len(e.later) > 0 {
			message := "was split into %d pieces, of which this is the first"
			items = append(items, e.flag(fmt.Sprintf(message, len(e.later)+1), ""))
		} else if e.Split() != nil {
			message := "crosses another lemma or an element's boundary; parallel segmentation would split it into %d pieces"
			items = append(items, e.flag(fmt.Sprintf(message, len(e.Split().Ranges)), ""))
		}
	}
	return items
}
