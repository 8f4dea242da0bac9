package draft1990

import (
	"slices"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// sigla takes apart the sigla that the draft runs together.
type sigla struct {
	*edition
	all       []string
	declared  []string        // longest first
	alone     map[string]bool // what is cited between separators
	separated bool            // the edition does write lists with separators
}

func fields(wit string) []string {
	return strings.FieldsFunc(wit, func(r rune) bool { return unicode.IsSpace(r) || r == ',' || r == '#' })
}

func (d *edition) sigla() *sigla {
	s := &sigla{edition: d, alone: map[string]bool{}}
	var cited []string
	for n := range tei.Node(len(d.Elements)) {
		for _, attr := range []string{"sigil", "id"} {
			if siglum := d.Value(n, attr); d.Tag(n) == tei.Witness && siglum != "" {
				s.declared = append(s.declared, siglum)
			}
		}
		list := fields(d.Value(n, "wit"))
		s.separated = s.separated || len(list) > 1
		for _, run := range list {
			if !s.alone[run] {
				s.alone[run], cited = true, append(cited, run)
			}
		}
	}
	slices.SortStableFunc(s.declared, func(a, b string) int { return len(b) - len(a) })
	for _, run := range cited {
		s.all = append(s.all, s.split(run)...)
	}
	slices.Sort(s.all)
	s.all = slices.Compact(s.all)
	return s
}

// split leaves "LXX" whole in an edition that separates its sigla, unless L and X are cited too.
func (s *sigla) split(run string) []string {
	var parts []string
	for rest := run; rest != ""; {
		part := s.firstSiglum(rest)
		if s.separated && !s.alone[part] && !slices.Contains(s.declared, part) {
			return []string{run}
		}
		parts, rest = append(parts, part), rest[len(part):]
	}
	return parts
}

// firstSiglum takes a declared siglum, else a letter with the small letters and digits after it.
func (s *sigla) firstSiglum(run string) string {
	for _, siglum := range s.declared {
		if strings.HasPrefix(run, siglum) {
			return siglum
		}
	}
	for i, r := range run {
		if i > 0 && (unicode.IsUpper(r) || unicode.IsLetter(r) && s.alone[run[:i]] && s.alone[string(r)]) {
			return run[:i]
		}
	}
	return run
}

// isID reports whether a siglum can be the id of its witness.
func (s *sigla) isID(siglum string) bool {
	n := s.ByID(siglum)
	return xmlscan.IsName(siglum) && !strings.Contains(siglum, ":") && (n == tei.None || s.header != tei.None && s.Holds(s.header, n))
}

func (s *sigla) pointers(wit string) string {
	var pointers []string
	for _, run := range fields(wit) {
		for _, siglum := range s.split(run) {
			if s.isID(siglum) {
				siglum = "#" + siglum
			}
			pointers = append(pointers, siglum)
		}
	}
	return strings.Join(pointers, " ")
}

func (s *sigla) description() string {
	if s.all == nil {
		return "<p>No witness is cited.</p>"
	}
	var list strings.Builder
	for _, siglum := range s.all {
		attr := "n"
		if s.isID(siglum) {
			attr = "xml:id"
		}
		list.WriteString("<witness" + xmlscan.FormatAttr(attr, siglum) + "/>")
	}
	return "<listWit>" + list.String() + "</listWit>"
}
