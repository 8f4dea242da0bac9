package diff

import (
	"math"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/ir"
)

// entry is an app in a form that all its conversions share. Its first reading is the lemma.
type entry struct {
	node     tei.Node
	from, to int // in letters; both nowhere if it could not be placed
	id       string
	link     string // how it points at the text, if it could not be placed
	attrs    attributes
	readings []reading
	notes    []note

	quotation string // the lem as its editor wrote it
	disagrees bool   // with the base text
}

const nowhere = math.MaxInt32

func (x *entry) lemma() string { return x.readings[0].text }
func (x *entry) placed() bool  { return x.from != nowhere }

// reading is a lem or rdg. What the lemma's words hold belongs to the text, not to the reading.
type reading struct {
	passage
	node    tei.Node // the entry's, if the reading is only implied
	sigla   []tei.Siglum
	attrs   attributes
	markup  string // its words with their tags, if it has any tags
	marks   string // its wit elements and marks of extent
	lemma   bool
	unnamed bool // it stands for the witnesses that read nothing because no reading names them
}

func (e *edition) placedEntry(placed *ir.Entry) *entry {
	x := e.newEntry(placed)
	x.from, x.to, x.readings[0].text = e.lemmaOf(placed)
	if len(placed.Silent()) > 0 {
		silent := reading{node: placed.App, unnamed: true}
		for _, w := range placed.Silent() {
			silent.sigla = append(silent.sigla, w.Siglum)
		}
		slices.Sort(silent.sigla)
		x.readings = append(x.readings, silent)
	}
	if !placed.InPlace && placed.Lemma != tei.None {
		e.addLemmaNotes(placed, x)
	}
	e.quote(placed, x)
	return x
}

// addLemmaNotes gives the text the notes that segmenting would put there.
func (e *edition) addLemmaNotes(placed *ir.Entry, x *entry) {
	d := e.doc
	for n := range d.Children(placed.Lemma) {
		if placed.Supplied || placed.Notes().Contains(d.El(n).Span()) {
			if found := e.readNote(n, nil); d.Tag(n) == tei.Note && found.words != "" {
				found.at, found.leeway = x.to, x.to-x.from
				e.notes = append(e.notes, found)
			}
		}
	}
}

// quote finds the lem as it was written, which a conversion may have moved into a note.
func (e *edition) quote(placed *ir.Entry, x *entry) {
	d := e.doc
	written := tei.None
	if !placed.InPlace && !placed.Supplied && d.Quotes(placed.Lemma) {
		written = placed.Lemma
	}
	x.disagrees = placed.Agreement == lemma.Different
	for n := range d.Children(placed.App) {
		if ir.IsLemmaNote(d, n) && !x.disagrees {
			written = n
		}
	}
	if x.quotation = x.lemma(); written == tei.None || written == placed.Lemma && placed.Agreement == lemma.Same && !placed.Inexact {
		return
	}
	x.quotation = e.wordsIn(written)
	if written != placed.Lemma {
		x.disagrees = lemma.Compare(d, d.El(written).Content(), placed.Range()) == lemma.Different
	}
}

func (e *edition) unplacedEntry(unplaced *ir.Entry) *entry {
	x := e.newEntry(unplaced)
	from, to, loc := e.doc.Links(unplaced.App)
	x.from, x.to, x.link = nowhere, nowhere, tei.Collapse(from+" "+to+" "+loc)
	if unplaced.Lemma != tei.None {
		x.readings[0].text = e.wordsIn(unplaced.Lemma)
	}
	return x
}

func (e *edition) wordsIn(n tei.Node) string {
	return e.doc.Words(e.doc.El(n).Content(), nil, tei.ObjectChar)
}

// newEntry reads all but the words of the lemma.
func (e *edition) newEntry(of *ir.Entry) *entry {
	d := e.doc
	x := &entry{node: of.App, attrs: attributes(nil).add("", e.ed.EntryAttributes(of)).withoutInherited(), readings: []reading{{node: of.App, lemma: true}}}
	if id := d.ID(of.App); !ir.IsPartID(id) || !ir.IsPiece(d, of.App) {
		x.id = id
	}
	for _, n := range e.ed.Remarks(of) {
		x.notes = append(x.notes, e.readNote(n, nil))
	}
	for i, own := range e.ed.Readings(of) {
		shares := e.ed.Shares(of, i)
		r := reading{node: own.Node, sigla: e.sigla(own.Sigla), attrs: e.readingAttrs(own), marks: e.marks(shares), lemma: own.IsLemma()}
		if r.lemma {
			r.attrs = r.attrs.withoutInherited()
			x.readings[0] = r
		} else {
			r.passage, r.markup = e.readContent(shares, of.Dropped())
			x.readings = append(x.readings, r)
		}
	}
	return x
}

func (e *edition) marks(shares []tei.Node) string {
	var all []string
	for _, share := range shares {
		for _, mark := range e.doc.Marks(share) {
			all = append(all, e.readNote(mark, nil).markup)
		}
	}
	return strings.Join(all, " ")
}

// sigla returns a sorted set, in which a witness with several names has its first.
func (e *edition) sigla(written tei.Sigla) (set []tei.Siglum) {
	for _, w := range e.doc.Witnesses().Named(written) {
		set = append(set, w.Siglum)
	}
	slices.Sort(set)
	return slices.Compact(set)
}
