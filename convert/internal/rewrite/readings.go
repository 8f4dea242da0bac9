package rewrite

import (
	"fmt"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// FitReadings makes the readings of a location reference fit the text letter for letter, as the other
// methods need: without the joining marks that it lacks, and with the spaces.
func (f *Form) FitReadings() {
	if len(f.Entry.Dropped()) > 0 {
		f.dropJoiners()
	}
	if f.Entry.Padded != [2]bool{} && f.Entry.Split() == nil { // the shares of a split one have them
		f.addSpaces()
	}
}

func (f *Form) addSpaces() {
	d, e := f.doc, f.Entry
	readings := slices.DeleteFunc(d.Readings(e.App, nil), func(r tei.Attribution) bool { return r.Node == e.Lemma })
	for i, r := range readings {
		content := d.El(r.Node).Content()
		text := f.Edition.ReadingText(e, r.Node).Text
		if xmlscan.Blank(text) {
			continue
		}
		edges := [2]struct {
			pos  tei.Offset
			char byte
		}{{content.Start, text[0]}, {content.End, text[len(text)-1]}}
		for side, edge := range edges {
			if e.Padded[side] && !xmlscan.IsSpace(edge.char) {
				f.Replace(xmlscan.At(edge.pos), " ")
				f.Hints.Add(hint.Padded, fmt.Sprintf("%d,%d", i, side))
			}
		}
	}
}

func (f *Form) dropJoiners() {
	d := f.doc
	readings := d.Readings(f.Entry.App, nil)
	for _, mark := range f.Entry.Dropped() {
		i := slices.IndexFunc(readings, func(r tei.Attribution) bool { return d.El(r.Node).Span().Contains(mark) })
		content := d.El(readings[i].Node).Content()
		side, distance := hint.Lead, mark.Start-content.Start
		if d.TextIn(span{Start: content.Start, End: mark.Start}, nil) == tei.Something {
			side, distance = hint.Trail, content.End-mark.End
		}
		// The lemma is not counted, since a lem may come and go.
		i -= len(slices.DeleteFunc(slices.Clone(readings[:i]), func(r tei.Attribution) bool { return r.Node != f.Entry.Lemma }))
		f.Hints.Add(hint.Joiner, fmt.Sprintf("%d,%s,%d,%s", i, side, distance, d.Raw(mark)))
		f.Replace(mark, "")
	}
}

// RestoreReadings joins the pieces of a split entry's readings. If the entry gets its old links
// back, it also undoes FitReadings.
func (f *Form) RestoreReadings(oldLinks bool) {
	d, e := f.doc, f.Entry
	fitted := oldLinks && (f.Incoming.Has(hint.Joiner) || f.Incoming.Has(hint.Padded))
	if len(e.Parts()) == 0 && !fitted {
		return
	}
	counted := 0
	for i, r := range d.Readings(e.App, nil) {
		if r.Node == e.Lemma {
			continue
		}
		content := f.joinedContent(i, counted)
		if fitted && !xmlscan.Blank(content) {
			content = f.withJoiners(content, counted)
		}
		if content != d.Raw(d.El(r.Node).Content()) {
			f.SetContent(r.Node, func() { f.Out.Text(content) })
		}
		counted++
	}
	if len(e.Parts()) > 0 {
		f.joinTags()
	}
}

func (f *Form) withJoiners(content string, reading int) string {
	for _, field := range f.Incoming {
		parts := strings.SplitN(field.Value, ",", 4)
		if field.Key != hint.Joiner || len(parts) < 4 || parts[0] != fmt.Sprint(reading) || !isAffix(parts[3]) {
			continue
		}
		// An edit may have moved the markup, and then the mark goes to the very edge.
		distance, _ := hint.Count(parts[2])
		at := min(distance, len(content))
		if hint.Key(parts[1]) == hint.Trail {
			at = len(content) - at
			if !isEdge(content[at:]) {
				at = len(content)
			}
		} else if !isEdge(content[:at]) {
			at = 0
		}
		content = content[:at] + parts[3] + content[at:]
	}
	return content
}

// isEdge reports whether a mark may stand next to s: it is markup, and no tag is cut.
func isEdge(s string) bool {
	s = strings.Trim(s, xmlscan.Spaces)
	wholeTags := strings.HasPrefix(s, "<") && strings.HasSuffix(s, ">") && strings.Count(s, "<") == strings.Count(s, ">")
	return s == "" || wholeTags
}
