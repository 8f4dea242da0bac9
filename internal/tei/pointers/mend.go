package pointers

import (
	"errors"
	"html"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xpointer"
)

// Trip says what kind of change was made. The zero value is one that has no way back.
type Trip struct {
	From, To tei.Method
	Record   bool                // hints keep the old spelling of each pointer
	Linked   map[tei.Offset]bool // the entries, by their start in after, whose from and to the writer has set
}

// Mend returns the source of after with its offsets and XPaths leading where they led in before.
// Where they cannot, it warns; the places are in before.
func Mend(before, after *tei.Document, trip Trip) (string, diag.List) {
	edits, findings := Edits(before, after, trip)
	return Apply(after.Src, edits), findings
}

// Apply returns src with the edits made, and sorts them.
func Apply(src string, edits []splice.Edit) string {
	if len(edits) == 0 {
		return src
	}
	var text strings.Builder
	size := len(src)
	for _, edit := range edits {
		size += len(edit.Text)
	}
	text.Grow(size)
	w := splice.NewWriter(src, &text, nil)
	w.Edited(tei.Span{End: tei.Offset(len(src))}, edits)
	_ = w.Flush() // a Builder cannot fail
	return text.String()
}

// Edits is Mend for a caller that has offsets into after, and must move them.
func Edits(before, after *tei.Document, trip Trip) (edits []splice.Edit, findings diag.List) {
	type key struct{ attr, pointer string }
	places := map[key]tei.Offset{}
	m := mender{
		before: newSide(before), after: newSide(after), records: trip.Record,
		earlier: earlierSpellings(before, trip.To), olds: map[string]string{}, inUse: map[string]bool{},
	}
	for _, p := range slices.Backward(find(before)) {
		m.inUse[before.Raw(p.span)] = true
		places[key{p.attr.Name, before.Raw(p.span)}] = before.El(p.element).Start
	}
	for _, p := range find(after) {
		old := after.Raw(p.span)
		place, stays := places[key{p.attr.Name, old}]
		if written := trip.Linked[after.El(p.element).Start] && isLink(after, p.element, p.attr); written || !stays {
			continue
		}
		now, sound := m.mend(old, after.Src[p.attr.Value.End:p.attr.Span.End])
		if !sound {
			findings.Add(place, diag.MovedPointer, p.attr.Name+"="+diag.Quote("#"+old)+
				" counts in text that changes, and could not be mended; point at an id, or correct it in the result")
		}
		if now != old {
			edits = append(edits, splice.Edit{Span: p.span, Text: now})
		}
		if trip.Record {
			m.record(old, now, sound)
		}
	}
	return append(edits, m.hints(trip.From)...), findings
}

type mender struct {
	before, after *side
	same          []stretch // of the two running texts, once they have been compared
	records       bool
	inUse         map[string]bool   // the pointers of before
	earlier       map[string]string // how a pointer was spelled before the conversion that this one undoes
	olds          map[string]string // the same for the way back from this one
	noted         []string          // the keys of olds that need a hint
}

// mend returns a pointer as it is to be written between such quotation marks.
func (m *mender) mend(old, quote string) (now string, sound bool) {
	earlier, hinted := m.earlier[old]
	if hinted && earlier == old {
		return old, true // the way here could not mend it
	}
	meant, err := m.before.resolve(old)
	if fault, failed := errors.AsType[*xpointer.Error](err); failed {
		return old, fault.Dangling || m.countsAlike(old)
	}
	if hinted && hint.IsAttr(" a="+quote+earlier+quote, "a") && m.leadsTo(earlier, meant) {
		return earlier, true
	}
	if m.leadsTo(old, meant) {
		return old, true
	}
	if target, found := m.follow(meant); found {
		now = m.after.Write(target)
		if target.Node != tei.None && !tei.IsScheme(now) {
			now = "xpath(id('" + now + "'))" // a bare id would not be looked at on the way back
		}
		if quote == "'" {
			now = strings.ReplaceAll(now, "'", "&apos;")
		}
		if m.leadsTo(now, meant) {
			return m.distinct(now, old), true
		}
	}
	return old, false
}

// distinct keeps apart two pointers that were spelled differently, so that each gets its spelling back.
func (m *mender) distinct(now, old string) string {
	for m.standsForAnother(now, old) {
		now = strings.TrimSuffix(now, ")") + "%20)"
	}
	return now
}

func (m *mender) standsForAnother(now, old string) bool {
	if other, taken := m.olds[now]; taken || !m.records {
		return taken && other != old
	}
	meant, err := m.before.resolve(now)
	return m.inUse[now] && err == nil && m.leadsTo(now, meant)
}

// countsAlike judges a pointer that names several places: the elements that it counts in must be unchanged.
func (m *mender) countsAlike(pointer string) bool {
	pointer = html.UnescapeString(pointer)
	return slices.EqualFunc(m.before.Elements(pointer), m.after.Elements(pointer), func(was, is tei.Node) bool {
		return m.before.markup(was) == m.after.markup(is)
	})
}
