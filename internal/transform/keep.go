package transform

import (
	"errors"
	"fmt"
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir/edit"
)

type witnessSet = map[*tei.WitnessInfo]bool

// keep takes out all witnesses but these.
func keep(sigla []tei.Siglum) edit.Pass {
	return edit.Pass{Once: true, Apply: func(ed *edit.Editor) error {
		kept, err := standFor(ed.Doc, sigla)
		if err != nil {
			return err
		}
		gone := witnessSet{}
		for _, w := range ed.Doc.Witnesses().All {
			gone[w] = !kept[w]
		}
		return takeOut(ed, gone)
	}}
}

// drop takes out these witnesses.
func drop(sigla []tei.Siglum) edit.Pass {
	return edit.Pass{Once: true, Apply: func(ed *edit.Editor) error {
		gone, err := standFor(ed.Doc, sigla)
		if err != nil {
			return err
		}
		return takeOut(ed, gone)
	}}
}

// standFor returns the witnesses with these sigla, their hands, and the members of those that are groups.
func standFor(d *tei.Document, sigla []tei.Siglum) (witnessSet, error) {
	set := witnessSet{}
	var add func(*tei.WitnessInfo)
	add = func(w *tei.WitnessInfo) {
		if !set[w] {
			set[w] = true
			for _, part := range slices.Concat(w.Members, w.Hands) {
				add(part)
			}
		}
	}
	for _, siglum := range sigla {
		w, err := d.FindWitness(siglum)
		if err != nil {
			return nil, err
		}
		add(w)
	}
	return set, nil
}

func takeOut(ed *edit.Editor, gone witnessSet) error {
	kept, givenUp := ed.Drop(gone)
	if kept == 0 {
		return errors.New("no witness would be left")
	}
	ed.Outcome.Summary = fmt.Sprintf("%d of %d witnesses kept; %s had no other variant", kept, len(ed.Doc.Individuals()), diag.Count(givenUp, "entry"))
	return nil
}
