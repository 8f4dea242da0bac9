package quoting

import (
	"maps"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// restorer turns the hints that keep places back into the markup and the entries that stood there.
type restorer struct {
	*writer
	numbered map[int]int // the index of the entry that has a number
	numbers  []int       // in order
	ids      map[string]bool
}

// step is tags to write, an entry with the white space before it, or a new list.
type step struct {
	text   string
	entry  int
	anchor bool
	list   *list
}

const noEntry = -1

func (w *writer) restorePlaces() {
	t := w.Task
	r := restorer{writer: w, numbered: map[int]int{}, ids: map[string]bool{}}
	for i, e := range w.Edition.Entries {
		number, ok := t.Incoming(e.App).Number(hint.Number)
		if !ok {
			continue
		}
		// An inline entry points by where it stands, so it cannot go back without its old links.
		mayReturn := t.GoesHome() && !t.Unsure[e.App] && (!t.Stale[e.App] || !t.Inline())
		if _, taken := r.numbered[number]; taken {
			w.places[i].restored = false // a copy that an editor has made
		} else if mayReturn {
			r.numbered[number] = i
		}
	}
	r.numbers = slices.Sorted(maps.Keys(r.numbered))
	for _, h := range t.Used {
		if h.Fields.Kind() != hint.Place {
			continue
		}
		whole, sound := r.check(h)
		if !sound {
			t.Ignore(h, "the markup that it stands for no longer fits here")
			continue
		}
		steps := r.withRoomInBack(r.steps(h.Fields, r.isInList(h)), h)
		t.Replace(h, splice.Edit{Span: whole, Fill: func() { r.write(steps) }})
	}
}

// isInList tells the place of a list's entries from that of one among the words.
func (r *restorer) isInList(h hint.Hint) bool {
	return h.Fields.Has(hint.Was) || h.Fields.Has(hint.Gap) || !r.doc.HoldsWords(r.doc.Enclosing(h.Span.Start))
}

// check returns the span that the hint's markup replaces.
func (r *restorer) check(h hint.Hint) (span, bool) {
	whole := h.Span
	if r.Task.Distrust && h.Fields.Has(hint.Entries) && r.isInList(h) {
		return whole, false // the tags of the list do not come back
	}
	for _, f := range h.Fields {
		switch f.Key {
		case hint.Was:
			if !hint.IsTags(f.Value) || r.Task.Distrust {
				return whole, false
			}
		case hint.Gap:
			if !xmlscan.Blank(f.Value) {
				return whole, false
			}
		case hint.Anchor:
			if !xmlscan.IsName(f.Value) {
				return whole, false
			}
		case hint.Added:
			var ok bool
			if whole.End, ok = r.passTags(whole.End, f.Value); !ok {
				return h.Span, false
			}
		default:
		}
	}
	return whole, true
}

// passTags returns the end of the tags that follow pos, if they are those given, however indented.
func (r *restorer) passTags(pos xmlscan.Offset, tags string) (end xmlscan.Offset, ok bool) {
	for tags != "" {
		size := hint.TagEnd(tags)
		pos = r.doc.SpaceAfter(pos).End
		if size < 0 || !strings.HasPrefix(r.doc.Src[pos:], tags[:size]) {
			return pos, false
		}
		pos, tags = pos+xmlscan.Offset(size), tags[size:]
	}
	return pos, true
}

func (r *restorer) steps(fields hint.Fields, listed bool) []step {
	var steps []step
	gap, filled := "", false
	for _, f := range fields {
		switch f.Key {
		case hint.Was:
			steps = append(steps, step{text: r.withoutTakenAnchors(f.Value), entry: noEntry})
		case hint.Anchor:
			if r.claimID(f.Value) {
				steps = append(steps, step{text: usualAnchor(r.doc, f.Value), entry: noEntry, anchor: true})
			}
		case hint.Gap:
			gap = f.Value
		case hint.Entries:
			for _, i := range r.claimEntries(f.Value) {
				steps, filled = append(steps, step{text: gap, entry: i}), true
				r.places[i].where, r.places[i].listed = inSlot, listed
			}
		default:
		}
	}
	if fields.Has(hint.Entries) && !filled && isEmptyList(steps) {
		return slices.DeleteFunc(steps, func(s step) bool { return !s.anchor })
	}
	return steps
}

// isEmptyList reports whether the steps would bring back whole containers whose entries are all gone.
func isEmptyList(steps []step) bool {
	var tags strings.Builder
	for _, s := range steps {
		if !s.anchor {
			tags.WriteString(s.text)
		}
	}
	_, err := xmlscan.Scan("<a>" + tags.String() + "</a>")
	return err == nil && !strings.Contains(tags.String(), "anchor")
}

func (r *restorer) claimEntries(numbers string) []int {
	low, high, isRange := strings.Cut(numbers, "-")
	if !isRange {
		high = low
	}
	first, _ := hint.Count(low)
	last, _ := hint.Count(high)
	var entries []int
	for k, _ := slices.BinarySearch(r.numbers, first); k < len(r.numbers) && r.numbers[k] <= last; k++ {
		if i := r.numbered[r.numbers[k]]; r.places[i].where != inSlot {
			entries = append(entries, i)
		}
	}
	return entries
}

func (r *restorer) write(steps []step) {
	for _, s := range steps {
		if s.list != nil && len(s.list.entries) > 0 {
			r.writeList(s.list)
		}
		if s.entry == noEntry {
			r.Out.Text(s.text)
			continue
		}
		for _, i := range r.company(s.entry) {
			r.Out.Text(s.text)
			r.entry(i, tei.None, r.OldSetting(r.Edition.Entries[s.entry]))
		}
	}
}
