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

// Kind is a kind of variant: those with a value in an attribute of their app, rdgGrp or rdg.
type Kind struct{ Attribute, Value string }

type kinds []Kind

// has reports whether an element is of one of the kinds. An attribute may list several values, with "#" or without.
func (all kinds) has(d *tei.Document, n tei.Node) bool {
	return slices.ContainsFunc(all, func(k Kind) bool {
		value := d.Value(n, k.Attribute)
		return value == k.Value || slices.ContainsFunc(strings.Fields(value), func(token string) bool {
			return strings.TrimPrefix(token, "#") == strings.TrimPrefix(k.Value, "#")
		})
	})
}

// ignore takes out the variants of some kinds. Their witnesses join the head of their group, else the lemma.
func ignore(all kinds) edit.Pass {
	return edit.Pass{Apply: func(ed *edit.Editor) error {
		readings, entries := 0, 0
		for _, e := range slices.Collect(ed.All()) {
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
	own, above := all.has(d, r.Node), d.Parent(r.Node)
	if d.Tag(r.Node) == tei.Lem && d.Tag(above) == tei.RdgGrp {
		above = d.Parent(above) // what a group says of its members, it says of them as against its head
	}
	inherited := false
	for n := above; n >= r.Entry.App; n = d.Parent(n) {
		inherited = inherited || all.has(d, n)
	}
	switch {
	case !own && (!inherited || r.Kind.Is(tei.Lost)):
		return false
	case slices.ContainsFunc(d.Marks(r.Node), func(n tei.Node) bool { return d.Is(n, tei.Extent) }):
		if own || ed.HasWords(ed.ContentOf(r)) {
			ed.Warn(r.Node, diag.NotTransformed, "this reading stays, because it also says where its witnesses break off or resume; move that mark to an entry of its own")
		}
		return false
	}
	return true
}

// headOf returns the reading that a variant is a form of: the lem or else the first that stays of
// the nearest group that has one, else the lemma.
func headOf(ed *edit.Editor, r *ir.Reading, ignored []*ir.Reading) *ir.Reading {
	d := ed.Doc
	for group := d.Parent(r.Node); d.Tag(group) == tei.RdgGrp; group = d.Parent(group) {
		for _, other := range ed.Readings(r.Entry) {
			if other.Node != tei.None && d.Parent(other.Node) == group && !slices.Contains(ignored, other) {
				return other
			}
		}
	}
	return ed.LemmaOf(r.Entry)
}
