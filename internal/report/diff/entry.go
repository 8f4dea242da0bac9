package diff

import (
	"math"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/text/locate"
	"github.com/teiconv/teiconv/ir"
)

// entry is an app in a form that all its conversions share. Its first reading is the lemma.
type entry struct {
	node     tei.Node
	from, to int // in letters; both nowhere if it could not be placed
	id       string
	link     string // how it points at the text, if it could not be placed
	attrs    []attribute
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
	attrs   []attribute
	markup  string // its words with their tags, if it has any tags
	marks   string // its wit elements and marks of extent
	lemma   bool
	unnamed bool // it stands for the witnesses that read nothing because no reading names them
}

func (e *edition) placedEntry(placed *ir.Entry) *entry {
	x := e.newEntry(append([]*ir.Entry{placed}, placed.Parts()...))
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
		if isLemmaNote(d, n) && !x.disagrees {
			written = n
		}
	}
	if x.quotation = x.lemma(); written == tei.None || written == placed.Lemma && placed.Agreement == lemma.Same && !placed.Inexact {
		return
	}
	x.quotation = tei.Collapse(d.Flatten(d.El(written).Content(), nil).Text)
	if written != placed.Lemma {
		x.disagrees = lemma.Compare(d, d.El(written).Content(), placed.Range()) == lemma.Different
	}
}

func isLemmaNote(d *tei.Document, n tei.Node) bool {
	return d.Tag(n) == tei.Note && (d.Value(n, "type") == "lemma" || d.Value(n, "type") == "base-text")
}

func (e *edition) unplacedEntry(app tei.Node) *entry {
	d := e.doc
	lem := d.Lemma(app)
	x := e.newEntry([]*ir.Entry{{App: app, Lemma: lem}})
	from, to, loc := d.Links(app)
	x.from, x.to = nowhere, nowhere
	x.link = tei.Collapse(from + " " + to + " " + loc)
	if lem != tei.None {
		x.readings[0].text = tei.Collapse(d.Flatten(d.El(lem).Content(), nil).Text)
	}
	return x
}

// newEntry reads all but the words of the lemma, from the pieces of an entry.
func (e *edition) newEntry(pieces []*ir.Entry) *entry {
	d, first := e.doc, pieces[0]
	x := &entry{node: first.App, attrs: e.entryAttrs(first.App, pieces[len(pieces)-1].App)}
	if id := d.ID(first.App); !ir.IsPartID(id) {
		x.id = id
	}
	shares := make([][]tei.Attribution, len(pieces))
	for k, piece := range pieces {
		shares[k] = d.Readings(piece.App, nil)
		e.addEntryNotes(x, piece.App, k == 0)
	}
	x.readings = append(make([]reading, 0, len(shares[0])+1), reading{node: first.App, lemma: true})
	nodes := make([]tei.Node, len(pieces))
	for i, own := range shares[0] {
		for k := range pieces {
			nodes[k] = shares[k][i].Node
		}
		r := reading{node: own.Node, sigla: e.sigla(own.Sigla), attrs: e.readingAttrs(own.Node), marks: e.marks(nodes)}
		if r.lemma = own.Node == first.Lemma; r.lemma {
			r.attrs = slices.DeleteFunc(r.attrs, func(a attribute) bool { return a.name == "n" && locate.IsQualifier(a.value) })
			x.readings[0] = r
		} else {
			r.passage, r.markup = e.readContent(nodes, first.Dropped())
			x.readings = append(x.readings, r)
		}
	}
	return x
}

// addEntryNotes takes the wit elements from the first piece only, since each piece repeats them.
func (e *edition) addEntryNotes(x *entry, parent tei.Node, withWit bool) {
	d := e.doc
	for n := range d.Children(parent) {
		switch tag := d.Tag(n); {
		case tag == tei.RdgGrp:
			e.addEntryNotes(x, n, withWit)
		case tag == tei.Lem, tag == tei.Rdg, isLemmaNote(d, n):
		case tag != tei.Wit || withWit && d.Value(n, "rend") != "in-other-piece":
			x.notes = append(x.notes, e.readNote(n, nil))
		}
	}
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
func (e *edition) sigla(written tei.Sigla) []tei.Siglum {
	if set, known := e.sets[written]; known {
		return set
	}
	var set []tei.Siglum
	for siglum := range written.All() {
		if w := e.doc.Witnesses().Lookup(siglum); w != nil {
			siglum = w.Siglum
		}
		set = append(set, siglum)
	}
	slices.Sort(set)
	e.sets[written] = slices.Compact(set)
	return e.sets[written]
}
