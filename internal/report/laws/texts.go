package laws

import (
	"fmt"
	"hash/maphash"
	"strings"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// reading is a document that is ready to give its witnesses' texts.
type reading struct {
	edition *ir.Edition
	seed    maphash.Seed
	texts   map[tei.Siglum]uint64 // digests, so that hundreds of witnesses need not be kept whole

	// Spelling out every witness takes time in proportion to witnesses times text. But two documents
	// give a witness the same text if they have the same base text, and it departs from that at the
	// same places in the same words. One pass sums that up for all witnesses.
	base       uint64
	departures map[tei.Siglum]uint64
	marked     map[tei.Siglum]bool // its extent has a say too
}

func (t *Trial) read(in convert.Input, seed maphash.Seed) *reading {
	ed := convert.Read(in, t.Request.Options)
	r := &reading{edition: ed, seed: seed, texts: map[tei.Siglum]uint64{}, marked: map[tei.Siglum]bool{}}
	s := summary{reading: r, doc: ed.Doc, individuals: ed.Doc.Individuals(), sums: map[*tei.WitnessInfo]*sum{}, choices: map[string][]choice{}}
	s.text.SetSeed(seed)
	ed.Walk(ir.Who{}, &s)
	r.base, r.departures = s.text.Sum64(), map[tei.Siglum]uint64{}
	for w, own := range s.sums {
		if own.value == 0 {
			continue
		}
		// Entries nested in a reading are digested as written, so the witness's groups count too.
		r.departures[w.Siglum] = own.value + maphash.String(seed, fmt.Sprint(w.Lineage()))
	}
	for _, mark := range ed.Doc.Extents() {
		sigla := ed.Doc.MarkSigla(mark)
		r.marked[""] = r.marked[""] || sigla == ""
		ed.Doc.Witnesses().Cited([]tei.Attribution{{Sigla: sigla}}, func(w *tei.WitnessInfo, _ int) { r.marked[w.Siglum] = true })
	}
	return r
}

func (r *reading) plainlyEquals(other *reading, siglum tei.Siglum) bool {
	marked := r.marked[siglum] || r.marked[""] || other.marked[siglum] || other.marked[""]
	return r.base == other.base && (siglum == "" || !marked && r.departures[siglum] == other.departures[siglum])
}

// text returns a witness's words; where lines end is not part of the law.
func (r *reading) text(siglum tei.Siglum) string {
	w := r.edition.Doc.Witnesses().Lookup(siglum)
	return strings.ReplaceAll(r.edition.Text(ir.Who{Witness: w}), "\n", " ")
}

func (r *reading) digest(siglum tei.Siglum) uint64 {
	if _, known := r.texts[siglum]; !known {
		r.texts[siglum] = maphash.String(r.seed, r.text(siglum))
	}
	return r.texts[siglum]
}

func (t *Trial) sameTexts(other convert.Input, when string) {
	if t.original == nil {
		t.original = t.read(convert.Open(t.Source), maphash.MakeSeed())
	}
	sigla := []tei.Siglum{""}
	for _, w := range t.Source.Doc.Individuals() {
		sigla = append(sigla, w.Siglum)
	}
	const mostShown = 3
	before, after, shown := t.original, t.read(other, t.original.seed), 0
	for _, siglum := range sigla {
		if before.plainlyEquals(after, siglum) || before.digest(siglum) == after.digest(siglum) {
			continue
		}
		who := "witness " + string(siglum)
		if siglum == "" {
			who = "the base text"
		}
		t.breach(0, diag.TextChanged, who+" reads differently "+when, wordDiff(before.text(siglum), after.text(siglum)))
		if shown++; shown == mostShown {
			return
		}
	}
}
