package tei

import (
	"slices"
	"strings"
	"unicode"
)

// Doubt is an inline entry that could be read by parallel segmentation or as a location reference.
type Doubt struct {
	App    *App
	Reason string
}

// verdict is the method of one kind of inline entry. They are judged together, since one entry
// that repeats the word before it proves little.
type verdict struct {
	method Method
	open   bool   // the expected method overrules it
	doubt  string // why the user should be asked, if no method is expected
}

func (s *surveyor) sortInline(app *App, hasLoc bool) {
	_, settled := s.Settled[app.Node]
	switch {
	case app.Host != None, settled:
	case hasLoc:
		s.located = append(s.located, app)
	case s.Tag(s.Parent(app.Node)) != Note, s.Expected == LOC, s.declared == LOC:
		s.plain = append(s.plain, app)
	case s.isWhatNoteSays(app.Node):
		s.inNotes = append(s.inNotes, app)
	}
}

// isWhatNoteSays reports whether a note is there to hold an entry. It is not if the entry stands in the
// note's own sentence, or has only a lem, so that the variants are prose and change no text.
func (s *surveyor) isWhatNoteSays(app Node) bool {
	if s.Child(app, Rdg) == None && s.Child(app, RdgGrp) == None {
		return false
	}
	// What stands in an element of its own before the entry is a label.
	for c := s.Walk(s.El(s.Parent(app)).Content(), nil); c.Next() && s.Tag(c.Node) != AppTag; {
		if c.Node != None {
			c.Skip()
		} else if strings.ContainsFunc(c.Chars(), unicode.IsLetter) {
			return false
		}
	}
	return true
}

// settleInline decides whether the entries without pointers stand in place of their lemmata or beside them.
func (s *surveyor) settleInline() {
	// Entries that give their location come first: they are evidence for those that do not.
	places := s.namePlaces(sampleOf(s.located))
	claimed := s.declared == LOC || s.declared != PSM && s.Expected == LOC
	others := s.settle(s.located, evidence{hasLoc: true, places: places, claimed: s.declared != PSM})
	onlyLabels := len(s.located) > 0 && !places
	if s.declared == LOC && !others && (onlyLabels || s.isListed()) {
		// The header was written for those, so it says nothing of the entries without loc.
		s.declared, claimed = NoMethod, s.Expected == LOC
	}
	isLoc := s.settle(s.plain, evidence{claimed: claimed || others && s.declared != PSM, others: others})
	if isLoc && s.withLoc > len(s.plain) && !s.insists(LOC) {
		// Where most entries give their location, one that does not may be a segmented leftover.
		for _, app := range s.plain {
			if !s.quotationOf(app.Node).follows() {
				app.Method = PSM
			}
		}
	}
	// In a segmented edition an entry in a note varies that note, even where it repeats words of the line.
	if s.declared != PSM && slices.ContainsFunc(sampleOf(s.inNotes), s.citesWitness) {
		s.settle(s.inNotes, evidence{claimed: true, inNotes: true})
	}
}

// isListed reports whether the edition keeps its location references apart from the text.
func (s *surveyor) isListed() bool {
	isApart := func(app App) bool { return app.External && app.Method == LOC }
	return len(s.plain) > 0 && (s.Value(s.Declaration(), "location") == "external" || slices.ContainsFunc(s.Apps, isApart))
}

func sampleOf(apps []*App) []*App {
	const size = 200
	return apps[:min(len(apps), size)]
}

func (s *surveyor) citesWitness(app *App) bool { return len(s.CitedIn(app.Node)) > 0 }

// settle gives the entries their method, and reports whether they are location references.
func (s *surveyor) settle(apps []*App, e evidence) bool {
	if len(apps) == 0 {
		return false
	}
	s.gather(&e, sampleOf(apps))
	v := s.byLemmata(e)
	if e.quoting == 0 {
		v = s.withoutLemmata(e, sampleOf(apps))
	}
	switch expected := s.Expected == PSM || s.Expected == LOC; {
	case expected && (v.open || s.Insist):
		v.method = s.Expected
	case !expected && v.doubt != "":
		s.Doubts = append(s.Doubts, Doubt{e.example, v.doubt})
	}
	for _, app := range apps {
		app.Method = v.method
	}
	return v.method == LOC
}

// byLemmata goes by how many of the lemmata stand in the text as well.
func (s *surveyor) byLemmata(e evidence) verdict {
	const some = "only some of them repeat words of the text"
	const fewest = 3 // entries, to outweigh chance
	nearlyAll, most, half, aThird := 5*e.found >= 4*e.quoting, 2*e.found > e.quoting, 2*e.found == e.quoting, 3*e.found >= e.quoting
	manyDouble := 3*e.doubling > e.quoting
	switch {
	case e.claimed && most, nearlyAll && (e.quoting >= fewest || s.Expected == LOC):
		return verdict{method: LOC}
	case s.declared == LOC && e.places, e.echoing == e.quoting && s.declared != PSM:
		return verdict{method: LOC, open: true}
	case e.claimed && half, s.declared == LOC && aThird:
		return verdict{LOC, true, some}
	case s.declared == PSM:
		return verdict{method: PSM}
	case manyDouble, e.phrase:
		return verdict{PSM, manyDouble, "its lem repeats the words before it"}
	}
	return verdict{method: PSM}
}

func (s *surveyor) withoutLemmata(e evidence, apps []*App) verdict {
	// If every entry names every witness, nobody is left to read a base text, so the readings must be the text.
	segmented := func() bool { return s.nameEveryone(apps) }
	switch {
	case e.inNotes:
		return verdict{PSM, true, "it opens a note, where it changes no witness's text"}
	case s.declared == PSM, s.declared != LOC && (!e.hasLoc || len(s.plain) > 0):
		return verdict{method: PSM}
	case e.hasLoc && !e.places:
		return verdict{method: PSM, open: true}
	case e.hasLoc && s.declared == LOC:
		if segmented() && !slices.ContainsFunc(apps, s.standsAmongWords) {
			return verdict{method: PSM, open: true}
		}
		return verdict{method: LOC, open: segmented()}
	case segmented():
		return verdict{method: PSM, open: true}
	case e.others:
		return verdict{method: LOC}
	case e.hasLoc:
		return verdict{LOC, true, "only its loc speaks for that"}
	}
	return verdict{LOC, true, "only the header speaks for that"}
}

// nameEveryone reports whether the entries lack a lem, and each names every declared witness.
func (s *surveyor) nameEveryone(apps []*App) bool {
	declared := slices.DeleteFunc(s.Individuals(), func(w *WitnessInfo) bool { return w.Node == None })
	return len(declared) > 1 && !slices.ContainsFunc(apps, func(app *App) bool {
		cited := s.CitedIn(app.Node)
		return s.Lemma(app.Node) != None || slices.ContainsFunc(declared, func(w *WitnessInfo) bool { return !cited[w] })
	})
}

func (s *surveyor) standsAmongWords(app *App) bool {
	before, after := s.around(app.Node)
	return Collapse(s.textOutsideEntries(before)+s.textOutsideEntries(after)) != ""
}
