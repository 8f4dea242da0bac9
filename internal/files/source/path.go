package source

import "github.com/teiconv/teiconv/internal/tei"

// Path returns the name of the main file, as messages give it.
func (s *Source) Path() string { return s.files[0].path }

// Expected returns the method that the user says the entries are in, or NoMethod.
func (s *Source) Expected() tei.Method { return s.opts.Expected }
