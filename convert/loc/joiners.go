package loc

import (
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/fold"
	"github.com/teiconv/teiconv/internal/text/locate"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// dropJoiners marks the joining marks of the readings that the text has no counterpart for.
func dropJoiners(d *tei.Document, e *ir.Entry, found locate.Result) {
	for _, r := range d.Readings(e.App, nil) {
		if r.Node == e.Lemma {
			continue
		}
		text := d.Flatten(d.El(r.Node).Content(), nil)
		end := len(strings.TrimRight(text.Text, xmlscan.Spaces))
		start := end - len(strings.TrimLeft(text.Text[:end], xmlscan.Spaces))
		drop := func(at, size int) {
			from, _ := text.Before(at)
			to, _ := text.After(at + size)
			if place := (span{Start: from, End: to}); d.Closest(d.Enclosing(from), tei.AppTag) == e.App && d.Raw(place) == text.Text[at:at+size] {
				e.More().Dropped = append(e.More().Dropped, place)
			}
		}
		first, size := utf8.DecodeRuneInString(text.Text[start:end])
		if found.DropLead && fold.IsJoiningMark(first) && start+size < end {
			drop(start, size)
			start += size
		}
		last, size := utf8.DecodeLastRuneInString(text.Text[start:end])
		if found.DropTrail && fold.IsJoiningMark(last) && !xmlscan.Blank(text.Text[start:end-size]) {
			drop(end-size, size)
		}
	}
}
