// Package view writes the review page: an edition and its apparatus as one HTML file.
//
// Package printed words the apparatus. A survey of the base text divides it into slots, stretches
// and sheets (survey.go). The setter fills the slots with HTML (setter.go): all of them for the base
// text, and for a witness those of the stretches where it stands out. Only the slots
// that differ are stored (differences.go), so the page's script merely swaps elements, and knows
// nothing of who reads what.
package view

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"html/template"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/report/check"
	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

//go:embed page
var assets embed.FS

// page is what the template is given.
type page struct {
	Title, Author phrase
	File, Methods string
	Entries       int
	LongNumbers   bool // the line numbers need a wide margin
	Sheets        []*sheet
	Witnesses     []witnessRow
	Review        review
	Data          scriptData

	Policy string
	Style  template.CSS
	Script template.JS
}

// witnessRow is a witness in the selector and in the list of witnesses.
type witnessRow struct {
	*tei.WitnessInfo
	Marked      string // its siglum, as the apparatus has it
	Description string
}

// phrase is plain text in some language.
type phrase struct{ Text, Lang string }

// Write writes the review page of an edition. The warnings are those that loading it gave.
// The edition is read twice, since checking it joins the pieces that the page shows.
func Write(w io.Writer, read func() *ir.Edition, warnings []diag.Diagnostic) error {
	p := compose(read, warnings)
	if err := p.addAssets(); err != nil {
		return err
	}
	layout, err := template.New("").Funcs(template.FuncMap{"markedUp": markedUp}).ParseFS(assets, "page/*.html")
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	if err := layout.ExecuteTemplate(out, "page.html", p); err != nil {
		return err
	}
	return out.Flush()
}

func compose(read func() *ir.Edition, warnings []diag.Diagnostic) *page {
	ed, checked := read(), read()
	checked.Part = nil // the rules are about the whole edition
	b := newBook(ed)
	p := &page{
		Title: b.heading("title"), Author: b.heading("author"), File: filepath.Base(ed.Place(0).File),
		Methods: methodNames(ed.Doc), Entries: len(b.entries), Sheets: b.sheets,
	}
	p.LongNumbers = slices.ContainsFunc(b.Lines, func(l printed.Line) bool { return len(l.Number) > len("1234a") })
	p.Title.Text = cmp.Or(p.Title.Text, p.File)
	witnesses := ed.Doc.Individuals()
	for _, w := range witnesses {
		p.Witnesses = append(p.Witnesses, witnessRow{w, b.Siglum(w), b.Description(w)})
	}
	p.Review = b.review(warnings, check.Findings(checked))
	p.Data = b.setTexts(witnesses)
	return p
}

func (b *book) heading(local string) phrase {
	n := b.Heading(local)
	return phrase{b.Words(n), b.Language(n)}
}

func methodNames(d *tei.Document) string {
	long := [...]string{tei.PSM: "parallel segmentation", tei.DEP: "double end-point attachment", tei.LOC: "location references"}
	var names []string
	for method, count := range d.Census() {
		if count > 0 && long[method] != "" {
			names = append(names, long[method])
		}
	}
	return strings.Join(names, ", ")
}

// addAssets puts in the style and the script, with a policy that allows those two and nothing else.
func (p *page) addAssets() error {
	style, err := joinAssets("page/*.css")
	if err != nil {
		return err
	}
	script, err := joinAssets("page/*.js")
	if err != nil {
		return err
	}
	p.Style, p.Script = template.CSS(style), template.JS(script)
	p.Policy = "default-src 'none'; base-uri 'none'; form-action 'none'; style-src " + hashSource(style) + "; script-src " + hashSource(script)
	return nil
}

func joinAssets(pattern string) (string, error) {
	names, err := fs.Glob(assets, pattern)
	if err != nil {
		return "", err
	}
	var joined []byte
	for _, name := range names {
		content, err := assets.ReadFile(name)
		if err != nil {
			return "", err
		}
		joined = append(joined, content...)
	}
	// A browser hashes the text with LF for line ends, whatever a checkout has made of them.
	return strings.ReplaceAll(string(joined), "\r\n", "\n"), nil
}

func hashSource(content string) string {
	sum := sha256.Sum256([]byte(content))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
