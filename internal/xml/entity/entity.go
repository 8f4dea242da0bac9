// Package entity finds out what the named entities of a document say. The references
// themselves stay as they are written.
package entity

import (
	"cmp"
	"errors"
	"fmt"
	"html"
	"maps"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/access"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Limits on expansion, far above real use.
const (
	MaxExpansion = 128 << 20
	MaxDepth     = 64
)

// referenceCost is charged for each step of an expansion, so that empty entities reach the limit too.
const referenceCost = 32

// Opener returns the decoded text and the path of the file that a reference in the file at base names.
type Opener func(base, reference string) (text, path string, err error)

// Table is what is known about the entities that a document uses.
type Table struct {
	// Text gives the running text of each, without markup or notes.
	Text map[string]string
	// HasDTD says that names may be declared outside the document.
	HasDTD   bool
	Findings diag.List // of the declarations; Report has those of the references

	general  map[string]*declaration
	contents map[string]*content
	missing  string // the first file of declarations that could not be read, and why
}

// HasMarkup reports whether a used entity holds elements.
func (t *Table) HasMarkup(name string) bool {
	c := t.contents[name]
	return c != nil && c.holds != 0
}

// File returns the path of a used entity that is a file with markup, or "".
func (t *Table) File(name string) string {
	if !t.HasMarkup(name) || !t.general[name].fetched {
		return ""
	}
	return t.general[name].base
}

// Declares reports whether a declaration of the name was read.
func (t *Table) Declares(name string) bool { return t.general[name] != nil }

// Spell returns what a used entity stands for, with its markup and without named entities.
// It fails, and returns the reference, if that or an entity in it is not known.
func (t *Table) Spell(name string) (spelled string, known bool) {
	text, known := t.Text[name]
	if !known {
		return "&" + name + ";", false
	}
	if !t.Declares(name) {
		return html.EscapeString(text), true
	}
	parts := strings.Split(t.general[name].text, "&")
	for i, part := range parts[1:] {
		inner, rest, _ := strings.Cut(part, ";")
		parts[i+1] = "&" + part
		if slices.Contains(t.contents[name].inner, inner) {
			if spelled, known = t.Spell(inner); !known {
				return "&" + name + ";", false
			}
			parts[i+1] = spelled + rest
		}
	}
	return strings.Join(parts, ""), true
}

type resolver struct {
	*Table
	open       Opener
	parameters map[string]*declaration
	at         xmlscan.Offset
	depth      int
	work       int
	fault      *xmlscan.Error
}

// Resolve reads the declarations of the document at path, and expands the entities that it uses.
// It fails only at a limit.
func Resolve(doc *xmlscan.Document, path string, open Opener) (*Table, *xmlscan.Error) {
	r := resolver{
		Table: &Table{Text: map[string]string{}, general: map[string]*declaration{}, contents: map[string]*content{}},
		open:  open, parameters: map[string]*declaration{}, at: doc.Doctype.Start,
	}
	r.readDoctype(doc, path)
	names, total := inOrder(doc.EntityUses), 0
	// All is measured before anything is built, so that a runaway expansion takes no memory.
	for _, name := range names {
		r.at = doc.EntityUses[name].First
		size := r.measure(name).size
		if total = grow(total, size, doc.EntityUses[name].Count); total > MaxExpansion {
			r.pastLimit()
		}
		if r.fault != nil {
			return nil, r.fault
		}
	}
	for _, name := range names {
		r.build(name)
	}
	return r.Table, r.fault
}

func inOrder(uses map[string]xmlscan.EntityUse) []string {
	return slices.SortedFunc(maps.Keys(uses), func(a, b string) int { return cmp.Compare(uses[a].First, uses[b].First) })
}

// grow adds count times size to total, and stops just past the limit.
func grow(total, size, count int) int {
	return int(min(int64(total)+int64(size)*int64(count), MaxExpansion+1))
}

func (r *resolver) fail(message string) {
	if r.fault == nil {
		r.fault = &xmlscan.Error{Offset: r.at, Message: message, Limit: true}
	}
}

func (r *resolver) pastLimit() {
	r.fail(fmt.Sprintf("entities expand to more than the entity expansion limit of %d MiB", MaxExpansion>>20))
}

func (r *resolver) spend(bytes int) {
	if r.work = grow(r.work, bytes, 1); r.work > MaxExpansion {
		r.pastLimit()
	}
}

// expand gives read the text of an entity, unless it is lost or a limit is reached.
func (r *resolver) expand(reference string, d *declaration, read func(text, base string)) {
	switch {
	case d.open:
		r.fail(reference + " refers to itself, so it would pass the entity expansion limit")
	case r.depth >= MaxDepth:
		r.fail(fmt.Sprintf("entities nest deeper than the entity depth limit of %d", MaxDepth))
	case d.system != "" && !d.fetched && !d.lost:
		r.fetch(reference, d)
	}
	if r.spend(len(d.text) + referenceCost); r.fault != nil || d.lost {
		return
	}
	d.open, r.depth = true, r.depth+1
	read(d.text, d.base)
	d.open, r.depth = false, r.depth-1
}

func (r *resolver) fetch(reference string, d *declaration) {
	text, path, err := r.open(d.base, d.system)
	if err == nil {
		d.text, d.base, d.fetched = WithoutDeclaration(text), path, true
		return
	}
	d.lost = true
	why := fmt.Sprintf("%q was not read: %v", d.system, err)
	switch {
	case errors.Is(err, access.ErrOutside):
		r.Findings.Add(r.at, diag.OutsideRoot, why)
	case reference[0] == '&':
		r.Findings.Add(r.at, diag.Unreadable, reference+" stays as written; "+why)
	case r.missing == "":
		r.missing = why
	}
}
