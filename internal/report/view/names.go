package view

import (
	"html/template"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
)

// witnessRow is a witness in the selector and in the list of witnesses.
type witnessRow struct {
	Siglum      string // as --wit takes it
	Name        string // as the apparatus prints it
	Description string
	Citations   int
}

func (b *book) witnessRows(witnesses []*tei.WitnessInfo) []witnessRow {
	const longest = 300
	rows := make([]witnessRow, len(witnesses))
	for i, w := range witnesses {
		rows[i] = witnessRow{Siglum: string(w.Siglum), Name: string(w.Siglum), Citations: w.Citations}
		if w.Node == tei.None {
			continue
		}
		description := b.words(w.Node)
		if abbr := b.abbreviation(w.Node); abbr != tei.None {
			rows[i].Name = b.words(abbr)
			description = strings.TrimLeft(strings.TrimPrefix(description, rows[i].Name), " :=,.")
		}
		if runes := []rune(description); len(runes) > longest {
			description = string(runes[:longest]) + "…"
		}
		rows[i].Description = description
	}
	return rows
}

// abbreviation returns the element that gives the printed siglum of a witness or source, or None.
func (b *book) abbreviation(declaration tei.Node) tei.Node {
	d := b.doc
	if declaration == tei.None {
		return tei.None
	}
	for n := range d.Children(declaration) {
		if (d.Value(n, "type") == "siglum" || d.Local(n) == "abbr" && n == declaration+1) && b.words(n) != "" {
			return n
		}
	}
	return tei.None
}

// name sets the printed siglum of a declaration, else the name by which it is cited.
// An entry inside a siglum could cite that very siglum, and is not followed.
func (b *book) name(declaration tei.Node, cited string) string {
	abbr := b.abbreviation(declaration)
	if abbr == tei.None || len(b.doc.Find(abbr, tei.AppTag)) > 0 {
		return template.HTMLEscapeString(cited)
	}
	return string(b.quote(b.doc.El(abbr).Content(), nil, false))
}

// attribution says whose a reading is: its witnesses, their hand, and the scholars who print it.
func (b *book) attribution(r tei.Attribution) template.HTML {
	d := b.doc
	var hand template.HTML
	if name := d.Value(r.Node, "hand"); name != "" {
		hand = template.HTML("<sup><bdi>" + template.HTMLEscapeString(strings.TrimPrefix(name, "#")) + "</bdi></sup>")
	}
	scholars := ""
	for n := r.Node; scholars == "" && (n == r.Node || d.Tag(n) == tei.RdgGrp); n = d.Parent(n) {
		scholars = strings.TrimSpace(d.Value(n, "source") + " " + d.Value(n, "resp"))
	}
	return joinHTML(b.sigla(r.Sigla)+hand, b.authorities(scholars))
}

func (b *book) sigla(sigla tei.Sigla) template.HTML {
	return b.cite("sigla", " ", string(sigla), func() (names []string) {
		for siglum := range sigla.All() {
			declaration := tei.None
			if w := b.doc.Witnesses().Lookup(siglum); w != nil {
				declaration = w.Node
			}
			names = append(names, b.name(declaration, string(siglum)))
		}
		return names
	})
}

func (b *book) authorities(pointers string) template.HTML {
	return b.cite("authorities", ", ", pointers, func() (names []string) {
		for pointer := range strings.FieldsSeq(pointers) {
			names = append(names, b.name(b.doc.Target(pointer), lastName(pointer)))
		}
		return names
	})
}

// lastName strips a pointer of its file or prefix.
func lastName(pointer string) string {
	return pointer[strings.LastIndexAny(strings.TrimRight(pointer, "#:/"), "#:/")+1:]
}

// pointedAt names what a ptr points at.
func (b *book) pointedAt(ptr tei.Node) string {
	target := b.doc.Value(ptr, "target")
	if abbr := b.abbreviation(b.doc.Target(target)); abbr != tei.None {
		return b.words(abbr)
	}
	if strings.Contains(target, "://") {
		return target
	}
	return lastName(target)
}

// cite sets a list of names once, however often it is repeated. It is isolated, so that Latin
// sigla keep their order beside a right-to-left reading.
func (b *book) cite(class, separator, list string, names func() []string) template.HTML {
	if list == "" {
		return ""
	}
	key := class + " " + list
	html, known := b.citations[key]
	if !known {
		html = template.HTML("<bdi" + attr("class", class) + ">" + strings.Join(names(), separator) + "</bdi>")
		b.citations[key] = html
	}
	return html
}
