package convert

import (
	"slices"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/verify"
	"github.com/teiconv/teiconv/ir"
)

// optionSet holds those of the options that matter only to some editions.
type optionSet uint8

const (
	baseOption optionSet = 1 << iota
	guessOption
	trustLemmaOption
	keepAnchorsOption
	anchorsOption
	locationOption
)

// usedOptions returns the options that had a say in the conversion, whether or not they were given.
func (a *attempt) usedOptions() (used optionSet) {
	ed, t := a.edition, a.task
	disagrees := func(e *ir.Entry) bool { return e.Agreement == lemma.Different }
	for option, hadSay := range map[optionSet]bool{
		baseOption:        verify.ChoosesBase(ed),
		guessOption:       t.From == tei.LOC && len(t.Guessed)+len(ed.Refused) > 0,
		trustLemmaOption:  t.To != tei.LOC && slices.ContainsFunc(ed.Entries, disagrees),
		keepAnchorsOption: t.From == tei.DEP && len(ed.Entries) > 0,
		anchorsOption:     t.To == tei.DEP && len(ed.Entries) > 0,
		locationOption:    t.To != tei.PSM && len(ed.Entries) > 0,
	} {
		if hadSay {
			used |= option
		}
	}
	return used
}

// idleOptions says which of the options that were given had nothing to do, and what they are for.
func idleOptions(o Options, used optionSet) (idle diag.List) {
	note := func(option optionSet, given bool, flag, purpose string) {
		if given && used&option == 0 {
			idle.Add(0, diag.IdleFlag, flag+" had nothing to do: "+purpose)
		}
	}
	note(baseOption, o.Base != "", "--base", "it chooses the base text where a psm entry without a lem is converted; to change the base text, use teiconv transform --rebase")
	note(guessOption, o.Guess, "--guess", "it places location references whose lemma is in doubt, and none was")
	note(trustLemmaOption, o.TrustLemma, "--trust-lemma", "it applies on the way to psm or dep, where a lem disagrees with the text")
	note(keepAnchorsOption, o.KeepAnchors, "--keep-anchors", "it applies where dep entries are converted, and none was")
	note(anchorsOption, o.Anchors != BothAnchors, "--anchors", "it applies where entries are converted to dep, and none was")
	note(locationOption, o.Location != conversion.Unset, "--location", "it applies where entries are converted to dep or loc, and none was")
	return idle
}
