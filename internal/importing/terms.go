package importing

import (
	"slices"
	"strings"
)

// action is what a term says that a witness or a scholar does.
type action uint8

const (
	reads action = iota // no term: the words stand in place of the lemma
	omits
	lacks // it is not extant
	adds
	prefixes
	transposes
	repeats
	deletes
	emends
	corrects
	hasNothing // where others add something

	// These go with one of the above.
	after
	before
	inHand
	comments
	theRest // the witnesses that the entry does not name
	editions
)

// term is a row of the apparatus's own vocabulary.
type term struct {
	action action
	value  string // the type of the reading, or the suffix of the hand
}

// terms has each spelling without its spaces. One that has a dot counts without it only where its
// style shows that it is the editor's: "om" is also Sanskrit, and "ac" Latin.
var terms = table(map[string]term{
	"om. omm. omit. omisit omiserunt omittit omits omitted omittedin omittedby fehlt ÷ ∅": {action: omits},

	"lac. lacuna deest desunt def.":                      {lacks, "lac"},
	"add. addidit addit adds ins. +":                     {action: adds},
	"praem. prae. praef. praemisit":                      {action: prefixes},
	"transp. transpos. trsp. trp. tr. transposuit inv.":  {action: transposes},
	"iter. rep. bis. bisscr. dittogr.":                   {action: repeats},
	"del. delevit delevi exp. eras. canc. secl. seclusi": {action: deletes},
	"em. emn. emend. emendavi scripsi":                   {emends, "emendation"},
	"conj. coni. cj. ci. conieci coniecit":               {emends, "conjecture"},
	"corr. correxi correxit":                             {corrects, "emendation"},
	"nihil.":                                             {action: hasNothing},
	"post after":                                         {action: after},
	"ante before":                                        {action: before},
	"a.c. ac. a.corr. antecorr.":                         {inHand, "ac"},
	"p.c. pc. p.corr. postcorr. excorr. ecorr.":          {inHand, "pc"},
	"mg. marg. inmg. inmarg. i.m. inmargine":             {inHand, "mg"},
	"s.l. sup.l. sup.lin. supralin. supralineam sscr.":   {inHand, "sl"},
	"m.1 m1 pr.m.":                                       {inHand, "1"},
	"m.2 m2 sec.m. al.m.":                                {inHand, "2"},
	"codd. mss. cett. cet. rell. codd.cett. cett.codd.":  {action: theRest},
	"ed. edd. ed.pr. vulg.":                              {action: editions},

	"sic. utvid. vid. inras. fort. fort.recte recte. dub. sil. silemn. tacite. scr.": {action: comments},
})

// undotted finds a term by its letters alone.
var undotted = func() map[string]term {
	all := map[string]term{}
	for spelling, t := range terms {
		all[strings.ReplaceAll(spelling, ".", "")] = t
	}
	return all
}()

// editorial words show that a note talks about a witness and does not quote it, unless the text has them too.
var editorial = strings.Fields(`cf see compare perhaps probably possibly apparently originally reads reading readings
	writes wrote written spelt spelled spelling scribe copyist corrector corrected correction margin marginal erased
	erasure deleted cancelled illegible unclear damaged missing lacking lacks wanting added inserted transposed
	manuscript manuscripts folio emends emended conjectured according following begins ends resumes breaks
	om add del transp inv corr habet habent legit legitur scripsit fortasse margine rasura litt litteris spatium
	incipit desinit deficit redit explicit evanidum legi codex codice codices apud teste vgl siehe liest van von`)

// languages has the commonest words of those in which editors write notes. They count as editorial
// unless the text is in that language.
var languages = [][]string{
	strings.Fields("the and of is are was has have with which that this but not from by for only also here as or to"),
	strings.Fields("der das und ist nicht mit nach auch oder aus bei nur über"),
	strings.Fields("le les dans avec sur pour mais après avant manque une"),
}

// connectives after a siglum go on about the same reading, as in "old B and C".
var connectives = strings.Fields("and et und & also not non sed but or vel ex e cum with as so item etiam in ut")

// prepositions lead up to a siglum in prose, as in "faded in B".
var prepositions = strings.Fields("in by of from with to")

// proseWords returns the words that no reading of a text with this vocabulary is taken to have.
func proseWords(vocabulary map[string]bool) map[string]bool {
	const enough = 2 // common words, to show the text's language
	prose := map[string]bool{}
	for i, row := range slices.Concat([][]string{editorial}, languages) {
		absent := slices.DeleteFunc(slices.Clone(row), func(word string) bool { return vocabulary[word] })
		if i > 0 && (vocabulary[row[0]] || len(row)-len(absent) >= enough) {
			continue
		}
		for _, word := range absent {
			prose[word] = true
		}
	}
	return prose
}
