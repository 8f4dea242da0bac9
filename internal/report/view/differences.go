package view

import (
	"bytes"
	"html/template"

	"github.com/teiconv/teiconv/internal/tei"
)

// scriptData is what the page's script is given, as JSON.
type scriptData struct {
	// Variants are the replacements, each as the HTML of its parts. The first has none.
	Variants [][]string `json:"variants"`
	// Changes are, for each witness, its changes to the base text in order.
	Changes   [][]change `json:"changes"`
	Agreement agreement  `json:"agreement"`
}

// change replaces parts of a sheet with a variant.
type change [4]int

// The fields of a change.
const (
	changedSheet = iota
	firstPart
	partCount
	variantIndex
)

// baseSlot is a slot of the base text, and where its parts stand in their sheet.
type baseSlot struct {
	html                string
	sheet, first, parts int
}

// setTexts fills the sheets with the base text, and returns how each witness differs from it.
func (b *book) setTexts(witnesses []*tei.WitnessInfo) scriptData {
	c := collator{base: b.setBase(), variants: [][]string{{}}, known: map[string]int{"": 0}}
	data := scriptData{Changes: make([][]change, len(witnesses))}
	mapped := b.mapped(witnesses)
	chosen := make(map[int]choices, len(mapped))
	for _, i := range mapped {
		chosen[i] = nil
	}
	for i, w := range witnesses {
		c.changes = []change{}
		choices := b.set(w, c.compare)
		if _, wanted := chosen[i]; wanted {
			chosen[i] = choices
		}
		data.Changes[i] = c.changes
	}
	data.Variants, data.Agreement = c.variants, agreementOf(mapped, chosen)
	return data
}

func (b *book) setBase() []baseSlot {
	slots := make([]baseSlot, b.slots)
	texts := make([]bytes.Buffer, len(b.sheets))
	sheet, first := 0, 0
	b.set(nil, func(slot int, html []byte, parts []int) {
		if sheet+1 < len(b.sheets) && b.sheets[sheet+1].slot == slot {
			sheet, first = sheet+1, 0
		}
		slots[slot] = baseSlot{string(html), sheet, first, len(parts)}
		first += len(parts)
		// A line's end tag is left out, as HTML allows: the next line or the sheet ends it.
		texts[sheet].Write(html)
	})
	for i, s := range b.sheets {
		s.Text = template.HTML(texts[i].String())
	}
	return slots
}

// collator compares a witness's slots with the base text's. Witnesses share their variants.
type collator struct {
	base     []baseSlot
	variants [][]string
	known    map[string]int
	changes  []change
}

func (c *collator) compare(slot int, html []byte, parts []int) {
	base := c.base[slot]
	if string(html) == base.html {
		return
	}
	if last := len(c.changes) - 1; len(html) == 0 && last >= 0 {
		// A lacuna of any length takes one change a sheet.
		if before := &c.changes[last]; before[changedSheet] == base.sheet && before[firstPart]+before[partCount] == base.first {
			before[partCount] += base.parts
			return
		}
	}
	c.changes = append(c.changes, change{changedSheet: base.sheet, firstPart: base.first, partCount: base.parts, variantIndex: c.variant(html, parts)})
}

func (c *collator) variant(html []byte, starts []int) int {
	if index, known := c.known[string(html)]; known {
		return index
	}
	whole := string(html)
	parts := make([]string, len(starts))
	end := len(whole)
	for i := len(starts) - 1; i >= 0; i-- {
		parts[i], end = whole[starts[i]:end], starts[i]
	}
	c.known[whole], c.variants = len(c.variants), append(c.variants, parts)
	return len(c.variants) - 1
}
