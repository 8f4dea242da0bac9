package export

import (
	"bufio"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// byteOrderMark tells a spreadsheet that the file is UTF-8.
const byteOrderMark = "\uFEFF"

// table writes csv or tsv. A row has a few different cells many times over, so each is spelled
// once, which encoding/csv cannot do.
type table struct {
	*collation
	dialect
	out     *bufio.Writer // its first error stays, and is the caller's to report
	numbers bool
}

// Layout says what a table has a row for.
type Layout string

var layouts = map[Layout]func(*table){
	"": (*table).writeEntries, "entries": (*table).writeEntries, "readings": (*table).writeReadings,
	"witnesses": (*table).writeWitnesses, "pairs": (*table).writePairs,
}

// Layouts lists them.
func Layouts() []string { return []string{"entries", "readings", "witnesses", "pairs"} }

// dialect is a way of spelling a table.
type dialect struct {
	separator      string
	forSpreadsheet bool // it has a byte-order mark, and no cell that would be taken for a formula
}

var csv, tsv = dialect{",", true}, dialect{"\t", false}

func (d dialect) write(out *bufio.Writer, c *collation, options Options) error {
	if d.forSpreadsheet {
		_, _ = out.WriteString(byteOrderMark)
	}
	layouts[options.Rows](&table{c, d, out, options.Numbers})
	if len(c.cells) == 0 && len(c.ed.Doc.Apps) > 0 && options.Rows != "readings" {
		c.ed.Warn(xmlscan.Root, diag.UncitedWitness, "the edition has no witnesses, so this table cannot show its readings; "+
			"pass --rows readings")
	}
	return nil
}

func (t *table) writeEntries() {
	t.line(append([]string{"entry", "place", "lemma"}, t.sigla...)...)
	t.cite(false)
	var row []byte
	var spelled []string
	for range t.entries() {
		row = append(append(append(row[:0], t.cell(t.id)[1:]...), t.cell(t.place.Loc)...), t.cell(t.variants.Lemma)...)
		spelled = t.spell(spelled[:0])
		for _, cell := range t.cells {
			row = t.appendCell(row, cell, spelled)
		}
		if _, err := t.out.Write(append(row, '\n')); err != nil {
			return
		}
	}
}

func (t *table) writeWitnesses() {
	headings, rows := []string{"witness"}, make([][]byte, len(t.cells))
	var spelled []string
	for range t.entries() {
		headings, spelled = append(headings, t.id), t.spell(spelled[:0])
		for w, cell := range t.cells {
			rows[w] = t.appendCell(rows[w], cell, spelled)
		}
	}
	t.line(headings...)
	for w, row := range rows {
		_, _ = fmt.Fprintf(t.out, "%s%s\n", t.cell(t.sigla[w])[1:], row)
	}
}

func (t *table) writePairs() {
	t.line("first", "second", "compared", "agree", "against_lemma")
	all := t.agreements()
	for first := range t.sigla {
		for second := first + 1; second < len(t.sigla); second++ {
			a := all.Of(first, second)
			t.line(t.sigla[first], t.sigla[second],
				strconv.Itoa(a.Compared), strconv.Itoa(a.Agree), strconv.Itoa(a.AgainstLemma))
		}
	}
}

func (t *table) line(cells ...string) {
	for i, text := range cells {
		if text = t.cell(text); i == 0 {
			text = text[1:]
		}
		_, _ = t.out.WriteString(text)
	}
	_ = t.out.WriteByte('\n')
}

// spell appends the cells for the entry's words, unless the table is one of numbers.
func (t *table) spell(cells []string) []string {
	for i := 0; i < len(t.words) && !t.numbers; i++ {
		cells = append(cells, t.cell(t.words[i]))
	}
	return cells
}

func (t *table) appendCell(row []byte, c cell, spelled []string) []byte {
	if t.numbers {
		return append(append(row, t.separator...), numeral(c.number)...)
	}
	return append(row, spelled[c.word]...)
}

func numeral(number int32) string {
	if number < 0 {
		return "NA"
	}
	return strconv.Itoa(int(number))
}

// cell spells one, with the separator before it.
func (t *table) cell(text string) string {
	separator := t.separator
	if t.forSpreadsheet && looksLikeFormula(text) {
		text = "'" + text
	}
	for i := range len(text) {
		if c := text[i]; c == separator[0] || c == '"' || c == '\n' || c == '\r' {
			return separator + `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
		}
	}
	return separator + text
}

// looksLikeFormula includes the full-width signs, which East Asian spreadsheets accept too.
func looksLikeFormula(text string) bool {
	switch first, _ := utf8.DecodeRuneInString(text); first {
	case '=', '+', '-', '@', '＝', '＋', '－', '＠', '\t', '\r':
		return true
	}
	return false
}
