package convert

import (
	"strings"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Input is a document to work on: a loaded source, or what a conversion has made of one.
type Input struct {
	Doc      *tei.Document
	Place    func(xmlscan.Offset) diag.Place
	source   *source.Source
	expected tei.Method // what its reader was told of the method
	search   *conversion.Search
}

// Open returns the input for a loaded source.
func Open(s *source.Source) Input {
	return Input{s.Doc, s.Place, s, s.Expected(), new(conversion.Search)}
}

// Reopen returns the input for a converted text. Its places are in no file, so they have no line.
func (in Input) Reopen(converted string, method tei.Method) (Input, error) {
	doc, err := in.source.Reopen(converted, method)
	return Input{doc, nowhereIn(in.source.Path()), in.source, method, new(conversion.Search)}, err
}

// twin returns the same text as an input of its own, which another goroutine may read.
func (in Input) twin() Input {
	in.Doc, in.Place = in.Doc.Twin(), nowhereIn(in.source.Path())
	return in
}

func nowhereIn(file string) func(xmlscan.Offset) diag.Place {
	return func(xmlscan.Offset) diag.Place { return diag.Place{File: file} }
}

// Buffer returns room for a conversion of the input, which repeats its lemmata and adds anchors.
func (in Input) Buffer() *strings.Builder {
	var text strings.Builder
	text.Grow(len(in.Doc.Src) + len(in.Doc.Src)/2)
	return &text
}

// Check refuses a part that the edition lacks; and a base witness, unless it has no entries to read by it.
func (in Input) Check(options Options) error {
	if _, err := in.Doc.FindWitness(options.Base); err != nil && len(in.Doc.Apps) > 0 {
		return diag.FileFailure(in.Place(0).File, diag.UnknownWitness, err.Error())
	}
	if _, err := in.Doc.FindPart(options.Part); err != nil {
		return diag.FileFailure(in.Place(0).File, diag.UnknownPart, err.Error())
	}
	return nil
}
