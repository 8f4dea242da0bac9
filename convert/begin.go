package convert

import (
	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir/edit"
)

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
