package source

import "github.com/teiconv/teiconv/internal/tei"

// Path returns the name of the main file, as messages give it.
func (s *Source) Path() string { return s.files[0].path }

// Expected returns the method that the user says the entries are in, or NoMethod.
func (s *Source) Expected() tei.Method { return s.opts.Expected }

// Twin opens a document a second time without scanning it again. The two share only what never
// changes, so each may be read on a goroutine of its own.
func (s *Source) Twin(doc *tei.Document, expected tei.Method) *tei.Document {
	scanned := *doc.Document
	return s.open(&scanned, expected)
}
