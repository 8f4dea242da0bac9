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

// restorer turns the hints that record leaves into what stood there.
type restorer struct {
	*writer
	numbered map[int]int // the index of the entry that has a number
	numbers  []int       // in order
	ids      map[string]bool
}

// step is tags to write, or an entry with the white space before it.
type step struct {
	text   string
	entry  int
	anchor bool
}

const noEntry = -1

func (w *writer) restorePlaces() {
	t := w.Task
	r := restorer{writer: w, numbered: map[int]int{}, ids: map[string]bool{}}
	for i, e := range w.Edition.Entries {
		number, ok := t.Incoming(e.App).Number(hint.Number)
		if _, taken := r.numbered[number]; ok && taken {
			w.places[i].restored = false // a copy that an editor has made
		} else if ok && t.GoesHome() && !t.Unsure[e.App] && (!t.Stale[e.App] || !t.Inline()) {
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
		steps := r.steps(h.Fields)
		t.Replace(h, splice.Edit{Span: whole, Fill: func() { r.write(steps) }})
	}
}

// check returns the span that the hint's markup replaces.
func (r *restorer) check(h hint.Hint) (span, bool) {
	whole := h.Span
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
			if !hint.IsTags(f.Value) || !strings.HasPrefix(r.doc.Src[whole.End:], f.Value) {
				return whole, false
			}
			whole.End += xmlscan.Offset(len(f.Value))
		default:
		}
	}
	return whole, true
}

func (r *restorer) steps(fields hint.Fields) []step {
	var steps []step
	gap, filled := "", false
	for _, f := range fields {
		switch f.Key {
		case hint.Was:
			steps = append(steps, step{text: r.withoutTakenAnchors(f.Value), entry: noEntry})
		case hint.Anchor:
			if r.claimID(f.Value) {
				steps = append(steps, step{usualAnchor(r.doc, f.Value), noEntry, true})
			}
		case hint.Gap:
			gap = f.Value
		case hint.Entries:
			for _, i := range r.claimEntries(f.Value) {
				steps, filled = append(steps, step{text: gap, entry: i}), true
				r.places[i].where = inSlot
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

// claimID keeps a hint that an editor has copied along with a line from repeating an id.
func (r *restorer) claimID(id string) bool {
	holder := r.doc.ByID(id)
	free := !r.ids[id] && (holder == tei.None || r.Edition.Bare(r.doc.El(holder).Span()) && r.doc.Tag(holder) == tei.Anchor)
	r.ids[id] = true
	return free
}

func (r *restorer) withoutTakenAnchors(tags string) string {
	if !strings.Contains(tags, "anchor") {
		return tags
	}
	doc, err := xmlscan.Scan("<a>" + tags + "</a>")
	if err != nil {
		return tags
	}
	var kept strings.Builder
	pos := doc.El(xmlscan.Root).Inner
	for _, id := range doc.IDs {
		if e := doc.El(id.Node); doc.NameOf(id.Node).Local == "anchor" && e.Start >= pos && !r.claimID(doc.ValueOf(id.Value)) {
			kept.WriteString(doc.Src[pos:e.Start])
			pos = e.End
		}
	}
	return kept.String() + doc.Src[pos:doc.El(xmlscan.Root).InnerEnd]
}

func (r *restorer) write(steps []step) {
	for _, s := range steps {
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

// company returns an entry that has its old place, with the new ones that go beside it.
func (r *restorer) company(entry int) []int {
	company := append([]int{entry}, r.followers[entry]...)
	slices.Sort(company)
	return company
}

// followNeighbours sends each new external entry to the list of the entry before it in the text.
func (w *writer) followNeighbours() {
	leader := slices.IndexFunc(w.places, func(p place) bool { return p.where == inSlot })
	if leader < 0 {
		return
	}
	w.followers = map[int][]int{}
	for i, e := range w.Edition.Entries {
		switch p := &w.places[i]; {
		case p.where == inSlot:
			leader = i
		case p.where == inList && !w.Task.Unsure[e.App]:
			p.where, w.followers[leader] = beside, append(w.followers[leader], i)
		}
	}
}
