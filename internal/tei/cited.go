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
	return holder == None || belongs(w, func(w *WitnessInfo) bool { return lists[holder][w] || d.CitedIn(text)[w] })
}

// belongs reports whether a witness, its manuscript or one of its members is among some witnesses.
func belongs(w *WitnessInfo, among func(*WitnessInfo) bool) bool {
	var search func(w *WitnessInfo, depth int) bool
	search = func(w *WitnessInfo, depth int) bool {
		const deepest = 8 // P4's groups can include each other
		return among(w) ||
			depth < deepest && slices.ContainsFunc(w.Members, func(m *WitnessInfo) bool { return search(m, depth+1) })
	}
	return search(w, 0) || w.Manuscript != nil && search(w.Manuscript, 0)
}

// Divisions returns the divisions of the body, and the texts of a group, that have their own list of witnesses.
func (d *Document) Divisions() []Node {
	d.Witnesses().lists()
	return d.witnesses.divisions
}

// IsListedIn reports whether one of the Divisions has a witness. One that no list declares may belong to any.
func (d *Document) IsListedIn(division Node, w *WitnessInfo) bool {
	listed := d.Witnesses().lists()[division]
	isDeclared := cmp.Or(w.Manuscript, w).Node != None
	return !isDeclared || belongs(w, func(w *WitnessInfo) bool { return listed[w] })
}

// divisionOf returns the division that a witness element is listed for, or None.
func (d *Document) divisionOf(witness Node) Node {
	div := d.Closest(witness, Div, Note, Header)
	if d.Tag(div) == Div && d.Closest(div, Body) != None && !d.IsApparatus(div) {
		return div
	}
	for n := witness; n != None; n = d.Parent(n) {
		if d.Local(n) == "text" && d.Local(d.Parent(n)) == "group" {
			return n
		}
	}
	return None
}

// lists returns the witnesses that each TEI element or division lists, itself or by pointing at another list.
func (ws *Witnesses) lists() map[Node]map[*WitnessInfo]bool {
	d := ws.doc
	if ws.listed != nil {
		return ws.listed
	}
	ws.listed = map[Node]map[*WitnessInfo]bool{}
	for _, n := range d.Find(xmlscan.Root, Witness) {
		named := ws.Named(Sigla(d.Value(n, "sameAs") + " " + d.Value(n, "copyOf") + " " + d.Value(n, "corresp")))
		if own := ws.declared[n]; own != nil && own.Manuscript != nil {
			named = []*WitnessInfo{own} // a hand points at its manuscript, which need not be a witness of this text
		} else if own != nil {
			named = append(slices.Clone(named), own)
		}
		if len(named) == 0 {
			continue
		}
		ws.list(max(d.Closest(n, TEI), xmlscan.Root), named)
		if div := d.divisionOf(n); div != None {
			ws.divisions = append(ws.divisions, div)
			for outer := div; outer != None && d.Tag(outer) != TEI; outer = d.Parent(outer) {
				ws.list(outer, named) // a witness of a chapter is one of its book
			}
		}
	}
	slices.Sort(ws.divisions)
	ws.divisions = slices.Compact(ws.divisions)
	return ws.listed
}

func (ws *Witnesses) list(holder Node, witnesses []*WitnessInfo) {
	if ws.listed[holder] == nil {
		ws.listed[holder] = map[*WitnessInfo]bool{}
	}
	for _, w := range witnesses {
		ws.listed[holder][w] = true
	}
}
