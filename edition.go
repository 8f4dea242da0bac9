package teiconv

import (
	"github.com/teiconv/teiconv/internal/engine"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/witness"
	"github.com/teiconv/teiconv/ir"
)

// Edition is an edition that has been read, whatever its method. It is not safe for concurrent use.
type Edition struct {
	// Warnings are about the entries that no witness's text follows, and other doubts.
	Warnings []Diagnostic

	edition *ir.Edition
	pieces  []ir.Piece
}

// Read reads the edition in data. If it cannot be read, the error is a Diagnostic.
func Read(data []byte, options Options) (*Edition, error) {
	s, err := load(data, options)
	if err != nil {
		return nil, err
	}
	if _, err := witness.Find(s.Doc, tei.Siglum(options.Base)); err != nil {
		return nil, err
	}
	ed, pieces := engine.Read(engine.Open(s), options.forTrip())
	return &Edition{warnings(s, engine.Diagnostics(ed)), ed, pieces}, nil
}

// Method returns the method that most of the entries use; "" if there are none.
func (e *Edition) Method() Method {
	if method := engine.Method(e.edition.Doc, tei.NoMethod); method != tei.NoMethod {
		return Method(method.String())
	}
	return ""
}

// Witnesses returns the sigla of the witnesses: the declared ones in order, then those only cited.
func (e *Edition) Witnesses() []string {
	var sigla []string
	for _, w := range e.edition.Doc.Individuals() {
		sigla = append(sigla, string(w.Siglum))
	}
	return sigla
}

// Text returns what a witness reads, or the base text if siglum is empty: one line or paragraph a
// line, without notes, and with […] where the witness is not extant.
func (e *Edition) Text(siglum string) (string, error) {
	w, err := witness.Find(e.edition.Doc, tei.Siglum(siglum))
	if err != nil {
		return "", err
	}
	return witness.Text(e.edition, e.pieces, w), nil
}
