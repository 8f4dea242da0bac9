package export

import (
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// cell is what one witness has at the entry. Every format takes it from here, so all agree on who is unknown.
type cell struct {
	word   int32 // an index into the entry's words
	number int32 // of its variant; negative if that is unknown
}

// The numbers of the witnesses whose variant is unknown, and the words that every entry begins with.
const (
	absent  = -1
	uncited = -2

	gapWord, uncitedWord, noWord, lemmaWord, firstReadingWord = 0, 1, 2, 3, 4
)

// uncitedSign is the cell of an uncited witness in a table of words.
const uncitedSign = "?"

// fillCells spells each different text once. Most witnesses have the words of a reading.
func (c *collation) fillCells(e *ir.Entry) {
	c.words = append(c.words[:0], ir.Gap, uncitedSign, "", c.variants.Lemma)
	for _, r := range c.variants.Readings {
		c.words = append(c.words, r.Words)
	}
	varies := c.variesWithin(e)
	dependsOnState := varies || c.holdsCorrection(e.Range()) || c.holdsCorrection(c.ed.Doc.El(e.App).Span())
	if varies {
		c.signatures.MoveToEntry(e)
		clear(c.spelled)
	}
	for i, verdict := range c.columns.Verdicts {
		number, _ := c.variants.Of(verdict)
		word := noWord
		switch {
		case !verdict.IsPresent():
			word = gapWord
		case verdict.Uncited:
			word, number = uncitedWord, uncited
		case c.columns.Partly[i], c.otherState[i] && dependsOnState:
			word = c.ownWord(e, i)
		case varies:
			word = c.sharedWord(e, i)
		case verdict.Standing == ir.HasLemma:
			word = lemmaWord
		case verdict.Standing == ir.HasReading:
			word = firstReadingWord + verdict.Index
		}
		// The entries inside a lemma may say that a witness is lost in all of it.
		if c.words[word] == ir.Gap {
			number = absent
		}
		c.cells[i] = cell{int32(word), int32(number)}
	}
}

// variesWithin reports whether two witnesses of one reading may yet have different words.
func (c *collation) variesWithin(e *ir.Entry) bool {
	holdsEntries := c.nesting[e] || len(e.Parts()) > 0 || c.ed.HoldsApps(e)
	return holdsEntries || c.ed.HasCopies() || c.state == ir.Every
}

func (c *collation) holdsCorrection(span tei.Span) bool {
	d := c.ed.Doc
	for n := d.NodeFrom(span.Start); int(n) < len(d.Elements) && d.El(n).Start < span.End; n++ {
		if d.Is(n, tei.Layered) {
			return true
		}
	}
	return false
}

func (c *collation) ownWord(e *ir.Entry, witness int) int {
	c.words = append(c.words, c.ed.TextAt(e, ir.Who{Witness: c.columns.Witnesses[witness], State: c.state}))
	return len(c.words) - 1
}

func (c *collation) sharedWord(e *ir.Entry, witness int) int {
	signature := c.signatures.Of(witness)
	word, known := c.spelled[string(signature)]
	if !known {
		word = c.ownWord(e, witness)
		c.spelled[string(signature)] = word
	}
	return word
}
