package view

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// longestNumber tells a number from the URNs and titles that are also kept in n.
const longestNumber = 16

// counter keeps the number by which the current line is cited: the last one written on a line,
// paragraph or lb, or else a count within the division.
type counter struct {
	number            string
	divisions         []string // the label of each open div
	verse, paragraphs int
	byLb              bool // the division's lines are numbered by lb
}

func (c *counter) division() string {
	if len(c.divisions) == 0 {
		return ""
	}
	return c.divisions[len(c.divisions)-1]
}

func (c *counter) block(b *book, t xmlscan.Token) {
	d := b.doc
	switch local := d.Local(t.Node); {
	case d.Tag(t.Node) == tei.Div:
		c.divide(d, t)
	case t.Kind == xmlscan.Close:
	case local == "l":
		c.count(b, t.Node, &c.verse)
	case local == "p" || local == "ab":
		c.count(b, t.Node, &c.paragraphs)
	case local == "head":
		c.number = ""
	}
}

func (c *counter) divide(d *tei.Document, t xmlscan.Token) {
	before := c.division()
	if t.Kind == xmlscan.Open {
		c.divisions = append(c.divisions, divisionLabel(d, t.Node, before))
	} else if t.Kind == xmlscan.Close && len(c.divisions) > 0 {
		c.divisions = c.divisions[:len(c.divisions)-1]
	}
	if c.division() != before {
		*c = counter{divisions: c.divisions}
	}
}

func divisionLabel(d *tei.Document, div tei.Node, outer string) string {
	own := writtenNumber(d, div)
	if kind := d.Value(div, "type"); own == "" && outer == "" && (kind == "translation" || kind == "commentary" || kind == "bibliography") {
		return kind
	}
	switch {
	case own == "" || len(outer) > 4*longestNumber:
		return outer
	case outer == "" || strings.HasPrefix(own, outer+"."):
		return own
	}
	return outer + "." + own
}

func (c *counter) count(b *book, n tei.Node, count *int) {
	d := b.doc
	written := writtenNumber(d, n)
	if written == "" && (c.byLb || beginsWithLb(d, n)) {
		return
	}
	if value, err := strconv.Atoi(written); err == nil {
		*count = value
	} else if part := d.Value(n, "part"); written == "" && part != "M" && part != "F" {
		*count++
	}
	b.numbers[n] = cmp.Or(written, strconv.Itoa(*count))
	if !c.byLb {
		c.number = b.numbers[n]
	}
}

func (c *counter) lineBeginning(d *tei.Document, lb tei.Node) {
	if written := writtenNumber(d, lb); written != "" {
		c.number, c.byLb = written, true
	}
}

func writtenNumber(d *tei.Document, n tei.Node) string {
	if written := d.Value(n, "n"); len(written) <= longestNumber {
		return written
	}
	return ""
}

func beginsWithLb(d *tei.Document, block tei.Node) bool {
	first := block + 1
	return first < d.El(block).After && d.Tag(first) == tei.Lb && writtenNumber(d, first) != ""
}

// breaksLine reports whether an element that is no block begins a line on the page: an item of a
// bibliography, or a numbered lb anywhere but in verse.
func breaksLine(d *tei.Document, n tei.Node) bool {
	if d.Tag(n) != tei.Lb || writtenNumber(d, n) == "" {
		return strings.HasPrefix(d.Local(n), "bibl") && d.Local(d.Parent(n)) == "listBibl"
	}
	block := n
	for block != tei.None && !d.IsBlock(block) {
		block = d.Parent(block)
	}
	return d.Local(block) != "l"
}
