package quoting

import (
	"cmp"
	"slices"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/convert/internal/rewrite"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Linker ties new entries to the text in the manner of one method. Entries go by their index.
type Linker interface {
	// Mark writes what stands in the text at the start or the end of a lemma.
	Mark(out *splice.Writer, entry int, end bool)
	// MustFollow reports whether an entry can be found again only if it stands after its lemma.
	MustFollow(entry int) bool
	// Link gives the entry its links, and reports whether its lem must repeat the text.
	Link(f *rewrite.Form, entry int) (repeat bool)
}

// Written says where an entry came to stand, for checking that it is read back the same.
type Written struct {
	App      xmlscan.Offset // in the output; -1 if it was not written
	Range    xmlscan.Span   // of its lemma in the output
	Restored bool           // it has its old links, not new ones
}

type where uint8

const (
	inList  where = iota // in a new list
	inline               // at the end of its lemma
	staying              // where it stands
	inSlot               // at its old place, which a hint has kept
	beside               // next to such a one
)

type place struct {
	where    where
	restored bool // it gets its old links back
	listed   bool // its old place is in a list
}

// mostRepeated is the depth of nesting above which a lem is elided: every level would repeat all below.
const mostRepeated = 32

type writer struct {
	rewrite.Writer
	doc       *tei.Document
	linker    Linker
	places    []place
	heights   []int32
	wrappers  map[int][]string
	outlines  map[tei.Node]outline
	followers map[int][]int      // the new entries that go beside one which has its old place
	lists     map[tei.Node]*list // by the text or file that they are for; nil where there is no room

	base    *ir.Copier
	stayers []int // in the order of the source
	ended   []int // inline entries that wait for the others that end at the same place
	written []Written
}

// Restores reports whether an entry gets back the links that its hint holds.
func Restores(t *conversion.Task, app tei.Node) bool {
	incoming := t.Incoming(app)
	linked := slices.ContainsFunc([]hint.Key{hint.Number, hint.From, hint.To, hint.Loc, hint.Unlinked}, incoming.Has)
	return linked && t.GoesHome() && !t.Stale[app]
}

// Plan decides where the entries of ed go, and returns the function that writes the document.
func Plan(ed *ir.Edition, t *conversion.Task, linker Linker) func(*splice.Writer) []Written {
	w := &writer{
		Writer: rewrite.Writer{Edition: ed, Task: t}, doc: ed.Doc, linker: linker, heights: ed.Heights(),
		places: make([]place, len(ed.Entries)), wrappers: map[int][]string{}, outlines: map[tei.Node]outline{},
		lists: map[tei.Node]*list{},
	}
	for i, e := range ed.Entries {
		w.places[i].restored = t.Back && Restores(t, e.App)
		if !e.InPlace && t.Stays(w.doc.App(e.App)) {
			w.places[i].where, w.stayers = staying, append(w.stayers, i)
		} else if t.Inline() {
			w.places[i].where = inline
		}
	}
	slices.SortFunc(w.stayers, func(a, b int) int { return cmp.Compare(ed.Entries[a].App, ed.Entries[b].App) })
	if t.Back {
		w.restorePlaces()
		w.followNeighbours()
	}
	spanned := spannedEntries(ed)
	for i, e := range ed.Entries {
		if w.places[i].where == inList && (spanned[e.App] || linker.MustFollow(i)) {
			w.places[i].where = inline
		}
	}
	w.planLists()
	w.MendChains()
	w.planWrappers()
	t.Scattered = len(w.places) > 0 && !slices.ContainsFunc(w.places, func(p place) bool { return p.where != inline })
	return w.write
}
