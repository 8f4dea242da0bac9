package source

import "github.com/teiconv/teiconv/internal/tei"

// Path returns the name of the main file, as messages give it.
func (s *Source) Path() string { return s.files[0].path }

// Expected returns the method that the user says the entries are in, or NoMethod.
func (s *Source) Expected() tei.Method { return s.opts.Expected }

// Twin returns a function that opens a document a second time without scanning it again. The two
// share only what never changes, so the function may be called on another goroutine.
func (s *Source) Twin(doc *tei.Document, expected tei.Method) func() *tei.Document {
	scanned := *doc.Document
	return func() *tei.Document { return s.open(&scanned, expected) }
}
