package loc

import (
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/locate"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// joiners say that a lemma or reading is only part of a word.
var joiners = [...]string{"°", "˚", "º", "-", "‐", "‑"}

// dropJoiners marks the joining marks of the readings that the text has no counterpart for.
func dropJoiners(d *tei.Document, e *ir.Entry, found locate.Result) {
	for _, r := range d.Readings(e.App, nil) {
		if r.Node == e.Lemma {
			continue
		}
		text := d.Flatten(d.El(r.Node).Content(), nil)
		end := len(strings.TrimRight(text.Text, xmlscan.Spaces))
		start := end - len(strings.TrimLeft(text.Text[:end], xmlscan.Spaces))
		drop := func(at int, mark string) {
			from, _ := text.Before(at)
			to, _ := text.After(at + len(mark))
			if place := (span{Start: from, End: to}); d.Raw(place) == mark && d.Closest(d.Enclosing(from), tei.AppTag) == e.App {
				e.More().Dropped = append(e.More().Dropped, place)
			}
		}
		for _, mark := range joiners {
			if found.DropLead && strings.HasPrefix(text.Text[start:end], mark) && !xmlscan.Blank(text.Text[start+len(mark):end]) {
				drop(start, mark)
				start += len(mark)
				break
			}
		}
		for _, mark := range joiners {
			if found.DropTrail && strings.HasSuffix(text.Text[start:end], mark) && !xmlscan.Blank(text.Text[start:end-len(mark)]) {
				drop(end-len(mark), mark)
			}
		}
	}
}
