package rewrite

import (
	"slices"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// mayTakeBack is the rule for all that teiconv once added to an entry: it goes only if it is still as
// written, and if every witness reads the same in the entry that remains.
func (f *Form) mayTakeBack(asWritten bool, rest ir.Form) bool {
	return asWritten && f.Edition.ReadAlike(f.Entry, rest)
}

// without returns the entry as it would be in the target method with no lem, and without one reading.
func (f *Form) without(reading tei.Node) ir.Form {
	readings := slices.DeleteFunc(f.doc.Readings(f.Entry.App, nil), func(r tei.Attribution) bool { return r.Node == reading })
	return ir.Form{Readings: readings, InPlace: f.Task.To == tei.PSM}
}

// takeBackLem removes a lem that was added, and reports whether it has.
func (f *Form) takeBackLem() bool {
	e := f.Entry
	if f.Incoming.Value(hint.Lem) != lemAbsent {
		return false
	}
	holdsMore := len(e.Marks()) > 0 || !e.Notes().Empty() || !f.onlyRepeats()
	// A witDetail that opens an entry is about its lemma, with a lem or without. One in a later piece would not open it.
	commented := slices.ContainsFunc(e.Parts(), func(part *ir.Entry) bool { return f.isCommentedOn(part.Lemma) })
	asWritten := f.doc.Tag(e.Lemma) == tei.Lem && f.attrsOf(e.Lemma) == "" && !holdsMore && !commented
	if !f.mayTakeBack(asWritten, f.without(e.Lemma)) {
		return false
	}
	f.removeFirst(e.Lemma)
	return true
}

// addedOmission returns the empty rdg that promote added, or None if it is gone or changed.
func (f *Form) addedOmission() tei.Node {
	d := f.doc
	count, added := f.Incoming.Number(hint.Silent)
	if !added {
		return tei.None
	}
	readings := d.Readings(f.Entry.App, nil)
	for i, r := range slices.Backward(readings) {
		sigla := d.Value(r.Node, "wit")
		empty := conversion.Addition{Node: r.Node, Name: "rdg", Attrs: []string{xmlscan.FormatAttr("wit", sigla)}, Sum: conversion.Checksum("")}
		if d.El(r.Node).After > r.Node+1 || f.isCommentedOn(r.Node) || !f.Task.AsWritten(empty) {
			continue
		}
		if sum, ok := f.Incoming.Get(hint.Sum); ok {
			if sum == conversion.Checksum(tei.Collapse(sigla)) {
				return r.Node
			}
			continue
		}
		// Files from before there were checksums say how many sigla it had, and how many came before it.
		before, known := f.Incoming.Number(hint.Sigla)
		if countSigla(readings[i:i+1]) == count && (!known || countSigla(readings[:i]) == before) {
			return r.Node
		}
	}
	return tei.None
}

func countSigla(readings []tei.Attribution) int {
	cited := map[tei.Siglum]bool{}
	for _, r := range readings {
		for siglum := range r.Sigla.All() {
			cited[siglum] = true
		}
	}
	return len(cited)
}

// addedNote returns the note in which keepQuotation saved the lem, or None, and whether it is known
// that nobody has written in it.
func (f *Form) addedNote() (note tei.Node, untouched bool) {
	sum := f.Incoming.Value(hint.Sum)
	find := func(sum string) tei.Node {
		attrs := []string{xmlscan.FormatAttr("type", lemmaNote)}
		return f.lastChild(func(n tei.Node) bool {
			return f.Task.AsWritten(conversion.Addition{Node: n, Name: "note", Attrs: attrs, Sum: sum})
		})
	}
	if note = find(sum); note != tei.None {
		return note, sum != ""
	}
	return find(""), false
}
