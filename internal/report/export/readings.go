package export

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// writeReadings has a row for each reading, whoever has it: the lemma first, then the others as they are written.
func (t *table) writeReadings() {
	t.line("entry", "place", "lemma", "number", "reading", "witnesses", "authority", "type", "note", "which", "within")
	t.cite(true)
	var row Row
	for e := range t.entries() {
		t.fill(&row, e)
		notes := t.notesByReading(e, len(row.Readings))
		numbers := make([]int32, len(row.Readings)) // an omission that is not written comes last, and has 0
		numbers[0] = ir.LemmaVariant
		for i, r := range t.ed.Readings(e) {
			if numbers[t.positions[i]] = int32(t.variants.Readings[i].Number); r.Kind.Is(tei.Lost) && !r.IsLemma() {
				numbers[t.positions[i]], row.Readings[t.positions[i]].Text = absent, ir.Gap
			}
		}
		for i, r := range row.Readings {
			authority := strings.Fields(" " + r.Attributes["source"] + " " + r.Attributes["resp"])
			for k, name := range authority {
				authority[k] = strings.TrimPrefix(name, "#")
			}
			t.line(row.ID, row.Place, row.Lemma, numeral(numbers[i]), r.Text, strings.Join(r.Witnesses, " "),
				strings.Join(authority, " "), r.Attributes["type"], strings.Join(notes[i], " | "), t.place.Qualifier, row.Within)
		}
	}
}

// notesByReading gives each note and witDetail to the reading that holds it or that it points at, else to the lemma.
func (c *collation) notesByReading(e *ir.Entry, rows int) [][]string {
	d, notes := c.ed.Doc, make([][]string, rows)
	add := func(position int, n tei.Node) {
		words := d.Flatten(d.El(n).Content(), nil).Words()
		if d.Tag(n) == tei.WitDetail && words != "" {
			words = strings.TrimSpace(strings.ReplaceAll(d.Value(n, "wit"), "#", "") + " " + words)
		}
		if (d.Tag(n) == tei.Note || d.Tag(n) == tei.WitDetail) && words != "" {
			notes[position] = append(notes[position], words)
		}
	}
	for i, r := range c.variants.Readings {
		for _, share := range c.ed.Shares(e, i) {
			for n := range d.Children(share) {
				// A note in the lemma is one on the text, and stands outside the entry in the other methods.
				if r.Node != e.Lemma && d.IsSilent(n) {
					add(c.positions[i], n)
				}
			}
		}
	}
	for _, n := range c.ed.Remarks(e) {
		target, position := d.Target(d.Value(n, "target")), 0
		if i := slices.IndexFunc(c.variants.Readings, func(r ir.Variant) bool { return r.Node == target }); i >= 0 {
			position = c.positions[i]
		}
		add(position, n)
	}
	return notes
}
