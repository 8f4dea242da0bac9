package export

import (
	"bufio"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/ir"
)

// byteOrderMark tells a spreadsheet that the file is UTF-8.
const byteOrderMark = "\uFEFF"

// table writes csv or tsv. A row has a few different cells many times over, so each is spelled
// once, which encoding/csv cannot do.
type table struct {
	*collation
	dialect
	row []byte

	nesting    map[*ir.Entry]bool // those whose lemma holds or crosses another
	otherState []bool             // by witness: it is a hand that stands for another state than the one asked for
	signatures *ir.Signatures
	ofReading  []string          // the cell for each reading of the entry
	spelled    map[string]string // the cells of the entry, by signature
}

// dialect is a way of spelling a table.
type dialect struct {
	separator      string
	forSpreadsheet bool // it has a byte-order mark, and no cell that would be taken for a formula
}

var csv, tsv = dialect{",", true}, dialect{"\t", false}

func (d dialect) write(out *bufio.Writer, ed *ir.Edition, options Options) error {
	t := &table{collation: newCollation(ed, options.State), dialect: d, nesting: map[*ir.Entry]bool{}, spelled: map[string]string{}}
	t.signatures = ir.NewSignatures(ed, options.State, t.columns.Witnesses)
	for _, w := range t.columns.Witnesses {
		t.otherState = append(t.otherState, ir.Who{Witness: w, State: t.state}.InState().State != t.state)
	}
	for i, p := range ed.Pieces() {
		if int(p.After) > i+1 || p.Part > 0 {
			t.nesting[p.Entry] = true
		}
	}
	if d.forSpreadsheet {
		t.row = append(t.row, byteOrderMark...)
	}
	t.row = append(t.row, "entry"...)
	for _, heading := range append([]string{"place", "lemma"}, t.sigla...) {
		t.row = append(t.row, t.cell(heading)...)
	}
	for e := range t.entries() {
		if _, err := out.Write(append(t.row, '\n')); err != nil {
			return err
		}
		t.row = append(append(append(t.row[:0], t.cell(t.id)[1:]...), t.cell(t.place)...), t.cell(t.variants.Lemma)...)
		if options.Numbers {
			t.addNumbers()
		} else {
			t.addTexts(e)
		}
	}
	_, err := out.Write(append(t.row, '\n'))
	return err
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

func (t *table) addNumbers() {
	separator := t.cell("")
	for _, verdict := range t.columns.Verdicts {
		t.row = append(t.row, separator...)
		if number, attested := t.variants.Of(verdict); attested {
			t.row = strconv.AppendInt(t.row, int64(number), 10)
		} else {
			t.row = append(t.row, "NA"...)
		}
	}
}
