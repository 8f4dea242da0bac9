package source

import "github.com/teiconv/teiconv/internal/tei"

// EntriesApart reports whether there is an apparatus file, and the text has no entries of these methods.
func (s *Source) EntriesApart(methods ...tei.Method) bool {
	if s.apparatus == nil {
		return false
	}
	census := s.apparatus.text.Census()
	for _, method := range methods {
		if census[method] > 0 {
			return false
		}
	}
	return true
}
