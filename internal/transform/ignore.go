package transform

import (
	"fmt"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
	"github.com/teiconv/teiconv/ir/edit"
)

// Kind is a kind of variant: those with a value in an attribute of their rdg, rdgGrp, app or listApp.
type Kind struct{ Attribute, Value string }

type kinds []Kind

// source returns the element that gives a reading one of the kinds, or None. Of each attribute, the nearest counts.
func (all kinds) source(d *tei.Document, r *ir.Reading) tei.Node {
	found := tei.None
	for _, k := range all {
		n := r.Node
		for n != tei.None && d.Value(n, k.Attribute) == "" {
			n = describer(d, n)
		}
		if n > found && k.isIn(d.Value(n, k.Attribute)) {
			found = n
		}
	}
	return found
}

// describer returns the next element whose attributes hold for n too, or None.
func describer(d *tei.Document, n tei.Node) tei.Node {
	above := d.Parent(n)
	switch {
	case d.Tag(n) == tei.Lem && d.Tag(above) == tei.RdgGrp:
		return d.Parent(above) // what a group says of its members, it says of them as against its head
	case (d.Tag(n) == tei.AppTag || d.Tag(n) == tei.ListApp) && d.Tag(above) != tei.ListApp:
		return tei.None
	}
	return above
}

// isIn allows for an attribute with several values, with "#" or without.
func (k Kind) isIn(value string) bool {
	return value == k.Value || slices.ContainsFunc(strings.Fields(value), func(token string) bool {
		return strings.TrimPrefix(token, "#") == strings.TrimPrefix(k.Value, "#")
	})
}

// ignore takes out the variants of some kinds. Their witnesses join the reading that each is a form of.
func ignore(all kinds) edit.Pass {
	return edit.Pass{Apply: func(ed *edit.Editor) error {
		readings, entries := 0, 0
		for _, e := range ed.Changeable() {
			ignored := slices.DeleteFunc(slices.Clone(ed.Readings(e)), func(r *ir.Reading) bool { return !all.ignores(ed, r) })
			if len(ignored) == 0 {
				continue
			}
			ed.Remove(e, ignored, func(r *ir.Reading) *ir.Reading { return headOf(ed, r, ignored) })
			if readings += len(ignored); ed.GivenUp(e) {
				entries++
			}
		}
		if readings > 0 {
			ed.Outcome.Summary = fmt.Sprintf("%s taken out; %s had no other", diag.Count(readings, "variant"), diag.Count(entries, "entry"))
		}
		return nil
	}}
}

func (all kinds) ignores(ed *edit.Editor, r *ir.Reading) bool {
	d := ed.Doc
	if r.IsLemma() || r.Node == tei.None {
		return false
	}
	source := all.source(d, r)
	own := source == r.Node
	switch {
	case source == tei.None, !own && r.Kind.Is(tei.Lost):
		return false
	case slices.ContainsFunc(d.Marks(r.Node), func(n tei.Node) bool { return d.Is(n, tei.Extent) }):
		if own || ed.HasWords(ed.ContentOf(r)) {
			ed.Warn(r.Node, diag.NotTransformed, "this reading stays, because it also says where its witnesses break off or resume; move that mark to an entry of its own")
		}
		return false
	}
	return true
}

// headOf returns the reading that a variant is a form of: the one that it is numbered after; else the lem or
// the first that stays of the nearest group that has one; else the lemma.
func headOf(ed *edit.Editor, r *ir.Reading, ignored []*ir.Reading) *ir.Reading {
	d := ed.Doc
	if parent := numberedBefore(ed, r, ignored); parent != nil {
		return parent
	}
	for group := d.Parent(r.Node); d.Tag(group) == tei.RdgGrp; group = d.Parent(group) {
		for _, other := range ed.Readings(r.Entry) {
			if other.Node != tei.None && d.Parent(other.Node) == group && !slices.Contains(ignored, other) {
				return other
			}
		}
	}
	return ed.LemmaOf(r.Entry)
}

// numberedBefore returns the reading that stays whose n is the longest beginning of r's: b for br1, 1 for 1-s1.
func numberedBefore(ed *edit.Editor, r *ir.Reading, ignored []*ir.Reading) (parent *ir.Reading) {
	own, longest := ed.Doc.Value(r.Node, "n"), 0
	for _, other := range ed.Readings(r.Entry) {
		if other.Node == tei.None || slices.Contains(ignored, other) {
			continue
		}
		n := ed.Doc.Value(other.Node, "n")
		rest, begins := strings.CutPrefix(own, n)
		if !begins || len(n) <= longest || rest == "" {
			continue
		}
		if cutsNumber := isDigit(n[len(n)-1]) && isDigit(rest[0]); !cutsNumber { // 12 is not numbered after 1
			parent, longest = other, len(n)
		}
	}
	return parent
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
