package teiconv

import "github.com/teiconv/teiconv/internal/report/check"

// Check returns the faults of the edition in data that a schema cannot find, such as an undeclared
// siglum. docs/checking.md has the rules. If the edition cannot be read, the error is a Diagnostic.
func Check(data []byte, options Options) ([]Diagnostic, error) {
	options.Part = "" // its rules are about the whole edition
	s, ed, err := read(data, options)
	if err != nil {
		return nil, err
	}
	return warnings(s, check.Run(ed)), nil
}
