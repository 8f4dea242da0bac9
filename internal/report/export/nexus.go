package export

import (
	"bufio"
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// symbols are those of the states. The small letters count only where a file says so.
const (
	caseless = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	symbols  = caseless + "abcdefghijklmnopqrstuvwxyz"
)

// writeNexus writes a taxon for each witness and a character for each entry, in a plain DATA block.
func writeNexus(out *bufio.Writer, c *collation, _ Options) error {
	matrix, used, entries := make([][]byte, len(c.cells)), 2, 0
	for e := range c.entries() {
		states := c.states(e)
		for w, cell := range c.cells {
			symbol := byte('?')
			if state, known := states[cell.number]; known {
				symbol, used = symbols[state], max(used, state+1)
			}
			matrix[w] = append(matrix[w], symbol)
		}
		entries++
	}
	if len(matrix) == 0 || entries == 0 {
		return diag.FileFailure(c.ed.Place(0).File, diag.NothingToDo, "a NEXUS matrix needs a witness and an entry")
	}
	format := `SYMBOLS="` + symbols[:used] + `"`
	if used > len(caseless) {
		format = "RESPECTCASE " + format
	}
	fmt.Fprintf(out, "#NEXUS\n\nBEGIN DATA;\n  DIMENSIONS NTAX=%d NCHAR=%d;\n", len(matrix), entries)
	fmt.Fprintf(out, "  FORMAT DATATYPE=STANDARD MISSING=? %s;\n  MATRIX\n", format)
	labels := c.labels()
	width := len(slices.MaxFunc(labels, func(a, b string) int { return len(a) - len(b) }))
	for w, label := range labels {
		fmt.Fprintf(out, "    %-*s  %s\n", width, label, matrix[w])
	}
	_, err := out.WriteString("  ;\nEND;\n")
	return err
}

// states gives each variant that a witness has the state below its number, and an omission the one after the last.
// If the symbols do not suffice for that, they go to the variants that most witnesses have.
func (c *collation) states(e *ir.Entry) map[int32]int {
	counts, last := map[int32]int{}, int32(ir.LemmaVariant)
	for _, cell := range c.cells {
		if cell.number >= 0 {
			counts[cell.number]++
			last = max(last, cell.number)
		}
	}
	states := map[int32]int{ir.LemmaVariant: 0}
	delete(counts, ir.LemmaVariant)
	byCount := func(a, b int32) int { return cmp.Or(counts[b]-counts[a], int(a-b)) }
	commonest := slices.SortedFunc(maps.Keys(counts), byCount)
	for rank, number := range commonest[:min(len(commonest), len(symbols)-1)] {
		switch {
		case int(last) >= len(symbols):
			states[number] = rank + 1
		case number == ir.OmissionVariant:
			states[number] = int(last)
		default:
			states[number] = int(number) - 1
		}
	}
	if len(commonest) >= len(symbols) {
		c.ed.Warn(e.App, diag.Limit, fmt.Sprintf("this entry has %d variants, and NEXUS has %d symbols, so the rarest are "+
			"written as unknown; choose fewer witnesses with --wit", len(commonest)+1, len(symbols)))
	}
	return states
}

// labels quotes each siglum that is not a plain word. NEXUS knows no difference between a and A, or _ and a space.
func (c *collation) labels() (labels []string) {
	key := func(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", " ")) }
	sigla, taken := map[string]bool{}, map[string]bool{}
	for _, siglum := range c.sigla {
		sigla[key(siglum)] = true
	}
	var renamed []string
	for _, siglum := range c.sigla {
		label := siglum
		for n := 2; taken[key(label)] || label != siglum && sigla[key(label)]; n++ {
			label = fmt.Sprintf("%s.%d", siglum, n)
		}
		if taken[key(label)] = true; label != siglum {
			renamed = append(renamed, label)
		}
		isWord := strings.Trim(label, symbols+".") == "" && strings.Trim(label, "0123456789") != ""
		if !isWord {
			label = "'" + strings.ReplaceAll(label, "'", "''") + "'"
		}
		labels = append(labels, label)
	}
	if len(renamed) > 0 {
		c.ed.Warn(xmlscan.Root, diag.RenamedSiglum,
			"NEXUS does not tell small letters from capitals, so some sigla get a number: "+strings.Join(renamed, " "))
	}
	return labels
}
