package export

import (
	"iter"
	"maps"
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// Row is an entry in plain values. Scripts rely on its JSON fields; docs/exports.md explains each.
type Row struct {
	ID         string            `json:"id"`    // its xml:id, or else its number
	Place      string            `json:"place"` // empty if it could not be placed
	Lemma      string            `json:"lemma"`
	Absent     []string          `json:"absent"` // the witnesses that are not extant, not concerned or uncited
	Uncited    []string          `json:"uncited"`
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
		c := newCollation(ed, state, inOrder(ed.Doc.Individuals()))
		c.cite(false)
		for e := range c.entries() {
			var row Row
			if c.fill(&row, e); !yield(row) {
				return
			}
		}
	}
}

// fill uses again what the row has. It leaves no field nil.
func (c *collation) fill(row *Row, e *ir.Entry) {
	row.ID, row.Place, row.Lemma, row.Within = c.id, c.place.Loc, c.variants.Lemma, ""
	if r := e.Within(); r != nil {
		row.Within = c.hosts[r.Entry]
	}
	row.Attributes, row.Absent, row.Notes = emptyMap(row.Attributes), emptyList(row.Absent), c.appendNotes(emptyList(row.Notes), e)
	row.Uncited = emptyList(row.Uncited)
	maps.Insert(row.Attributes, c.ed.EntryAttributes(e))

	row.Readings, c.positions = row.Readings[:0], c.positions[:0]
	row.add(row.Lemma)
	for _, r := range c.variants.Readings {
		position := 0
		if r.Node != e.Lemma {
			position = row.add(r.Words)
		}
		c.positions = append(c.positions, position)
		c.addAttributes(row.Readings[position].Attributes, e, r.Node)
	}
	c.addWitnesses(row)
}

// add appends a reading, and returns its position. The first is the lemma.
func (row *Row) add(text string) int {
	position := len(row.Readings)
	row.Readings = slices.Grow(row.Readings, 1)[:position+1]
	r := &row.Readings[position]
	*r = Reading{text, emptyList(r.Witnesses), position == 0, emptyMap(r.Attributes)}
	return position
}

func (c *collation) addWitnesses(row *Row) {
	omission := 0 // the position of those who have no reading, where there is no lem to fall back on
	for i, verdict := range c.columns.Verdicts {
		position := 0
		switch number := c.cells[i].number; {
		case number < 0:
			if row.Absent = append(row.Absent, c.sigla[i]); number == uncited {
				row.Uncited = append(row.Uncited, c.sigla[i])
			}
			continue
		case verdict.Standing == ir.HasReading:
			position = c.positions[verdict.Index]
		case number == ir.OmissionVariant:
			if omission == 0 {
				omission = row.add("")
			}
			position = omission
		}
		row.Readings[position].Witnesses = append(row.Readings[position].Witnesses, c.sigla[i])
	}
}

func emptyList(old []string) []string {
	if old == nil {
		return []string{}
	}
	return old[:0]
}

func emptyMap(old map[string]string) map[string]string {
	if old == nil {
		return map[string]string{}
	}
	clear(old)
	return old
}

// addAttributes adds those of a reading, and those of its groups that it does not have itself.
func (c *collation) addAttributes(values map[string]string, e *ir.Entry, reading tei.Node) {
	d := c.ed.Doc
	for n := reading; n != e.App; n = d.Parent(n) {
		for name, value := range c.ed.ReadingAttributes(e, n) {
			if _, known := values[name]; !known && (n == reading || name != d.Dialect.ID) {
				values[name] = value
			}
		}
	}
}

func (c *collation) appendNotes(notes []string, e *ir.Entry) []string {
	d := c.ed.Doc
	for _, n := range c.ed.Remarks(e) {
		if d.Tag(n) == tei.Note {
			notes = append(notes, d.Flatten(d.El(n).Content(), nil).Words())
		}
	}
	return notes
}
