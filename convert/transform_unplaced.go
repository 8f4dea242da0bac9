package convert

import (
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// unplaced has the entries that could not be followed before a transformation, with where they stood.
// A location is read by the habits of its neighbours, so one may get a place when they go. What it says
// of its witnesses is then no reason to refuse the transformation.
type unplaced map[reference]ir.Anchor

// reference is what an entry says of its place.
type reference struct{ loc, n, from, lemma string }

func referenceOf(d *tei.Document, app tei.Node) reference {
	r := reference{loc: d.Value(app, "loc"), n: d.Value(app, "n"), from: d.Value(app, "from")}
	if lem := d.Lemma(app); lem != tei.None {
		r.lemma = d.Raw(d.El(lem).Content())
	}
	return r
}

func unplacedIn(ed *ir.Edition) unplaced {
	u := unplaced{}
	for _, refusal := range ed.Refused {
		u[referenceOf(ed.Doc, refusal.App)] = ed.Doc.El(refusal.App).Start
	}
	for _, e := range ed.Entries {
		delete(u, referenceOf(ed.Doc, e.App))
	}
	return u
}

func (u unplaced) find(ed *ir.Edition, e *ir.Entry) (at ir.Anchor, found bool) {
	if ed.Doc.App(e.App).Method != tei.PSM {
		at, found = u[referenceOf(ed.Doc, e.App)]
	}
	return at, found
}

// placedIn warns of those that have a place in a later edition.
func (u unplaced) placedIn(ed *ir.Edition) (warnings diag.List) {
	for _, e := range ed.Entries {
		if at, found := u.find(ed, e); found {
			warnings.Add(at, diag.NewlyPlaced, "this entry had no place in the text, but is now tied to "+ed.BaseText(e.Range()).Quote()+
				", since the entries round it have changed; check that those are its words")
		}
	}
	return warnings
}

// leaveOut takes them out of a later edition, which then compares with the first.
func (u unplaced) leaveOut(ed *ir.Edition) *ir.Edition {
	ed.Entries = slices.DeleteFunc(ed.Entries, func(e *ir.Entry) bool {
		_, found := u.find(ed, e)
		return found
	})
	return ed
}
