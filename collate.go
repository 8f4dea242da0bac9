package teiconv

import (
	"fmt"
	"strings"

	"github.com/teiconv/teiconv/internal/collate"
	"github.com/teiconv/teiconv/internal/tei"
)

// Transcription is the text of a witness: plain text, or TEI. An edition stands for all its witnesses.
type Transcription struct {
	Siglum string // if it is empty, the name in Path
	Path   string // for diagnostics
	Data   []byte
}

// Collation says how Collate compares witnesses. docs/collating.md explains each choice.
type Collation struct {
	// Into is the edition that gets the witnesses. Without one, the first of them or Options.Base begins a new edition.
	Into []byte
	// Overlook lists the differences that make no entry: case, punctuation, accents, spacing, or none.
	// If it is empty, they are case and punctuation.
	Overlook []string
	// Equal has, on each line, spellings that count as one word.
	Equal string
	// Verse takes each line of plain text as a line of verse.
	Verse bool
	// To is the method of the result. If it is empty, that of Into stays, and a new edition is PSM.
	To Method
}

// Collate makes an apparatus from transcriptions, or adds them to an edition. Entries in the result counts the
// new ones. If a file cannot be used, or a witness would not read its transcription, the error is a Diagnostic.
func Collate(transcriptions []Transcription, how Collation, options Options) (Result, error) {
	to := tei.MethodNamed(string(how.To))
	if to == tei.NoMethod && how.To != "" {
		return Result{}, fmt.Errorf("teiconv: %q is not a method", how.To)
	}
	overlook, err := collate.ParseOverlook(how.Overlook)
	if err != nil {
		return Result{}, fmt.Errorf("teiconv: %w", err)
	}
	var files []collate.File
	for _, t := range transcriptions {
		files = append(files, collate.File{Siglum: siglum(t.Siglum), Path: t.Path, Data: t.Data})
	}
	c, err := collate.New(files, collate.Options{
		Into: how.Into != nil, Base: siglum(options.Base), Verse: how.Verse, Part: strings.TrimPrefix(options.Part, "#"),
		Overlook: overlook, Equal: collate.File{Data: []byte(how.Equal)},
	})
	if err != nil {
		return Result{}, publicError(err)
	}
	document := how.Into
	if document == nil {
		base := c.Document()
		document, options.Path = base.Data, base.Path
	}
	return rewrite(document, to, options, c.Write)
}
