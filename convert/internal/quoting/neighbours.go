package quoting

import "slices"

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
