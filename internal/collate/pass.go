package collate

import (
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
	"github.com/teiconv/teiconv/ir/edit"
)

// baseText is what a witness reads that has every lemma.
var baseText = ir.Who{Unedited: true}

// pass puts witnesses into one document.
type pass struct {
	*Collation
	witnesses []*witness
	doubts    []misreading // from earlier attempts
	isFirst   bool
	summary   summary

	withoutLemmata  bool             // the edition has only rdg elements
	baseWitness     *tei.WitnessInfo // whom its base text follows then
	writesOmissions bool             // it names a witness that lacks some words, where others leave it out
	ids             map[string]bool  // of the new entries

	ed     *edit.Editor
	reader *baseReader
	table  *table
	lead   *row // the base text
	old    oldEntries
	done   xmlscan.Offset // no later entry begins before this
}

func (p *pass) apply(ed *edit.Editor) error {
	p.summary, p.done = summary{}, 0 // a transformation may try again
	p.ed, p.table, p.ids = ed, &table{lexicon: p.lexicon}, map[string]bool{}
	if p.readBase(); len(p.lead.tokens) == 0 {
		return diag.Diagnostic{Code: diag.NoText, Message: "there is no text to collate with"}
	}
	for _, r := range p.rows() {
		p.table.divideAtFragments(r, p.old)
		p.table.add(r)
		if p.Progress != nil && p.isFirst && r.corrected == nil {
			p.Progress()
		}
	}
	p.table.finish()
	p.warnOfStrangers()
	p.summary.countPairs(p.table)
	p.findAbsences()
	reserved := p.doubtful()
	if p.Into {
		reserved = p.joinOldEntries(reserved)
	} else {
		reserved = slices.Concat(reserved, p.gaps(), p.corrections()) // outside an entry they would be every witness's
	}
	entries := p.old.uncross(p.table, p.table.entries(reserved))
	p.citeForLemmata(entries)
	return p.insert(entries, ed.Doc.All())
}

func (p *pass) readBase() {
	p.reader = &baseReader{reader: newReader(p.ed.Edition), editor: p.ed}
	p.reader.mapped = true
	p.ed.Walk(baseText, p.reader)
	p.lead = &row{text: p.reader.text(), witness: p.base}
	p.lexicon.divide(p.lead.text, p.reader.cuts())
	p.old = p.reader.lay(p.table, p.lead)
}

// rows returns the other witnesses, the nearest to the base text first, and then their states before correction.
func (p *pass) rows() (rows []*row) {
	own := func(t *text) *text { return &text{t.chars, t.choices, slices.Clone(t.tokens), t.lacunae} }
	for _, w := range p.witnesses {
		if w != p.base {
			rows = append(rows, &row{text: own(w.last), witness: w})
		}
	}
	nearestFirst(p.lead.text, rows)
	for _, r := range rows {
		if r.witness.first != nil {
			rows = append(rows, &row{text: own(r.witness.first), witness: r.witness, corrected: r})
		}
	}
	return rows
}

// warnOfStrangers goes by the words that follow each other in both texts, since single ones agree by chance.
func (p *pass) warnOfStrangers() {
	const enough, oneIn = 12, 8
	for _, r := range p.table.rows[1:] {
		pairs, last := 0, -2
		for i, c := range r.placed {
			partner := -2
			if p.lexicon.likeness(p.lead.at(c.index).form, r.tokens[i].form) >= sameWord {
				partner = int(p.lead.before[c.index])
			}
			if partner == last+1 {
				pairs++
			}
			last = partner
		}
		shorter := min(len(r.tokens), len(p.lead.tokens))
		if p.isFirst && r.corrected == nil && shorter >= enough && pairs*oneIn < shorter {
			message := string(r.witness.siglum) + " has almost nothing in common with the base text; is it the right file?"
			p.warn(r.witness.file, diag.UnrelatedText, message)
		}
	}
}
