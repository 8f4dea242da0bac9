package printed

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// details are what witDetail elements say of one reading, by witness.
type details map[*tei.WitnessInfo]string

// hand says which hand of its witnesses wrote a reading, or in which state they have it.
func (p *Edition) hand(r *ir.Reading, about details) string {
	hand := lastName(r.Hand)
	switch stated := r.Kind &^ r.Held; {
	case hand != "" || about != nil || r.Sigla == "":
	case stated.Is(tei.Before):
		hand = "ac"
	case stated.Is(tei.After):
		hand = "pc"
	}
	return p.wrap(Hand, p.markup.Escape(hand))
}

// spelling is a siglum as it is printed.
type spelling struct {
	marked   string
	isLetter bool // but for a raised hand; it can be run together with others
}

// sigla prints a list of witnesses, each followed by its detail: "ABC", but "A Vat".
func (p *Edition) sigla(sigla tei.Sigla, about details) string {
	if list, known := p.citations[sigla]; known && about == nil {
		return list
	}
	named, separator := p.doc.Witnesses().Named(sigla), " "
	if !slices.ContainsFunc(named, func(w *tei.WitnessInfo) bool { return !p.spell(w).isLetter || about[w] != "" }) {
		separator = ""
	}
	var names []string
	for i, w := range named {
		if !slices.Contains(named[max(i-MostNested, 0):i], w) {
			names = append(names, join(p.Siglum(w), about[w]))
		}
	}
	list := p.wrap(Sigla, strings.Join(names, separator))
	if about == nil {
		p.citations[sigla] = list
	}
	return list
}

// Siglum returns the printed siglum of a witness, marked up.
func (p *Edition) Siglum(w *tei.WitnessInfo) string { return p.spell(w).marked }

func (p *Edition) spell(w *tei.WitnessInfo) spelling {
	if p.spellings == nil {
		p.spellSigla()
	}
	return p.spellings[w]
}

// spellSigla runs no sigla together in an edition where "AB" could be one witness or two.
func (p *Edition) spellSigla() {
	p.spellings = map[*tei.WitnessInfo]spelling{}
	all, letters, longer := p.doc.Witnesses().All, "", []string{}
	for _, w := range all {
		marked, stem := p.name(w.Node, w.Printed), w.Printed
		if siglum := p.doc.PrintedSiglum(w.Node); siglum != tei.None {
			for n := range p.doc.Children(siglum) {
				if role := roleOf(p.doc, n); role == Raised || role == Lowered {
					stem = strings.TrimSuffix(stem, p.Words(n))
				}
			}
		} else if m := w.Manuscript; m != nil && strings.HasPrefix(w.Printed, string(m.Siglum)) {
			suffix := strings.TrimLeft(w.Printed[len(m.Siglum):], "_-.")
			marked, stem = p.name(m.Node, m.Printed)+p.wrap(Hand, p.markup.Escape(suffix)), m.Printed
		}
		first, size := utf8.DecodeRuneInString(stem)
		isLetter := size == len(stem) && unicode.In(first, unicode.Lu, unicode.Ll)
		if p.spellings[w] = (spelling{marked, isLetter}); isLetter {
			letters += stem
		} else if w.Citations > 0 {
			longer = append(longer, stem)
		}
	}
	if slices.ContainsFunc(longer, func(stem string) bool { return strings.Trim(stem, letters) == "" }) {
		for w, s := range p.spellings {
			p.spellings[w] = spelling{marked: s.marked}
		}
	}
}

// Description returns the beginning of what the list of witnesses says of one, as plain text.
func (p *Edition) Description(w *tei.WitnessInfo) string {
	const longest = 300
	description := p.Words(w.Node)
	if p.doc.PrintedSiglum(w.Node) != tei.None || description == w.Printed {
		description = strings.TrimLeft(strings.TrimPrefix(description, w.Printed), afterSiglum)
	}
	if runes := []rune(description); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return cmp.Or(p.shelfmark(w), description)
}

const afterSiglum = " :=,."

// FullDescription returns all of it, marked up. A group is described by its members.
func (p *Edition) FullDescription(w *tei.WitnessInfo) string {
	d := p.doc
	switch shelfmark := p.shelfmark(w); {
	case d.IsMereGroup(w) && w.Citations > 0:
		var members []string
		for _, m := range w.Members {
			members = append(members, p.Siglum(m))
		}
		return "= " + p.wrap(Sigla, join(members...))
	case d.IsMereGroup(w), p.Description(w) == "":
		return ""
	case shelfmark != "":
		return p.markup.Escape(shelfmark)
	}
	var hidden []tei.Span
	if siglum := d.PrintedSiglum(w.Node); siglum != tei.None {
		hidden = append(hidden, d.El(siglum).Span())
	}
	description := p.quote(ir.Usual, false, func(q *quoter) { q.walker.Content(w.Node, hidden) })
	return strings.TrimRight(strings.TrimLeft(description, afterSiglum), ", ")
}

// shelfmark gives of a catalogue entry only where the manuscript is kept, and its date.
func (p *Edition) shelfmark(w *tei.WitnessInfo) string {
	d := p.doc
	var parts []string
	for n := w.Node + 1; w.Node != tei.None && n < d.El(w.Node).After; n++ {
		identifies := d.Local(d.Parent(n)) == "msIdentifier" && d.Local(n) != "altIdentifier"
		if d.IsSilent(n) {
			n = d.El(n).After - 1
		} else if identifies || parts != nil && d.Local(n) == "origDate" {
			if words := p.Words(n); words != "" && words != w.Printed {
				parts = append(parts, words)
			}
		}
	}
	return strings.Join(parts, ", ")
}

// authorities names the scholars who print a reading.
func (p *Edition) authorities(r *ir.Reading) string {
	d := p.doc
	var names []string
	for n := r.Node; names == nil && (n == r.Node || d.Tag(n) == tei.RdgGrp); n = d.Parent(n) {
		names = slices.Concat(p.names(d.Value(n, "source")), p.names(d.Value(n, "resp")))
	}
	return p.wrap(Authorities, strings.Join(names, ", "))
}

// names reads an attribute that should be a list of pointers, but may be "Editor, Notes 12 (1973) 4".
func (p *Edition) names(value string) (names []string) {
	if value == "" {
		return nil
	}
	fields := strings.Fields(value)
	isPointer := func(field string) bool {
		return strings.ContainsAny(field[:len(field)-1], "#:/") || p.doc.ByID(field) != tei.None
	}
	if len(fields) > 1 && !isPointer(fields[0]) {
		return []string{p.markup.Escape(strings.Join(fields, " "))}
	}
	for _, pointer := range fields {
		if !strings.HasSuffix(pointer, ".xml") { // a file is nobody
			names = append(names, p.name(p.doc.Target(pointer), p.readable(lastName(pointer))))
		}
	}
	return names
}

var authorAndYear = regexp.MustCompile(`^((\pL{3,})_?([12]\d{3}(?:-\d+)?[a-z]?))(_\d+)?$`)

// readable makes "Fleet 1878" of the key "Fleet1878_07", unless the edition cites another work of that year.
func (p *Edition) readable(key string) string {
	name, known := p.keys[key]
	if known {
		return name
	}
	name = key
	if parts := authorAndYear.FindStringSubmatch(key); parts != nil {
		name = parts[2] + " " + parts[3]
		if parts[4] != "" && strings.Count(p.doc.Src, parts[1]+"_") > strings.Count(p.doc.Src, key) {
			name += " (" + strings.TrimLeft(parts[4], "_0") + ")"
		}
	}
	p.keys[key] = name
	return name
}

// name keeps the markup of a printed siglum, such as a raised letter. An entry inside a siglum
// could cite that very siglum, and is not followed.
func (p *Edition) name(declaration tei.Node, otherwise string) string {
	siglum := p.doc.PrintedSiglum(declaration)
	if siglum == tei.None || len(p.doc.Find(siglum, tei.AppTag)) > 0 {
		return p.markup.Escape(otherwise)
	}
	return p.quoteElement(siglum, false)
}

// lastName strips a pointer of its file or prefix.
func lastName(pointer string) string {
	return pointer[strings.LastIndexAny(strings.TrimRight(pointer, "#:/"), "#:/")+1:]
}

// pointedAt names what a ptr points at: a witness, a book, an address, a numbered passage or a chapter.
// The id of anything else is no word for a reader.
func (p *Edition) pointedAt(ptr tei.Node) string {
	d := p.doc
	pointer := d.Value(ptr, "target")
	target := d.Target(pointer)
	switch siglum := d.PrintedSiglum(target); {
	case strings.Contains(pointer, "://"):
		return pointer
	case target == tei.None && strings.Contains(pointer, "#"):
		return ""
	case d.Tag(target) == tei.Witness:
		return cmp.Or(p.Words(siglum), lastName(pointer))
	case target == tei.None, strings.HasPrefix(d.Local(target), "bibl"):
		return cmp.Or(p.Words(siglum), p.readable(lastName(pointer)))
	case p.outline.Number(target) != "":
		return p.outline.Place(d.El(target).Content())
	case d.Tag(target) == tei.Div && d.El(target).After > target+1 && d.Local(target+1) == "head":
		return p.Words(target + 1)
	}
	return ""
}
