package teiconv

import (
	"bytes"
	"fmt"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/importing"
	"github.com/teiconv/teiconv/internal/tei"
)

// Printed describes an apparatus that is worded as in print. docs/importing.md says what is understood.
type Printed struct {
	// Sigla names the witnesses. A table needs none.
	Sigla []string
	// List has the entries, if they are not the text's own notes: plain text, Word or a table.
	// ListPath names it in diagnostics.
	List     []byte
	ListPath string
	// Series names the series of reledmac that hold variants. If it is empty, they are those that cite sigla.
	Series []string
	// Verse takes each line of the text as a verse.
	Verse bool
	// To is the method of the result. If it is empty, it is PSM.
	To Method
}

// Import makes an edition of the text in data, which is LaTeX, Word, plain text or TEI. The result's Entries were
// read and placed; those that are Left are notes or stand in a list. LaTeX may include files below the
// folder of options.Path. If a file cannot be read, the error is a Diagnostic.
func Import(data []byte, printed Printed, options Options) (Result, error) {
	to := tei.MethodNamed(string(printed.To))
	if to == tei.NoMethod && printed.To != "" {
		return Result{}, fmt.Errorf("teiconv: %q is not a method", printed.To)
	}
	request := importing.Request{
		Request: convert.Request{To: to, Options: options.internal()},
		Text:    importing.File{Path: options.Path, Data: bytes.Clone(data)},
		Sigla:   sigla(printed.Sigla), Series: printed.Series, Verse: printed.Verse,
	}
	if err := options.check(); err != nil {
		return Result{}, err
	}
	if err := request.CheckAnchors(); err != nil {
		return Result{}, fmt.Errorf("teiconv: %w", err)
	}
	if printed.List != nil {
		request.Apparatus = &importing.File{Path: printed.ListPath, Data: bytes.Clone(printed.List)}
	}
	imported, err := importing.Import(request)
	result := Result{XML: imported.XML, Entries: imported.Read, Left: imported.Unread + imported.Unplaced}
	for _, w := range imported.Warnings {
		result.Warnings = append(result.Warnings, public(w))
	}
	return result, publicError(err)
}
