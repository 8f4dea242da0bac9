package printed

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/tei"
)

// Signs is a convention for the editor's brackets. Without one, inscriptions and papyri get
// Leiden's, and all else the classical.
type Signs string

// The conventions.
const (
	Classical Signs = "classical"
	Leiden    Signs = "leiden"
)

// Bracket says what a pair of brackets means.
type Bracket string

const (
	lost        Bracket = "lost"
	supplied    Bracket = "supplied"
	expanded    Bracket = "expanded"
	surplus     Bracket = "surplus"
	corrected   Bracket = "corrected"
	corrupt     Bracket = "corrupt"
	deleted     Bracket = "deleted"
	added       Bracket = "added"
	alternative Bracket = "alternative"
	quotation   Bracket = "quotation"
)

// Brackets returns the opening and the closing sign for each meaning.
func (s Signs) Brackets() map[Bracket][2]string {
	pairs := map[Bracket][2]string{
		lost: {"[", "]"}, supplied: {"⟨", "⟩"}, expanded: {"(", ")"}, surplus: {"{", "}"}, corrected: {"⟨", "⟩"},
		corrupt: {"", "(!)"}, deleted: {"⟦", "⟧"}, added: {`\`, "/"}, alternative: {"/", ""}, quotation: {"“", "”"},
	}
	if s == Classical {
		pairs[lost], pairs[surplus], pairs[corrupt] = pairs[supplied], [2]string{"[", "]"}, [2]string{"†", "†"}
	}
	return pairs
}

// Roles returns those of the two signs.
func (b Bracket) Roles() [2]Role { return [2]Role{Role(b + "open"), Role(b + "close")} }

// IsBracket reports whether a role is one of those.
func (r Role) IsBracket() bool {
	return strings.HasSuffix(string(r), "open") || strings.HasSuffix(string(r), "close")
}

// joins reports whether neighbours share one pair. Two deletions may be two acts of the scribe.
func (b Bracket) joins() bool { return b == lost || b == supplied }

// bracketOf returns the brackets that an element stands in, or "".
func (p *Edition) bracketOf(n tei.Node) Bracket {
	d := p.doc
	inChoice := d.Tag(d.Parent(n)) == tei.Choice
	switch local := d.Local(n); {
	case local == "supplied":
		return suppliedBracket(d.Value(n, "reason"))
	case local == "gap":
		if _, isLost := p.gapSign(n); isLost {
			return lost
		}
	case local == "del":
		return deleted
	case local == "add":
		return added
	case local == "ex", local == "expan" && inChoice:
		return expanded
	case local == "surplus", local == "secl", inChoice && (local == "sic" || local == "orig"):
		return surplus
	case local == "corr" && (inChoice || p.Signs == Leiden), local == "reg" && inChoice:
		return corrected
	case (local == "q" || local == "soCalled") && p.lacksQuotationMarks(n):
		return quotation
	case local == "sic":
		return corrupt
	case inChoice && d.Parent(n)+1 != n && local == "unclear":
		return alternative
	}
	return ""
}

// lacksQuotationMarks looks only at notes. The punctuation of the text itself is the editor's.
func (p *Edition) lacksQuotationMarks(n tei.Node) bool {
	d := p.doc
	before, _ := utf8.DecodeLastRuneInString(d.Src[:d.El(n).Start])
	first, _ := utf8.DecodeRuneInString(p.Words(n))
	isMarked := unicode.Is(unicode.Quotation_Mark, before) || unicode.Is(unicode.Quotation_Mark, first)
	return !isMarked && d.Closest(n, tei.Note) != tei.None
}

func suppliedBracket(reason string) Bracket {
	switch reason {
	case "", "omitted", "omitted-in-original":
		return supplied
	case "subaudible", "explanation":
		return expanded
	}
	return lost
}

// gapSign shows a few lost letters by a dot each, and a few illegible ones by a cross each.
func (p *Edition) gapSign(n tei.Node) (sign string, inBrackets bool) {
	const few = 8
	d, leiden := p.doc, p.Signs == Leiden
	reason, unit := d.Value(n, "reason"), d.Value(n, "unit")
	count, _ := strconv.Atoi(d.Value(n, "quantity"))
	letters := count > 0 && (unit == "" || strings.HasPrefix(unit, "char") || strings.HasPrefix(unit, "letter"))
	switch {
	case reason == "omitted" || reason == "ellipsis":
		return "…", false
	case letters && count <= few && reason == "illegible":
		return strings.Repeat("+", count), false
	case letters && count <= few:
		return strings.Repeat("·", count), leiden
	case letters:
		return "··\u00A0" + strconv.Itoa(count) + "\u00A0··", leiden
	case leiden:
		return "–\u00A0–\u00A0–", true
	}
	return "***", false
}
