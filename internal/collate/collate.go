// Package collate makes an apparatus from the texts of witnesses, or adds them to an edition.
//
// The texts are divided into tokens and set against each other in a table. Its columns are cut into entries,
// which go into the base text through the editor. The result is then read again, and held against the transcriptions.
package collate

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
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
		return w.file.fault(diag.BadSiglum, "%q cannot be a siglum, which has only letters, digits, dots, - and _; "+
			"give one, as in SIGLUM=FILE", w.siglum)
	case known >= 0:
		return w.file.fault(diag.BadSiglum, "%s is the siglum of %s already; give another, as in SIGLUM=FILE",
			w.siglum, c.witnesses[known].file.Path)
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
	warning := diag.FileFailure(f.Path, code, message)
	warning.Severity = diag.Warning
	c.Warnings = append(c.Warnings, warning)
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
