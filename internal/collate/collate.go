// Package collate makes an apparatus from the texts of witnesses, or adds them to an edition.
//
// The texts are divided into tokens and set against each other in a table. Its columns are cut into entries,
// which go into the base text through the editor. The result is then read again, and held against the transcriptions.
package collate

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
	"github.com/teiconv/teiconv/ir/edit"
)

// Options are the choices for a collation.
type Options struct {
	Into     bool       // the witnesses are for an edition that there is already
	Base     tei.Siglum // otherwise the one that gives the lemmata, if not the first
	Verse    bool
	Part     string
	Overlook Overlook
	Equal    File // has spellings that count as one word, on each line
	Source   source.Options
	Progress func() // is called as each witness has been aligned
}

// Collation is witnesses that have been read.
type Collation struct {
	Options
	Warnings []diag.Diagnostic // from reading them

	lexicon   *lexicon
	witnesses []*witness
	base      *witness // nil with Into
	summary   summary
}

// New reads the files. An error about one of them is a diag.Diagnostic.
func New(files []File, options Options) (*Collation, error) {
	equal, warnings, err := source.PlainText(options.Equal.Path, options.Equal.Data)
	if err != nil {
		return nil, err
	}
	c := &Collation{Options: options, Warnings: warnings, lexicon: newLexicon(options.Overlook, equal)}
	for _, f := range files {
		witnesses, err := c.read(f)
		for i := 0; err == nil && i < len(witnesses); i++ {
			err = c.admit(witnesses[i], len(witnesses) > 1)
		}
		if err != nil {
			return nil, err
		}
	}
	switch {
	case c.Into && len(c.witnesses) > 0:
		return c, nil
	case len(c.witnesses) < 2:
		return nil, errors.New("a collation needs two witnesses or more, or one and an edition to add it to")
	}
	i := slices.IndexFunc(c.witnesses, func(w *witness) bool { return c.Base == "" || w.siglum == c.Base })
	if i < 0 {
		return nil, fmt.Errorf("the base %s is none of the witnesses: %s", c.Base, c.sigla())
	}
	c.base = c.witnesses[i]
	return c, nil
}

func (c *Collation) admit(w *witness, isOneOfMany bool) error {
	for _, t := range w.texts() {
		c.lexicon.divide(t, nil)
	}
	known := slices.IndexFunc(c.witnesses, func(other *witness) bool { return other.siglum == w.siglum })
	switch {
	case len(w.last.tokens) == 0 && isOneOfMany:
		c.warn(w.file, diag.LeftBehind, fmt.Sprintf("%s has no words in this edition, and is left out", w.siglum))
	case len(w.last.tokens) == 0:
		return w.file.fault(diag.NoText, "the transcription has no words")
	case !isOneOfMany && !canBeSiglum(w.siglum):
		return w.file.fault(diag.BadSiglum, "%q cannot be a siglum, which has only letters, digits, dots, - and _; give one, as in A=%s", w.siglum, w.file.Path)
	case known >= 0:
		return w.file.fault(diag.BadSiglum, "%s is the siglum of %s already; give another, as in SIGLUM=FILE", w.siglum, c.witnesses[known].file.Path)
	default:
		w.number, c.witnesses = len(c.witnesses), append(c.witnesses, w)
	}
	return nil
}

// canBeSiglum allows a digit in front, as in 01, although that cannot be an id.
func canBeSiglum(s tei.Siglum) bool {
	return ("w" + s).CanBeID() && strings.Trim(string(s), "-.") != ""
}

func (w *witness) texts() []*text {
	if w.first == nil {
		return []*text{w.last}
	}
	return []*text{w.last, w.first}
}

func (c *Collation) warn(f File, code diag.Code, message string) {
	c.Warnings = append(c.Warnings, diag.Diagnostic{Place: diag.Place{File: f.Path}, Severity: diag.Warning, Code: code, Message: message})
}

func (c *Collation) sigla() string {
	var sigla []string
	for _, w := range c.witnesses {
		sigla = append(sigla, string(w.siglum))
	}
	return strings.Join(sigla, ", ")
}

// Count returns the number of the witnesses.
func (c *Collation) Count() int { return len(c.witnesses) }

// Document returns the TEI that a new edition is written into: the base's own, or else one made of its words.
func (c *Collation) Document() File {
	f := c.base.file
	if !c.base.isDocument {
		d := draft.Draft{Title: "Collation of " + c.sigla(), Blocks: c.base.blocks(c.Verse)}
		document, _ := d.Text()
		f.Data = []byte(document)
	}
	return f
}

// Write writes the Document, or with Into an edition, with the witnesses in it. It writes nothing unless
// each of them reads its transcription there. The report has the Warnings too.
func (c *Collation) Write(in convert.Input, request convert.Request, out io.Writer) (convert.Report, error) {
	steps := [][]*witness{c.witnesses}
	to := request.To
	if request.Part = c.Part; c.Into {
		steps, request.To = c.oneByOne(in, request), tei.NoMethod
	} else {
		request.To, request.Part, request.Base = cmp.Or(request.To, tei.PSM), c.partOf(in.Doc), ""
		if !c.base.isDocument { // its lines are not those of the file
			in.Place = func(xmlscan.Offset) diag.Place { return diag.Place{File: c.base.file.Path} }
		} else if _, err := in.Doc.FindPart(c.Part); err != nil {
			request.Part = c.Part // which is refused
		}
	}
	var report convert.Report
	var err error
	if !c.Into && c.Progress != nil {
		c.Progress() // the base
	}
	for i := 0; i < len(steps) && err == nil; i++ {
		var warnings []diag.Diagnostic
		in, warnings, err = c.add(in, request, steps[i])
		report.Diagnostics = append(report.Diagnostics, unsaid(warnings, report.Diagnostics)...)
	}
	if request.To = to; err == nil && c.Into && to != tei.NoMethod {
		var last convert.Report
		last, err = convert.Transform(in, request, nil, out)
		report.Diagnostics = append(report.Diagnostics, unsaid(last.Diagnostics, report.Diagnostics)...)
	} else if err == nil {
		_, err = io.WriteString(out, in.Doc.Src)
	}
	report.Diagnostics = append(slices.Clip(c.Warnings), unsaid(report.Diagnostics, c.Warnings)...)
	report.Changed, report.Entries, report.Remarks = true, c.summary.entries, c.summary.lines(c)
	return report, err
}

// unsaid leaves out what an earlier reading of the same document has warned of.
func unsaid(warnings, said []diag.Diagnostic) []diag.Diagnostic {
	messages := map[string]bool{}
	for _, w := range said {
		messages[w.Message] = true
	}
	return slices.DeleteFunc(warnings, func(w diag.Diagnostic) bool { return messages[w.Message] })
}

// oneByOne lets each witness join the readings of those before it, in an order that the texts decide.
func (c *Collation) oneByOne(in convert.Input, request convert.Request) (steps [][]*witness) {
	var rows []*row
	for _, w := range c.witnesses {
		rows = append(rows, &row{text: w.last, witness: w})
	}
	if len(rows) > 1 {
		base := readText(convert.Read(in, request.Options), baseText)
		c.lexicon.divide(base, nil)
		nearestFirst(base, rows)
	}
	for _, r := range rows {
		steps = append(steps, []*witness{r.witness})
	}
	return steps
}

// add returns the edition with some more witnesses. Where one does not read its own words in it, as it may not
// beside an old entry that holds half a word or a space, the work is done again with a wider entry there.
func (c *Collation) add(in convert.Input, request convert.Request, witnesses []*witness) (convert.Input, []diag.Diagnostic, error) {
	var declared []draft.Witness
	for _, w := range witnesses {
		if in.Doc.Witnesses().Lookup(w.siglum) == nil {
			_, name := filepath.Split(w.file.Path)
			declared = append(declared, draft.Witness{Siglum: w.siglum, Description: name})
		} else if c.Into {
			return in, nil, w.file.fault(diag.BadSiglum, "the edition has a witness %s already; give another siglum, as in SIGLUM=FILE", w.siglum)
		}
	}
	if in.Doc.Member(xmlscan.Root, tei.Header) == tei.None && c.Into {
		declared = nil // as collation tools write it, the edition declares none
	}
	withLem, without := (&ir.Edition{Doc: in.Doc}).CountLemmata(xmlscan.Root)
	withoutLemmata := withLem == 0 && without > 0
	request.NoVerify = in.Doc.Census()[tei.LOC] == 0 || len(convert.Read(in, request.Options).Refused) == 0 // see checkOthers
	const mostAttempts = 5
	var doubts []misreading
	for attempt := 1; ; attempt++ {
		p := &pass{Collation: c, witnesses: witnesses, doubts: doubts, isFirst: attempt == 1, withoutLemmata: withoutLemmata}
		passes := []edit.Pass{convert.Introduce(declared), {Needs: edit.NeedsPlaces, Apply: p.apply}}
		if withoutLemmata {
			passes = append(passes, edit.Pass{Apply: p.removeLemmata})
		} else if without > 0 {
			passes = slices.Insert(passes, 0, edit.Pass{Apply: p.keepBaseText})
		}
		out := in.Buffer()
		report, err := convert.Transform(in, request, passes, out)
		if err != nil {
			return in, report.Diagnostics, err
		}
		result, err := in.Reopen(out.String(), tei.NoMethod)
		if err != nil {
			return in, report.Diagnostics, err
		}
		found := c.check(convert.Read(result, request.Options), witnesses, attempt)
		if len(found) == 0 {
			c.summary.add(p.summary)
			faults := tei.NewFaults(in.Doc, result.Doc).Diagnostics(in.Place)
			return result, append(report.Diagnostics, unsaid(faults, report.Diagnostics)...), checkOthers(in, result, request)
		}
		if doubts = append(doubts, found...); attempt == mostAttempts {
			return in, report.Diagnostics, found[0].fault()
		}
	}
}
