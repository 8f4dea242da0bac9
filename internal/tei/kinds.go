package tei

import (
	"slices"
	"strings"
)

// Kind is a set of things that a reading may be. The tables in this file are how editions say so.
type Kind uint16

// The kinds.
const (
	Lost       Kind = 1 << iota // its witnesses are not extant here
	Omitted                     // typed as an omission
	Label                       // its words, such as "om." or "Def.", are the editor's and no witness's
	Bounds                      // it holds only witStart or witEnd: its witnesses have the lemma
	Before                      // before correction, so the witness has since had something else
	After                       // after correction, so it once had something else
	Earlier                     // it comes before the witness's other readings, if there are any
	Later                       // or after them
	Beside                      // in the margin, or a gloss
	Conjecture                  // a scholar's
	Pointer                     // it holds only pointers to its words
	Copy                        // it is empty, and stands for another element
	Main                        // with Before: the witness usually reads this all the same, unless the entry gives the correction too
	Silence                     // it is empty, and there for those who are uncited and have no words

	damaged   // lost, unless it has words
	undecided // as the type of a witDetail: nobody can tell what the witness reads

	ofState = Before | After | Earlier | Later | Beside
)

// Is reports whether k has one of the kinds.
func (k Kind) Is(kinds Kind) bool { return k&kinds != 0 }

// IsState reports whether the kind tells a reading from others of the same witness.
func (k Kind) IsState() bool { return k.Is(ofState) }

// types has the values of type, in small letters and without dots, hyphens and underscores.
var types = tableOf(map[Kind]string{
	Lost:          "lac lacuna lacunose lacunae lacune laguna lücke lost deest desunt def deficit notextant nonextant",
	damaged:       "damage damaged illegible illeg unreadable gap",
	undecided:     "ambiguous undecidable undecided",
	Omitted:       "om omission omitted omit omisit",
	Before:        "ac acorr antecorr antecorrectionem beforecorrection precorrection uncorrected anteras anterasuram",
	Before | Main: "correctionoriginal",
	After:         "pc pcorr postcorr postcorrectionem aftercorrection postcorrection correctionaltered postras postrasuram",
	Earlier:       "orig original firsthand",
	Later:         "corr correction corrected corrector",
	Beside:        "mg marg margin marginal inmarg gloss alt sl vl",
	Silence:       "uncited",
	Conjecture:    "conj coni conjecture conjectural coniectura em emn emend emendation formerlemma unattested",
})

func tableOf(rows map[Kind]string) map[string]Kind {
	table := map[string]Kind{}
	for kind, values := range rows {
		for value := range strings.FieldsSeq(values) {
			table[value] = kind
		}
	}
	return table
}

// kindOfType looks up each word of a value, and the whole of it, as for "ante corr.".
func kindOfType(value string) Kind {
	kind := lookUpType(value)
	if strings.Contains(value, " ") {
		for word := range strings.FieldsSeq(value) {
			kind |= lookUpType(word)
		}
	}
	return kind
}

func lookUpType(value string) Kind {
	key := make([]byte, 0, 32)
	for _, c := range []byte(value) {
		switch {
		case 'A' <= c && c <= 'Z':
			key = append(key, c+'a'-'A')
		case strings.IndexByte(" .-_#", c) < 0:
			key = append(key, c)
		}
	}
	return types[string(key)]
}

// kindOfCause is for cause and ana. It takes a loss as the cause of an empty reading only:
// one with words was copied from a damaged source.
func kindOfCause(value string) Kind {
	kind := kindOfType(value)
	if kind.Is(Lost | damaged) {
		return damaged
	}
	return kind & (Before | After | Conjecture)
}

// isLaterHand tells m2, h3 and corrector from m1 and scribe.
func isLaterHand(hand string) bool {
	number := strings.TrimLeft(hand[len(strings.TrimRight(hand, "0123456789")):], "0")
	return number != "" && number != "1" || strings.Contains(strings.ToLower(hand), "corr")
}

// WholeVerse is the lem under which ITSEE's collations list the witnesses that lack all of the block that it stands in.
const WholeVerse = "Whole verse"

const longestLabel = 12

// isLabel reports whether words only say that there are none. Without its dot, "om" may be Sanskrit.
func isLabel(words string, typed Kind) bool {
	if words == "" || len(words) > longestLabel {
		return false
	}
	if words == WholeVerse {
		return true
	}
	if !typed.Is(Omitted | Lost) {
		return isSignOfOmission(words)
	}
	return kindOfType(unbracketed(words)).Is(Omitted|Lost) || slices.Contains([]string{"-", "–", "—", "∅"}, words)
}

func isSignOfOmission(words string) bool {
	return words == "∅" || strings.EqualFold(unbracketed(words), "om.")
}

func unbracketed(words string) string { return strings.Trim(words, "[]()") }

// instructions is the apparatus's own Latin, abbreviated as no witness would.
var instructions = strings.Fields("om. add. transp. transpos. trsp. tr. praem. del. secl. suppl. iter. inv. ins. eras. " +
	"omisit omiserunt transposuit transposuerunt")

// remarks are taken for the editor's only where they are all of a reading, since a text may have these words too.
var remarks = strings.Fields("deest desunt def. omit. omitted fehlt manque manca")

func instructionIn(text string) string {
	if whole := unbracketed(strings.TrimSpace(text)); len(whole) <= longestLabel && slices.Contains(remarks, whole) {
		return whole
	}
	if !strings.Contains(text, ".") && !strings.Contains(text, "omis") && !strings.Contains(text, "transposu") {
		return ""
	}
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r <= ' ' || strings.ContainsRune("()[]<>,;:", r) }) {
		if slices.Contains(instructions, word) {
			return word
		}
	}
	return ""
}

// Instruction returns the word by which a reading tells what to do to the lemma (transp., add., om.), or "".
func (d *Document) Instruction(reading Node) string {
	content := d.El(reading).Content()
	if d.Tag(reading) != Rdg || instructionIn(d.Raw(content)) == "" {
		return ""
	}
	word := instructionIn(d.Flatten(content, nil).Text)
	// In a whole line, "del." or "om." may end a sentence; then the lemma has it too, as a rule.
	if lem := d.Lemma(d.Closest(reading, AppTag)); lem != None && strings.Contains(d.Raw(d.El(lem).Content()), word) {
		return ""
	}
	return word
}

// HasDoubtfulReadings reports whether some reading may be a pointer or an instruction, or have a wit element. It errs towards yes.
func (d *Document) HasDoubtfulReadings() bool {
	for n := range Node(len(d.Elements)) {
		switch tag, local := d.Tag(n), d.Local(n); {
		case tag == Wit, tag == Rdg && d.Instruction(n) != "":
			return true
		case (local == "ptr" || local == "ref") && d.Closest(n, AppTag) != None && d.onlyPoints(n):
			return true
		}
	}
	return false
}
