package convert

import (
	"slices"

	"github.com/teiconv/teiconv/convert/internal/quoting"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/align"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// readBack reads the output, and checks that every entry finds its own lemma. Old links may be
// stale, and a location may fit other words. It reports whether all is well; if not, it has added
// to the retry.
func (a *attempt) readBack(written []quoting.Written) (bool, error) {
	t := a.task
	out, err := a.in.Reopen(a.result.Text, tei.NoMethod)
	if err != nil {
		if t.Back && !t.Distrust {
			t.Distrust = true
			return false, nil
		}
		return false, err
	}
	if census := out.Doc.Census(); census[t.To] == census[tei.PSM]+census[tei.DEP]+census[tei.LOC] {
		a.result.edition = Read(out, Options{}) // it serves the check too
		return a.foundAgain(a.result.edition, written), nil
	}
	if out, err = a.in.Reopen(a.result.Text, t.To); err != nil {
		return false, err
	}
	return a.foundAgain(readMethods(out, Options{}, t.To), written), nil
}

// splitsAlike checks that pieces which were joined without hints come back as they were. Those that
// do not, perhaps because an editor has cut them differently, are kept as pieces.
func (a *attempt) splitsAlike(text string) bool {
	d, t := a.in.Doc, a.task
	var back Result
	if out, err := a.in.Reopen(text, t.To); err == nil {
		back, _ = convert(out, Request{From: t.To, To: t.From}, nil) // a failure shows as a difference
	}
	if back.Text == d.Src {
		return true
	}
	var differences []xmlscan.Offset
	pos := xmlscan.Offset(0)
	for _, change := range align.Words(d.Src, back.Text) {
		if change.Op != align.Same {
			differences = append(differences, pos)
		}
		if change.Op != align.Added {
			pos += xmlscan.Offset(len(change.Text))
		}
	}
	known := len(t.KeepPieces)
	for _, all := range [...]bool{false, true} {
		for _, e := range a.edition.Entries {
			if len(e.Parts()) == 0 {
				continue
			}
			i, _ := slices.BinarySearch(differences, d.El(e.App).Start-1)
			if all || i < len(differences) && differences[i] <= d.El(e.Parts()[len(e.Parts())-1].App).End {
				t.KeepPieces[e.App] = true
			}
		}
		if len(t.KeepPieces) > known {
			break
		}
	}
	return false
}
