package check

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// names knows all that a siglum may rightly refer to.
type names struct {
	doc      *tei.Document
	declared []*tei.WitnessInfo
	labels   map[tei.Siglum]bool // of manuscripts, books and people, and the printed sigla
	layer    *regexp.Regexp
	whose    map[tei.Siglum]*tei.WitnessInfo
}

func newNames(d *tei.Document) *names {
	ns := &names{
		doc: d, labels: map[tei.Siglum]bool{}, whose: map[tei.Siglum]*tei.WitnessInfo{},
		// What editors add to a siglum for a hand, a correction, the margin or a doubt.
		layer: regexp.MustCompile(`^(?:[-_./^]?(?:[*?¹²³ᶜ]|[Cc](?:orr)?\d?[a-c]?|[ap]\.?c\.?|mg|sl|vid|txt|supp?|mss?|[AKLSTVZsfr]\d?|\d$))+$`),
	}
	for _, w := range d.Witnesses().All {
		if w.Node != tei.None {
			ns.declared = append(ns.declared, w)
		}
	}
	for n := range tei.Node(len(d.Elements)) {
		switch d.Local(n) {
		case "msDesc", "msPart", "msFrag", "bibl", "biblStruct", "biblFull", "person", "handNote":
			ns.labels[tei.Siglum(d.Value(n, "n"))] = true
		case "abbr", "idno":
			if d.Value(n, "type") == "siglum" {
				ns.labels[tei.Siglum(d.Flatten(d.El(n).Content(), nil).Words())] = true
			}
		}
	}
	return ns
}

func (ns *names) declaredAs(siglum tei.Siglum) *tei.WitnessInfo {
	if w := ns.doc.Witnesses().Lookup(siglum); w != nil && w.Node != tei.None && siglum[0] != '#' {
		return w
	}
	return nil
}

// witness returns the declared witness that a siglum names, or names a hand of; else nil.
func (ns *names) witness(siglum tei.Siglum) *tei.WitnessInfo {
	w, known := ns.whose[siglum]
	if !known {
		if w = ns.declaredAs(siglum); w == nil {
			w = ns.layerOf(siglum)
		}
		ns.whose[siglum] = w
	}
	return w
}

// layerOf reads 01*, 01C2 and Pac as 01 and P, and a page reference after "?" as its book.
func (ns *names) layerOf(siglum tei.Siglum) *tei.WitnessInfo {
	const longest = 12
	if stem, _, found := strings.Cut(string(siglum), "?"); found && stem != "" {
		return ns.witness(tei.Siglum(stem))
	}
	for cut := len(siglum) - 1; cut > 0 && cut >= len(siglum)-longest; cut-- {
		w, suffix := ns.declaredAs(siglum[:cut]), string(siglum[cut:])
		// 331 is no hand of 33, and BA none of B.
		continues := isDigit(suffix[0]) && isDigit(siglum[cut-1]) || isCapital(suffix[0]) && isCapital(siglum[cut-1])
		if w != nil && !continues && ns.layer.MatchString(suffix) {
			return w
		}
	}
	return nil
}

func isDigit(c byte) bool   { return '0' <= c && c <= '9' }
func isCapital(c byte) bool { return 'A' <= c && c <= 'Z' }

// accounts reports whether a siglum, with or without "#", refers to something.
func (ns *names) accounts(siglum tei.Siglum, pointer bool) bool {
	stem, _, _ := strings.Cut(string(siglum), "?")
	if ns.declaredAs(siglum) != nil || ns.labels[siglum] || ns.doc.ByID(stem) != tei.None {
		return true
	}
	// A pointer promises an id, so only the unmistakable signs of a hand excuse it.
	w := ns.witness(siglum)
	return w != nil && (!pointer || !xmlscan.IsName(string(siglum)) || isCorrection(strings.TrimPrefix(string(siglum), string(w.Siglum))))
}

func isCorrection(suffix string) bool {
	switch strings.Trim(strings.ToLower(suffix), "-_.0123456789") {
	case "corr", "ac", "pc", "mg", "sl", "vid":
		return true
	}
	return false
}

// isPersonal reports whether a siglum reads like a scholar's name, or an abbreviation such as "edd.".
func isPersonal(siglum tei.Siglum) bool {
	const shortest = 4
	_, size := utf8.DecodeRuneInString(string(siglum))
	word := strings.TrimSuffix(string(siglum), ".")
	lettered := !strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLetter(r) && !strings.ContainsRune("-.'’", r) })
	return lettered && strings.ContainsFunc(string(siglum[size:]), unicode.IsLower) && utf8.RuneCountInString(string(siglum)) >= shortest
}

// suggest returns what was probably meant, spelled for a wit attribute; "" if nothing is near.
func (ns *names) suggest(siglum tei.Siglum) string {
	if parted := ns.parted(siglum); parted != "" {
		return parted
	}
	const fewest = 3 // suggestions; more would be a list of the witnesses
	typed := strings.ToLower(string(siglum))
	length := utf8.RuneCountInString(typed)
	// One wrong letter in a siglum of one letter leaves nothing to go by.
	best := min(length-1, 1+length/6)
	var nearest []string
	for _, w := range ns.declared {
		switch distance := typingDistance(typed, strings.ToLower(string(w.Siglum))); {
		case distance < best:
			best, nearest = distance, []string{ns.spelling(w)}
		case distance == best:
			nearest = append(nearest, ns.spelling(w))
		}
	}
	if len(nearest) > fewest {
		return ""
	}
	return strings.Join(nearest, " or ")
}

// typingDistance counts two letters that have changed places as one slip.
func typingDistance(typed, meant string) int {
	distance := levenshtein.ComputeDistance(typed, meant)
	if a, b := []rune(typed), []rune(meant); distance == 2 && len(a) == len(b) {
		for i := 1; i < len(a); i++ {
			if a[i-1] != b[i-1] && a[i-1] == b[i] && a[i] == b[i-1] {
				return 1
			}
		}
	}
	return distance
}

// parted mends an extra "#", a comma, or a space left out between sigla.
func (ns *names) parted(siglum tei.Siglum) string {
	var spellings []string
	for part := range strings.FieldsFuncSeq(string(siglum), func(r rune) bool { return strings.ContainsRune("#,;.", r) }) {
		w := ns.declaredAs(tei.Siglum(part))
		if w == nil {
			return ""
		}
		spellings = append(spellings, ns.spelling(w))
	}
	return strings.Join(spellings, " ")
}

// spelling is how the edition cites a witness, or else how it should.
func (ns *names) spelling(w *tei.WitnessInfo) string {
	if strings.TrimPrefix(w.Spelling, "#") == string(w.Siglum) {
		return w.Spelling
	}
	return string(w.Siglum)
}
