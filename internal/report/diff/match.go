package diff

import "slices"

// matching pairs the items of two lists in passes, from the surest evidence to the weakest.
// Items go by their indexes.
type matching struct {
	partner [2][]int // by side; unmatched if there is none
}

const unmatched = -1

func newMatching(a, b int) matching {
	return matching{[2][]int{slices.Repeat([]int{unmatched}, a), slices.Repeat([]int{unmatched}, b)}}
}

func (m matching) join(i, j int) { m.partner[older][i], m.partner[newer][j] = j, i }

// single returns the items of one side that have no partner yet.
func (m matching) single(s side) []int {
	var items []int
	for i, partner := range m.partner[s] {
		if partner == unmatched {
			items = append(items, i)
		}
	}
	return items
}

// verdict is what a pass says of two items with the same key.
type verdict uint8

const (
	together verdict = iota
	olderFirst
	newerFirst
)

// pass pairs, in order, the single items that have the same key, unless that is "". If judge is not
// nil, it may have the earlier of two items passed over.
func (m matching) pass(key func(s side, i int) string, judge func(i, j int) verdict) {
	olds, news := m.single(older), m.single(newer)
	if len(olds) == 0 || len(news) == 0 {
		return
	}
	waiting := map[string][]int{}
	for _, j := range news {
		if k := key(newer, j); k != "" {
			waiting[k] = append(waiting[k], j)
		}
	}
	for _, i := range olds {
		k := key(older, i)
		queue := waiting[k]
		for judge != nil && len(queue) > 0 && judge(i, queue[0]) == newerFirst {
			queue = queue[1:]
		}
		if len(queue) > 0 && (judge == nil || judge(i, queue[0]) == together) {
			m.join(i, queue[0])
			queue = queue[1:]
		}
		if k != "" {
			waiting[k] = queue
		}
	}
}
