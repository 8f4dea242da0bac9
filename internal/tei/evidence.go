package tei

import "strings"

// evidence is what a sample of inline entries shows about their method.
type evidence struct {
	hasLoc, places bool // they have a loc, and it names places
	claimed        bool // the header, the user or other entries say that they are location references
	inNotes        bool // each is all that a note says
	others         bool // the entries that have a loc have proved to be location references

	quoting  int  // those with words in their lem
	found    int  // of these, the ones whose words stand in the text too
	echoing  int  // see quotation.echoes
	doubling int  // see quotation.doubles
	phrase   bool // one of them doubles several words
	example  *App
}

func (s *surveyor) gather(e *evidence, apps []*App) {
	const phrase = 3 // words
	e.example = apps[0]
	for _, app := range apps {
		q := s.quotationOf(app.Node)
		if q.words == "" {
			continue
		}
		e.quoting++
		echoes, follows := q.echoes(), q.follows()
		if echoes || follows || (e.claimed || e.hasLoc) && q.isNear() {
			e.found++
		}
		if echoes {
			e.echoing++
		}
		if follows && q.doubles() {
			isPhrase := strings.Count(q.words, " ")+1 >= phrase
			if e.doubling == 0 || isPhrase && !e.phrase {
				e.example = app
			}
			e.doubling, e.phrase = e.doubling+1, e.phrase || isPhrase
		}
	}
}
