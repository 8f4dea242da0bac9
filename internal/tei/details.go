package tei

import (
	"strings"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Detail is a witDetail that says more than a note would: its witnesses are lost, or a reading is one of their states.
type Detail struct {
	Node    Node
	Sigla   Sigla
	Kind    Kind
	Reading Node // what it points at, else the reading that it follows or stands in; or None
}

// Details appends those of an entry to buffer.
func (d *Document) Details(app Node, buffer []Detail) []Detail {
	last := None
	for n := app + 1; n < d.El(app).After; n++ {
		switch d.Tag(n) {
		case AppTag, Note:
			n = d.El(n).After - 1
		case Lem, Rdg:
			last = n
		case WitDetail:
			buffer = d.appendDetail(buffer, n, last)
		default:
		}
	}
	return buffer
}

func (d *Document) appendDetail(details []Detail, n, last Node) []Detail {
	detail := Detail{n, d.OwnSigla(n), kindOfType(d.Value(n, "type")), last}
	if detail.Kind.Is(damaged | undecided) {
		detail.Kind |= Lost
	}
	if !detail.Kind.Is(Lost | ofState) {
		return details
	}
	if first, _, _ := strings.Cut(d.Value(n, "target"), " "); d.Target(first) != None {
		detail.Reading = d.Target(first)
	}
	return append(details, detail)
}

// CopyTarget returns what an empty element stands for by its copyOf or sameAs, or None.
func (d *Document) CopyTarget(n Node) Node {
	el := d.El(n)
	if el.After > n+1 || d.Is(n, Milestone|Extent|Silent|Object) || !xmlscan.Blank(d.Raw(el.Content())) {
		return None
	}
	for a := range d.Attrs(n) {
		if a.Name == "copyOf" || a.Name == "sameAs" {
			// On a reading, sameAs may also name the edition that has the same.
			if target := d.Target(d.ValueOf(a.Value)); d.Closest(target, Header, Witness) == None {
				return target
			}
		}
	}
	return None
}
