package tei

import (
	"cmp"
	"slices"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Cited calls visit for each witness that the readings name, itself or through its manuscript or a group,
// with the index of the reading that it follows. It takes time in proportion to the sigla cited.
func (ws *Witnesses) Cited(readings []Attribution, visit func(w *WitnessInfo, reading int)) {
	type citation struct {
		witness *WitnessInfo
		reading int
	}
	var queue []citation
	seen := map[*WitnessInfo]bool{}
	cite := func(witnesses []*WitnessInfo, reading int) {
		for _, w := range witnesses {
			if !seen[w] {
				seen[w], queue = true, append(queue, citation{w, reading})
			}
		}
	}
	for i, r := range readings {
		cite(ws.Named(r.Sigla), i)
	}
	// Breadth first, so that the nearest group wins.
	for i := 0; i < len(queue); i++ {
		visit(queue[i].witness, queue[i].reading)
		cite(queue[i].witness.Hands, queue[i].reading)
		cite(queue[i].witness.Members, queue[i].reading)
	}
}

// Covered returns the witnesses that the sigla name, with their hands and members.
func (ws *Witnesses) Covered(sigla Sigla) (covered []*WitnessInfo) {
	ws.Cited([]Attribution{{Sigla: sigla}}, func(w *WitnessInfo, _ int) { covered = append(covered, w) })
	return covered
}

// CitedIn returns the witnesses that the readings inside n name: themselves, through a group, or by a hand.
func (d *Document) CitedIn(n Node) map[*WitnessInfo]bool {
	ws := d.Witnesses()
	if ws.cited[n] == nil {
		cited := map[*WitnessInfo]bool{}
		var readings []Attribution
		for app := n; app < d.El(n).After; app++ {
			if d.Tag(app) == AppTag {
				readings = d.Readings(app, readings[:0])
				ws.Cited(readings, func(w *WitnessInfo, _ int) { cited[w], cited[cmp.Or(w.Manuscript, w)] = true, true })
			}
		}
		ws.cited[n] = cited
	}
	return ws.cited[n]
}

// Concerns reports whether w is a witness of one text of a corpus, given by its TEI element:
// the nearest list of witnesses has it, or there is no list, or the text cites it all the same.
func (d *Document) Concerns(text Node, w *WitnessInfo) bool {
	if text == xmlscan.Root || text == None {
		return true
	}
	lists := d.Witnesses().lists()
	holder := text
	for holder != None && lists[holder] == nil {
		holder = d.Parent(holder)
	}
	var belongs func(w *WitnessInfo, depth int) bool
	belongs = func(w *WitnessInfo, depth int) bool {
		const deepest = 8 // P4's groups can include each other
		return lists[holder][w] || d.CitedIn(text)[w] ||
			depth < deepest && slices.ContainsFunc(w.Members, func(m *WitnessInfo) bool { return belongs(m, depth+1) })
	}
	return holder == None || belongs(w, 0) || w.Manuscript != nil && belongs(w.Manuscript, 0)
}

// lists returns the witnesses that each TEI element lists, itself or by pointing at the corpus's list.
func (ws *Witnesses) lists() map[Node]map[*WitnessInfo]bool {
	d := ws.doc
	if ws.listed != nil {
		return ws.listed
	}
	ws.listed = map[Node]map[*WitnessInfo]bool{}
	for _, n := range d.Find(xmlscan.Root, Witness) {
		named := ws.Named(Sigla(d.Value(n, "sameAs") + " " + d.Value(n, "copyOf") + " " + d.Value(n, "corresp")))
		text := max(d.Closest(n, TEI), xmlscan.Root)
		if own := ws.declared[n]; own != nil && own.Manuscript != nil {
			named = nil // a hand points at its manuscript, which need not be a witness of this text
		}
		for _, w := range append(slices.Clone(named), ws.declared[n]) {
			if w != nil && ws.listed[text] == nil {
				ws.listed[text] = map[*WitnessInfo]bool{}
			}
			if w != nil {
				ws.listed[text][w] = true
			}
		}
	}
	return ws.listed
}
