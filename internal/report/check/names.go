package check

import (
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
	labels   map[tei.Siglum]bool // of the manuscripts, books and people that are not in a witness list
}

func newNames(d *tei.Document) *names {
	ns := &names{doc: d, labels: map[tei.Siglum]bool{}}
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
	if w := ns.doc.Witnesses().Lookup(siglum); w != nil && w.Node != tei.None {
		return w
	}
	return nil
}

// accounts reports whether a siglum as it is written, which names w or nobody, refers to something.
func (ns *names) accounts(token string, w *tei.WitnessInfo) bool {
	name := tei.Siglum(strings.TrimPrefix(token, "#"))
	switch {
	case strings.HasSuffix(token, "#"):
		return false
	case w != nil && (w.Node != tei.None || w.Elsewhere), w == nil && strings.Contains(token[1:], "#"):
		return true
	case w != nil:
		name = w.Siglum
	}
	if stem, _, _ := strings.Cut(string(name), "?"); ns.labels[name] || ns.doc.ByID(stem) != tei.None {
		return true
	}
	manuscript, certain := ns.doc.Witnesses().ManuscriptOf(tei.Siglum(token))
	// A pointer promises an id, so only the unmistakable signs of a hand excuse it.
	promisesID := token[0] == '#' && xmlscan.IsName(string(name))
	return manuscript != nil && manuscript.Node != tei.None && (certain || !promisesID)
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
			best, nearest = distance, []string{w.Spelling}
		case distance == best:
			nearest = append(nearest, w.Spelling)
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
		spellings = append(spellings, w.Spelling)
	}
	return strings.Join(spellings, " ")
}
