package printed

import (
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// details are what witDetail elements say of one reading, by witness.
type details map[*tei.WitnessInfo]string

// attribution says whose a reading is: its witnesses, their hand, and the scholars who print it.
func (p *Edition) attribution(r *ir.Reading, about details) string {
	d := p.doc
	hand := p.wrap(Hand, p.markup.Escape(lastName(r.Hand)))
	scholars := ""
	for n := r.Node; scholars == "" && (n == r.Node || d.Tag(n) == tei.RdgGrp); n = d.Parent(n) {
		scholars = strings.TrimSpace(d.Value(n, "source") + " " + d.Value(n, "resp"))
	}
	return join(p.sigla(r.Sigla, about)+hand, p.authorities(scholars))
}

// sigla prints a list of witnesses, each followed by its detail.
func (p *Edition) sigla(sigla tei.Sigla, about details) string {
	if list, known := p.citations[sigla]; known && about == nil {
		return list
	}
	var names []string
	for _, w := range p.doc.Witnesses().Named(sigla) {
		names = append(names, p.Siglum(w), about[w])
	}
	list := p.wrap(Sigla, join(names...))
	if about == nil {
		p.citations[sigla] = list
	}
	return list
}

// Siglum returns the printed siglum of a witness, marked up.
func (p *Edition) Siglum(w *tei.WitnessInfo) string { return p.name(w.Node, w.Printed) }

// Description returns what the list of witnesses says of one, as plain text.
func (p *Edition) Description(w *tei.WitnessInfo) string {
	const longest = 300
	description := p.Words(w.Node)
	if p.doc.PrintedSiglum(w.Node) != tei.None || description == w.Printed {
		description = strings.TrimLeft(strings.TrimPrefix(description, w.Printed), " :=,.")
	}
	if runes := []rune(description); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return description
}

func (p *Edition) authorities(pointers string) string {
	var names []string
	for pointer := range strings.FieldsSeq(pointers) {
		names = append(names, p.name(p.doc.Target(pointer), lastName(pointer)))
	}
	return p.wrap(Authorities, strings.Join(names, ", "))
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

// pointedAt names what a ptr points at.
func (p *Edition) pointedAt(ptr tei.Node) string {
	target := p.doc.Value(ptr, "target")
	if siglum := p.doc.PrintedSiglum(p.doc.Target(target)); siglum != tei.None {
		return p.Words(siglum)
	}
	if strings.Contains(target, "://") {
		return target
	}
	return lastName(target)
}
