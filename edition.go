package teiconv

import (
	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// Edition is an edition that has been read, whatever its method. It is not safe for concurrent use.
type Edition struct {
	// Warnings are about the entries that no witness's text follows, and other doubts.
	Warnings []Diagnostic

	edition *ir.Edition
	input   convert.Input
	options Options
}

// Read reads the edition in data. If it cannot be read, the error is a Diagnostic.
func Read(data []byte, options Options) (*Edition, error) {
	s, ed, err := read(data, options)
	if err != nil {
		return nil, err
	}
	ed.Pieces() // cutting the overlaps may give warnings
	ed.WarnOfDoubtfulReadings()
	return &Edition{warnings(s, ed.Warnings()), ed, convert.Open(s), options}, nil
}

// read is for the functions that change no edition.
func read(data []byte, options Options) (*source.Source, *ir.Edition, error) {
	s, err := load(data, options, true)
	if err != nil {
		return nil, nil, err
	}
	in := convert.Open(s)
	if err := in.Check(options.internal()); err != nil {
		return nil, nil, publicError(err)
	}
	return s, convert.Read(in, options.internal()), nil
}

// Method returns the method that most of the entries use; "" if there are none.
func (e *Edition) Method() Method {
	if method := e.edition.Doc.MainMethod(tei.NoMethod); method != tei.NoMethod {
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
	w, err := e.edition.Doc.FindWitness(tei.Siglum(siglum))
	if err != nil {
		return "", err
	}
	return e.edition.Text(ir.Who{Witness: w, State: states[e.options.State]}), nil
}
