package quoting

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// record cuts the removals out of the base text, with one hint for each run of them.
func (l *lifter) record() {
	slices.SortFunc(l.removals, func(a, b removal) int { return cmp.Compare(a.span.Start, b.span.Start) })
	for rest := l.removals; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].span.Start == rest[n-1].span.End && rest[n-1].added == "" {
			n++
		}
		l.Edition.Cut(span{Start: rest[0].span.Start, End: rest[n-1].span.End}, l.Task.Hint(l.describe(rest[:n])...)+rest[n-1].added)
		rest = rest[n:]
	}
}

func (l *lifter) describe(run []removal) hint.Fields {
	d := l.doc
	var fields hint.Fields
	lastIs := func(key hint.Key) bool { return len(fields) > 0 && fields[len(fields)-1].Key == key }
	gap := ""
	for _, r := range run {
		switch raw := d.Raw(r.span); {
		case d.Tag(r.node) == tei.AppTag:
			if space := d.Src[r.span.Start:d.El(r.node).Start]; space != gap {
				gap = space
				fields.Add(hint.Gap, gap)
			}
			if number := l.Task.Number(r.node); lastIs(hint.Entries) {
				first, _, _ := strings.Cut(fields[len(fields)-1].Value, "-")
				fields[len(fields)-1].Value = first + "-" + strconv.Itoa(number)
			} else {
				fields.AddNumber(hint.Entries, number)
			}
		case r.node != tei.None && raw == usualAnchor(d, d.ID(r.node)) && xmlscan.IsName(d.ID(r.node)):
			fields.Add(hint.Anchor, d.ID(r.node))
		case lastIs(hint.Was):
			fields[len(fields)-1].Value += raw
		default:
			fields.Add(hint.Was, raw)
		}
		if r.added != "" {
			fields.Add(hint.Added, r.added)
		}
	}
	return fields
}

func usualAnchor(d *tei.Document, id string) string {
	return "<anchor " + d.Dialect.ID + `="` + id + `"/>`
}
