package ir

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Join makes one entry again of the pieces that splitting made, wherever they still fit together.
// It passes over the entries in except, and reports whether it has joined any.
func (ed *Edition) Join(except map[tei.Node]bool) bool {
	d := ed.Doc
	j := joiner{Edition: ed}
	if !slices.ContainsFunc(d.Having("next"), j.isFirstPiece) && !slices.ContainsFunc(d.Having("prev"), func(n tei.Node) bool { return IsLaterPiece(d, n) }) {
		return false
	}
	j.mentions = partMentions(d.Src)
	j.byApp = make(map[tei.Node]*Entry, len(ed.Entries))
	for _, e := range ed.Entries {
		j.byApp[e.App] = e
	}
	joined := map[*Entry]bool{}
	for _, e := range ed.Entries {
		if IsLaterPiece(d, e.App) && d.Target(d.Value(e.App, "prev")) == tei.None {
			ed.Warn(e.App, diag.UnjoinedPieces, "the piece before this one is gone, so it stays an entry of its own; check that its readings are whole, and remove its prev")
		}
		if !j.isFirstPiece(e.App) || except[e.App] {
			continue
		}
		parts, obstacle := j.partsOf(e)
		if obstacle != "" {
			ed.Warn(e.App, diag.UnjoinedPieces, obstacle+"; they stay separate entries")
			continue
		}
		for _, part := range parts {
			joined[part] = true
			e.More().Marks = append(e.More().Marks, part.Marks()...)
			e.To, e.More().Parts = part.To, parts
		}
	}
	if len(joined) > 0 {
		ed.Entries = slices.DeleteFunc(ed.Entries, func(e *Entry) bool { return joined[e] })
		slices.SortStableFunc(ed.Entries, byRange)
	}
	return len(joined) > 0
}

type joiner struct {
	*Edition
	byApp    map[tei.Node]*Entry
	mentions map[string]int
}

// partMentions counts how often each id with the pattern of a piece's occurs in the source.
func partMentions(src string) map[string]int {
	const stops = xmlscan.Spaces + `"'<>`
	counts := map[string]int{}
	for at := strings.Index(src, "-part"); at >= 0; at = strings.Index(src, "-part") {
		start, end := strings.LastIndexAny(src[:at], stops)+1, at+strings.IndexAny(src[at:], stops)
		for id := range tei.Mentions(src[start:end]) {
			if IsPartID(id) {
				counts[id]++
			}
		}
		src = src[end:]
	}
	return counts
}

func (j *joiner) isFirstPiece(app tei.Node) bool {
	d := j.Doc
	next, _ := d.Fragment(d.Value(app, "next"))
	stem, ok := strings.CutSuffix(next, PartID("", 1))
	return ok && (stem == d.ID(app) || newStem.MatchString(stem))
}

// partsOf returns the later pieces of an entry, or says why they cannot be joined to it.
func (j *joiner) partsOf(first *Entry) (parts []*Entry, obstacle string) {
	d := j.Doc
	shape := j.shape(first, true)
	second, _ := d.Fragment(d.Value(first.App, "next"))
	stem, _ := stemOf(second)
	if HasAddedID(d, first.App) && j.isPointedAt(first.App) {
		return nil, "something points at the first of these pieces, whose id would go"
	}
	for last := first; ; last = parts[len(parts)-1] {
		if id, _ := d.Fragment(d.Value(last.App, "next")); id != PartID(stem, len(parts)+1) {
			return parts, ""
		}
		next := j.byApp[Follower(d, last.App)]
		switch {
		case next == nil:
			return nil, "one of the pieces of this split entry is gone, or no longer linked"
		case next.From < last.To || j.TextIn(span{Start: last.To, End: next.From}) == tei.Something:
			return nil, "text stands between the pieces of this split entry, or they are out of order"
		case j.shape(next, false) != shape:
			return nil, "the pieces of this split entry no longer have the same readings"
		case j.isPointedAt(next.App):
			return nil, "something points at " + d.ID(next.App) + ", one of these pieces, whose id would go"
		}
		parts = append(parts, next)
	}
}

// isPointedAt reports whether anything mentions a piece besides its neighbours in the chain.
func (j *joiner) isPointedAt(app tei.Node) bool {
	d, expected := j.Doc, 1
	if IsLaterPiece(d, app) {
		expected++
	}
	// What follows the last piece is made to follow the whole entry, which needs an id for that.
	if Follower(d, app) != tei.None {
		expected++
	}
	return j.mentions[d.ID(app)] > expected
}
