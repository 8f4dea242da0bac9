// Package view writes the review page: an edition and its apparatus as one HTML file.
package view

import (
	"html/template"
	"io"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/engine"
	"github.com/teiconv/teiconv/internal/trip"
	"github.com/teiconv/teiconv/internal/witness"
)

// Write writes the review page of an edition. The warnings are those that loading it gave.
func Write(w io.Writer, in engine.Input, options trip.Options, warnings []diag.Diagnostic) error {
	ed, pieces := engine.Read(in, options)
	page, err := template.New("page").Parse(`<!DOCTYPE html>
<meta charset="utf-8"><pre>{{.Text}}</pre><ul>{{range .Warnings}}<li>{{.Error}}{{end}}</ul>
`)
	if err != nil {
		return err
	}
	return page.Execute(w, struct {
		Text     string
		Warnings []diag.Diagnostic
	}{witness.Text(ed, pieces, nil), append(engine.Diagnostics(ed), warnings...)})
}
