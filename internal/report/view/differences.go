package view

import (
	"cmp"
	"html/template"
	"maps"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// scriptData is what the page's script is given, as JSON.
type scriptData struct {
	// Parts has, for each sheet, how many parts each of its slots has in the base text.
	Parts [][]int `json:"parts"`
	// Variants are the replacements, each as the HTML of its parts. The first has none.
	Variants [][]string `json:"variants"`
	// Texts are by state. If the edition has no corrections, there is only the usual one.
	Texts []stateTexts `json:"texts"`
	// States has, for each state and each witness, which of Texts holds it: a hand has only one state.
	States    [][]int   `json:"states"`
	Agreement agreement `json:"agreement"`
	Places    [][]place `json:"places"` // by sheet
	testimony
}

// stateTexts are the texts of one state, as changes to the usual base text.
type stateTexts struct {
	Base    []change   `json:"base"`
	Unnamed []change   `json:"unnamed"` // for a witness that no entry names
	Own     [][]change `json:"own"`     // by witness, after Unnamed
}

// change puts a variant in place of some slots: the first slot, their number, and the variant.
type change [3]int

// slot is the HTML of each of its parts.
type slot []string

// setTexts fills the sheets with the base text, and returns how each witness differs from it.
func (b *book) setTexts(witnesses []*tei.WitnessInfo) scriptData {
	c := collator{book: b, variants: [][]string{{}}, known: map[string]int{"": 0}}
	c.base = b.newSetter(ir.Usual).setAll()
	data := scriptData{Parts: c.fillSheets(), testimony: b.testimony(witnesses)}
	for _, s := range b.sheets {
		data.Places = append(data.Places, s.places)
	}
	states := []ir.State{ir.Usual}
	if b.ed.HasStates() {
		states = append(states, ir.First, ir.Last, ir.Every)
	}
	for _, state := range states {
		holders := make([]int, len(witnesses))
		for i, w := range witnesses {
			holders[i] = max(slices.Index(states, ir.Who{Witness: w, State: state}.InState().State), 0)
		}
		data.States, data.Texts = append(data.States, holders), append(data.Texts, c.collate(state, witnesses))
	}
	data.Variants, data.Agreement = c.variants, b.agreement(witnesses)
	return data
}

// collator compares the slots of one text with those of another. Witnesses share their variants.
type collator struct {
	*book
	base     []slot
	variants [][]string
	known    map[string]int
}

func (c *collator) fillSheets() (parts [][]int) {
	parts, end := make([][]int, len(c.sheets)), len(c.base)
	for i, s := range slices.Backward(c.sheets) {
		// A line's end tag is left out, as HTML allows: the next line or the sheet ends it.
		s.Text = template.HTML(strings.Join(slices.Concat(c.base[s.slot:end]...), ""))
		for _, slot := range c.base[s.slot:end] {
			parts[i] = append(parts[i], len(slot))
		}
		end = s.slot
	}
	return parts
}

// setting is how a stretch comes out for the witnesses that begin it alike and read it alike.
type setting struct {
	changes []change
	after   *carry
}

type settingKey struct {
	before    *carry
	signature string
}

// collate sets a stretch for a witness only if the witness stands out there, and once for all that do so alike.
func (c *collator) collate(state ir.State, witnesses []*tei.WitnessInfo) stateTexts {
	texts := stateTexts{Own: make([][]change, len(witnesses))}
	s, signs := c.newSetter(state), ir.NewSignatures(c.ed, state, witnesses)
	if state != ir.Usual {
		texts.Base = c.changes(nil, 0, c.base, s.setAll())
	}
	usual, astray := firstCarry(), map[int]*carry{} // astray are those that do not begin the stretch as usual
	for _, st := range c.stretches {
		common, usualAfter := s.set(ir.Stranger, st, usual)
		texts.Unnamed = c.changes(texts.Unnamed, st.firstSlot, c.base[st.firstSlot:], common)
		signs.MoveTo(st.Span, c.ed.Pieces()[st.firstPiece:st.lastPiece])
		settings, ends := map[settingKey]setting{}, []*carry{usualAfter}
		for _, w := range sortedSet(slices.AppendSeq(slices.Clone(signs.Marked()), maps.Keys(astray))) {
			if (ir.Who{Witness: witnesses[w], State: state}).InState().State != state {
				continue
			}
			key := settingKey{cmp.Or(astray[w], usual), string(signs.Of(w))}
			result, known := settings[key]
			if !known {
				own, after := s.set(witnesses[w], st, key.before)
				result = setting{c.changes(nil, st.firstSlot, common, own), after.among(&ends)}
				settings[key] = result
			}
			texts.Own[w] = appendChanges(texts.Own[w], result.changes...)
			if astray[w] = result.after; result.after == usualAfter {
				delete(astray, w)
			}
		}
		usual = usualAfter
	}
	return texts
}

func sortedSet(numbers []int) []int {
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

// changes appends those that make own of other. Both begin at the slot first.
func (c *collator) changes(changes []change, first int, other, own []slot) []change {
	for i, parts := range own {
		// Empty slots are taken into a lacuna before them, which so stays one change.
		if !slices.Equal(parts, other[i]) || len(parts) == 0 && endsInRemoval(changes, first+i) {
			changes = appendChanges(changes, change{first + i, 1, c.variant(parts)})
		}
	}
	return changes
}

func endsInRemoval(changes []change, at int) bool {
	last := len(changes) - 1
	return last >= 0 && changes[last][2] == 0 && changes[last][0]+changes[last][1] == at
}

// appendChanges lets a change that only removes slots lengthen the one before it.
func appendChanges(changes []change, more ...change) []change {
	for _, next := range more {
		if next[2] == 0 && endsInRemoval(changes, next[0]) {
			changes[len(changes)-1][1] += next[1]
		} else {
			changes = append(changes, next)
		}
	}
	return changes
}

func (c *collator) variant(parts slot) int {
	whole := strings.Join(parts, "")
	if _, known := c.known[whole]; !known {
		c.known[whole], c.variants = len(c.variants), append(c.variants, parts)
	}
	return c.known[whole]
}
