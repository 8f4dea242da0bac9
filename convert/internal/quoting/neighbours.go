package quoting

import (
	"regexp"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/hint"
)

// company returns an entry that has its old place, with the new ones that go beside it.
func (r *restorer) company(entry int) []int {
	company := append([]int{entry}, r.followers[entry]...)
	slices.Sort(company)
	return company
}

// followNeighbours sends each new external entry to the list of the entry before it in the text.
func (w *writer) followNeighbours() {
	leader := slices.IndexFunc(w.places, func(p place) bool { return p.listed })
	if leader < 0 {
		return
	}
	w.followers = map[int][]int{}
	for i, e := range w.Edition.Entries {
		switch p := &w.places[i]; {
		case p.listed:
			leader = i
		case p.where == inList && !w.Task.Unsure[e.App]:
			p.where, w.followers[leader] = beside, append(w.followers[leader], i)
		}
	}
}

var endOfBack = regexp.MustCompile(`\s*</([^:>]+:)?back\s*>`)

// withRoomInBack prepares for a new list in a back that the hint brings back: a text has only one.
func (r *restorer) withRoomInBack(steps []step, h hint.Hint) []step {
	d := r.doc
	for i, s := range steps {
		if !strings.Contains(s.text, "back") {
			continue
		}
		if at := endOfBack.FindStringIndex(s.text); at != nil {
			text := d.Enclosing(h.Span.Start)
			r.lists[text] = &list{parent: text, names: []string{"div", d.Dialect.List}, inRestoredBack: true}
			steps[i].text = s.text[:at[0]]
			return slices.Insert(steps, i+1, step{text: s.text[at[0]:], entry: noEntry, list: r.lists[text]})
		}
	}
	return steps
}
