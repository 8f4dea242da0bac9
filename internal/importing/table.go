package importing

import (
	"cmp"
	"encoding/csv"
	"errors"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

var neededColumns = []string{"place", "lemma", "reading", "witnesses"}

var betweenSigla = strings.NewReplacer(",", " ", ";", " ", "#", " ")

// otherNames are what people call the columns too.
var otherNames = table(map[string]string{
	"line loc location": "place", "variant readings": "reading", "witness wit sigla": "witnesses", "notes": "note",
})

// readTable reads a table of readings, if that is what the list is.
func (j *job) readTable(content string) (isTable bool, err error) {
	const mostAbove = 30 // lines of a title
	lines, nearest := strings.SplitAfterN(content, "\n", mostAbove+1), neededColumns
	for i, line := range lines[:min(len(lines), mostAbove)] {
		for _, separator := range ",;\t|" {
			header := columnNames(strings.Split(line, string(separator)))
			isThere := func(column string) bool { return slices.Contains(header, column) }
			missing := slices.DeleteFunc(slices.Clone(neededColumns), isThere)
			if len(missing) == 0 {
				return true, j.readRows(strings.Repeat("\n", i+1)+strings.Join(lines[i+1:], ""), separator, header)
			} else if len(missing) < len(nearest) {
				nearest = missing
			}
		}
	}
	isTable = len(nearest) < len(neededColumns)-1 || j.Apparatus.endsIn(".csv", ".tsv")
	return isTable, j.Apparatus.failure(diag.Unreadable, "the table has no column "+strings.Join(nearest, ", ")+
		"; it needs a header with "+strings.Join(neededColumns, ", "))
}

func columnNames(cells []string) (names []string) {
	for _, cell := range cells {
		name := strings.ToLower(strings.TrimFunc(cell, isSign))
		names = append(names, cmp.Or(otherNames[name], name))
	}
	return names
}

// row has the cells by the names of their columns.
type row map[string]string

func (j *job) readRows(content string, separator rune, header []string) error {
	open := func(lazy bool) *csv.Reader {
		r := csv.NewReader(strings.NewReader(content))
		r.Comma, r.FieldsPerRecord, r.TrimLeadingSpace, r.LazyQuotes = separator, -1, separator != '\t', lazy
		return r
	}
	_, err := open(false).ReadAll()
	rows := open(err != nil) // in a typed table, quotation marks may be the text's own
	var last row
	for cells, err := rows.Read(); err == nil; cells, err = rows.Read() {
		line, _ := rows.FieldPos(0)
		r, at := row{}, diag.Place{File: j.Apparatus.Name(), Line: line, Column: 1}
		for i, cell := range cells {
			if rows.LazyQuotes && strings.Contains(cell, "\n") || i >= len(header) && cellText(cell) != "" {
				return diag.Failure(at, diag.Unreadable, "this row has too many cells, or an unclosed quotation mark")
			} else if cell = cellText(cell); cell != "" {
				r[header[i]] = cell
			}
		}
		if len(r) > 0 && !slices.Equal(columnNames(cells), header) {
			j.takeRow(r, last, at)
			last = r
		}
	}
	j.declareCited()
	return nil
}

// cellText drops the apostrophe that keeps a spreadsheet from taking a cell for a formula.
func cellText(cell string) string {
	cell = strings.Join(strings.Fields(cell), " ")
	if rest, guarded := strings.CutPrefix(cell, "'"); guarded && strings.IndexAny(rest, "=+-@＝＋－＠") == 0 {
		return rest
	}
	return cell
}

// takeRow adds a row to the entry above it if it has the same place and lemma, and else begins one.
// An empty place repeats the one above it, as merged cells do.
func (j *job) takeRow(r, last row, at diag.Place) {
	if r["place"] == "" && r["entry"] == "" {
		r["place"], r["lemma"] = last["place"], cmp.Or(r["lemma"], last["lemma"])
	}
	differs := func(column string) bool { return r[column] != last[column] }
	if last == nil || slices.ContainsFunc([]string{"entry", "place", "lemma", "which"}, differs) {
		j.book.notes = append(j.book.notes, &note{
			origin: at, lemma: plain(r["lemma"]), body: plain(r["lemma"] + "]"),
			cited: &draft.Citation{Location: r["place"], Qualifier: r["which"]},
		})
	}
	n, v := j.book.notes[len(j.book.notes)-1], variant{term: term{value: r["type"]}}
	if n.variants != nil {
		n.body = n.body.add(" :", 0)
	}
	for _, column := range []string{"reading", "witnesses", "authority", "type", "note"} {
		n.body = n.body.add(" "+r[column], asRemark)
	}
	reading := plain(r["reading"])
	switch typed := j.tokens(reading); {
	case r["within"] != "":
		n.unread, n.lemma, n.cited.Qualifier = errors.New("it stands in a reading of another entry"), nil, ""
	case r["reading"] == r["lemma"]:
	case r["number"] != "" && r["witnesses"]+r["authority"] == "": // as a reading, it would go to all who are not named
		v = variant{remarks: []text{plain("no witness: " + cmp.Or(r["reading"], "om."))}}
	case r["reading"] == ir.Gap:
		v.term = terms["lac."]
	case r["reading"] == "":
		v.term.action = omits
	case r["number"] != "": // teiconv has written it
		v.words = text(nil).add(r["reading"], asQuoted)
	default: // people write "add. below" and "illegible" in a table too
		acts := func(t token) bool { return t.kind == termToken && t.term.action < emends }
		if v.words = reading; slices.ContainsFunc(typed, acts) {
			v.words = nil
			if rest, err := v.fill(reading, typed); err != nil || rest != nil || v.anchor != nil || v.attributed() {
				n.unread = notUnderstood(reading)
			}
		}
		n.unread = cmp.Or(n.unread, j.checkWords(v.words, n.lemma))
	}
	for name := range strings.FieldsSeq(betweenSigla.Replace(r["witnesses"])) {
		if found, end := j.sigla.at(plain(name), 0, new(1000)); end == len(plain(name)) {
			v.sigla = append(v.sigla, found...)
		} else {
			v.sigla = append(v.sigla, tei.Siglum(name))
		}
	}
	if v.names = []string{r["authority"]}; r["number"] == "" && v.sigla == nil && r["authority"] == "" {
		n.unread = errors.New("a row names no witness or scholar")
	}
	if r["note"] != "" {
		v.remarks = append(v.remarks, plain(r["note"]))
	}
	n.variants = append(n.variants, v)
}

// declareCited takes the sigla of a table for witnesses, but for those that name hands of the others.
func (j *job) declareCited() {
	cited := newSigla(j.sigla.all)
	for _, n := range j.book.notes {
		for _, v := range n.variants {
			cited.add(v.sigla...)
		}
	}
	for _, siglum := range cited.all {
		isHand := false
		for i := range siglum {
			isHand = isHand || cited.known[siglum[:i]] && tei.NamesHand(siglum[:i], string(siglum[i:]))
		}
		if !isHand {
			j.sigla.add(siglum)
		}
	}
}
