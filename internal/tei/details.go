package tei

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Detail is a witDetail that says more than a note would: its witnesses are lost, or a reading is one of their states.
type Detail struct {
	Node    Node
	Sigla   Sigla
	Type    string // its type, else its words, such as "a.c."
	Kind    Kind
	Reading Node // what it points at, else the reading that it follows or stands in; or None
}

// Details appends those of an entry to buffer: the ones that point at it from anywhere, and the others inside it.
func (d *Document) Details(app Node, buffer []Detail) []Detail {
	if d.details == nil {
		d.findDetails()
	}
	return append(buffer, d.details[app]...)
}

func (d *Document) findDetails() {
	d.details = map[Node][]Detail{}
	if !slices.ContainsFunc(d.kinds, func(k kind) bool { return k.tag == WitDetail }) {
		return
	}
	for _, n := range d.Find(xmlscan.Root, WitDetail) {
		detail, points := d.readDetail(n), false
		if !detail.Kind.Is(Lost | ofState) {
			continue
		}
		for pointer := range strings.FieldsSeq(d.Value(n, "target")) {
			if detail.Reading = d.Target(pointer); d.IsPartOfEntry(detail.Reading) {
				app := d.Closest(detail.Reading, AppTag)
				d.details[app], points = append(d.details[app], detail), true
			}
		}
		if app := d.Closest(n, AppTag, Note); !points && d.Tag(app) == AppTag {
			detail.Reading = d.readingBefore(n, app)
			d.details[app] = append(d.details[app], detail)
		}
	}
}

func (d *Document) readDetail(n Node) Detail {
	detail := Detail{Node: n, Sigla: d.OwnSigla(n), Type: d.Value(n, "type")}
	if detail.Type == "" {
		// A bare "corr." or "mg." does not say which of the witness's readings is meant.
		if words := d.plainWords(n); lookUpType(words).Is(Lost | Before | After) {
			detail.Type = words
		}
	}
	if detail.Kind = kindOfType(detail.Type); detail.Kind.Is(damaged | undecided) {
		detail.Kind |= Lost
	}
	return detail
}

// IsPartOfEntry reports whether n is an app or one of its readings.
func (d *Document) IsPartOfEntry(n Node) bool {
	tag := d.Tag(n)
	return (tag == AppTag || tag == Lem || tag == Rdg) && d.Closest(n, AppTag) != None
}

// readingBefore returns the last reading of an entry that begins before n, or None.
func (d *Document) readingBefore(n, app Node) Node {
	for ; n > app; n-- {
		if tag := d.Tag(n); (tag == Lem || tag == Rdg) && d.Closest(n, AppTag, Note) == app {
			return n
		}
	}
	return None
}
