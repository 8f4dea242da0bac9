package convert

import (
	"fmt"
	"io"

	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir/edit"
)

// Compose writes a draft as an edition in request.To, or else in parallel segmentation. Its warnings
// are about the file with that name, or have the Origin of the entry that they concern.
func Compose(d *draft.Draft, name string, request Request, out io.Writer) (Report, error) {
	in, words, err := Begin(d, name)
	if err != nil {
		return Report{}, err
	}
	insert := edit.Pass{Needs: edit.NeedsPlaces, Apply: func(ed *edit.Editor) error {
		// The list of witnesses has come before the text by now.
		shift := ed.Doc.All().End - in.Doc.All().End
		for i := range d.Entries {
			entry, at := &d.Entries[i], tei.Span{}
			if entry.Cited == nil && !entry.Fits(len(words)) {
				return fmt.Errorf("an entry covers words %d to %d of %d", entry.From, entry.To, len(words))
			} else if entry.Cited == nil {
				at = entry.Range(words)
			}
			if err := ed.Insert(tei.Span{Start: at.Start + shift, End: at.End + shift}, entry); err != nil {
				return err
			}
		}
		return nil
	}}
	return Transform(in, request, []edit.Pass{Introduce(d.Witnesses), insert}, out)
}

// Begin returns the text of a draft, still without witnesses and entries, and the range of each word in it.
func Begin(d *draft.Draft, name string) (in Input, words []tei.Span, err error) {
	text, words := d.Text()
	s, err := source.Load("", []byte(text), source.Options{})
	if err != nil {
		return Input{}, nil, err
	}
	in = Open(s)
	in.Place = nowhereIn(name)
	return in, words, nil
}

// Introduce returns the pass that declares witnesses, so that the passes after it can cite them.
func Introduce(witnesses []draft.Witness) edit.Pass {
	return edit.Pass{Apply: func(ed *edit.Editor) error { return ed.Introduce(witnesses) }}
}
