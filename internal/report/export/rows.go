package export

import (
	"iter"
	"maps"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// Row is an entry in plain values. Scripts rely on its JSON fields; docs/exports.md explains each.
type Row struct {
	ID         string            `json:"id"`    // its xml:id, or else its number
	Place      string            `json:"place"` // empty if it could not be placed
	Lemma      string            `json:"lemma"`
	Absent     []string          `json:"absent"`   // the witnesses that are not extant or not concerned
	Readings   []Reading         `json:"readings"` // the lemma first
	Attributes map[string]string `json:"attributes"`
	Notes      []string          `json:"notes"`
	Within     string            `json:"within"` // the ID of the entry in whose reading it stands
}

// Reading is a reading with all the witnesses that have it, named or not.
type Reading struct {
	Text       string            `json:"text"`
	Witnesses  []string          `json:"witnesses"`
	IsLemma    bool              `json:"isLemma"`
	Attributes map[string]string `json:"attributes"`
}

// Rows yields the entries in the order of the text, and last those that could not be placed.
// It joins the pieces of split entries.
func Rows(ed *ir.Edition, state ir.State) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		c := newCollation(ed, state)
		hosts := map[*ir.Entry]string{} // the ids of the entries that hold others
		for e := range c.entries() {
			row := c.row(e)
			if r := e.Within(); r != nil {
				row.Within = hosts[r.Entry]
			}
			if ed.HoldsApps(e) {
				hosts[e] = row.ID
			}
			if !yield(row) {
				return
			}
		}
	}
}

func (c *collation) row(e *ir.Entry) Row {
	row := Row{
		ID: c.id, Place: c.place(e), Lemma: c.variants.Lemma, Absent: []string{},
		Attributes: maps.Collect(c.ed.EntryAttributes(e)), Notes: c.notes(e),
	}
	// After the written readings come the lemma, if none is written, and the omission of those whom none names.
	written := len(c.variants.Readings)
	lemma, nothing := written, written+1
	readings := make([]Reading, written+2)
	for i, r := range c.variants.Readings {
		readings[i] = Reading{Text: r.Words, Attributes: c.attributes(e, r.Node)}
		if r.Node == e.Lemma {
			lemma = i
		}
	}
	readings[lemma].Text, readings[lemma].IsLemma = row.Lemma, true
	for i, verdict := range c.columns.Verdicts {
		number, attested := c.variants.Of(verdict)
		has := &readings[nothing].Witnesses
		switch {
		case !attested:
			has = &row.Absent
		case verdict.Standing == ir.HasReading:
			has = &readings[verdict.Index].Witnesses
		case number == ir.LemmaVariant:
			has = &readings[lemma].Witnesses
		}
		*has = append(*has, c.sigla[i])
	}
	row.Readings = append(make([]Reading, 0, written+1), readings[lemma].filled())
	for i, r := range readings {
		if i != lemma && (i < written || r.Witnesses != nil) {
			row.Readings = append(row.Readings, r.filled())
		}
	}
	return row
}

// filled leaves nothing that JSON would write as null.
func (r Reading) filled() Reading {
	if r.Witnesses == nil {
		r.Witnesses = []string{}
	}
	if r.Attributes == nil {
		r.Attributes = map[string]string{}
	}
	return r
}

// attributes returns those of a reading, with those of its groups that it does not have itself.
func (c *collation) attributes(e *ir.Entry, reading tei.Node) map[string]string {
	d, values := c.ed.Doc, maps.Collect(c.ed.ReadingAttributes(e, reading))
	for group := d.Parent(reading); d.Tag(group) == tei.RdgGrp; group = d.Parent(group) {
		for name, value := range c.ed.ReadingAttributes(e, group) {
			if _, own := values[name]; !own && name != d.Dialect.ID {
				values[name] = value
			}
		}
	}
	return values
}

func (c *collation) notes(e *ir.Entry) []string {
	d, notes := c.ed.Doc, []string{}
	for _, n := range c.ed.Remarks(e) {
		if d.Tag(n) == tei.Note {
			notes = append(notes, d.Flatten(d.El(n).Content(), nil).Words())
		}
	}
	return notes
}
