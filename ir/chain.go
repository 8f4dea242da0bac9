package ir

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
)

// chain is the pieces of a split entry. They speak as one: only one of them has the witDetail,
// or the gap that is all of a reading.
type chain struct {
	apps    []tei.Node
	claims  []claim
	details []detail
}

func (ed *Edition) chainOf(app tei.Node) *chain {
	if ed.chains == nil {
		ed.chains = map[tei.Node]*chain{}
		for _, n := range ed.Doc.Having("next") {
			if ed.Doc.Tag(n) == tei.AppTag && ed.chains[n] == nil && strings.HasSuffix(ed.Doc.Value(n, "next"), PartID("", 1)) {
				ed.addChain(n)
			}
		}
	}
	return ed.chains[app]
}

func (ed *Edition) addChain(first tei.Node) {
	d, c := ed.Doc, &chain{}
	var filled []bool // by reading: some piece has had content for it
	for app := first; d.Tag(app) == tei.AppTag && ed.chains[app] == nil; app = Follower(d, app) {
		s := ed.ownStatement(app)
		if app == first {
			c.claims, filled = slices.Clone(s.claims), make([]bool, len(s.claims))
		}
		alike := slices.EqualFunc(c.claims, s.claims, func(a, b claim) bool { return a.Sigla == b.Sigla })
		if !alike || app != first && !IsLaterPiece(d, app) {
			return
		}
		for i, own := range s.claims {
			switch {
			case own.Kind == 0 && d.TextIn(d.El(own.Node).Content(), nil) != tei.Something && filled[i]:
			case strings.TrimSpace(d.Raw(d.El(own.Node).Content())) == "":
			case filled[i]:
				c.claims[i].Kind &= own.Kind
			default:
				c.claims[i].Kind, filled[i] = own.Kind, true
			}
		}
		c.apps, c.details, ed.chains[app] = append(c.apps, app), append(c.details, s.details...), c
		s.release()
	}
}

// Chained returns the app elements of the split entry that app is a piece of, if they speak as one; else nil.
func (ed *Edition) Chained(app tei.Node) []tei.Node {
	if c := ed.chainOf(app); c != nil {
		return c.apps
	}
	return nil
}
