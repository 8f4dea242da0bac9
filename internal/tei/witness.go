package tei

import (
	"fmt"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// WitnessInfo is a witness or a group, declared or merely cited.
type WitnessInfo struct {
	Siglum    Siglum
	Node      Node     // its declaration, or None
	Aliases   []Siglum // other names that its declaration gives it
	Groups    []*WitnessInfo
	Members   []*WitnessInfo
	Citations int    // how many readings name it
	Spelling  string // how to cite it in a wit attribute
}

// Lineage is the names of a witness, then those of its groups, nearest first.
type Lineage [][]Siglum

// Witnesses is the witnesses of a document: the declared ones in order, then the others.
type Witnesses struct {
	All    []*WitnessInfo
	byName map[Siglum]*WitnessInfo
	cited  map[Node]map[*WitnessInfo]bool
}

// Witnesses reads the witness lists and the sigla of all readings.
func (d *Document) Witnesses() *Witnesses {
	if d.witnesses == nil {
		d.witnesses = &Witnesses{byName: map[Siglum]*WitnessInfo{}, cited: map[Node]map[*WitnessInfo]bool{}}
		d.witnesses.declare(d)
		d.witnesses.count(d)
	}
	return d.witnesses
}

// Lookup finds a witness by any of its names; nil if it is neither declared nor cited.
func (ws *Witnesses) Lookup(siglum Siglum) *WitnessInfo {
	return ws.byName[Siglum(strings.TrimPrefix(string(siglum), "#"))]
}

func (ws *Witnesses) add(siglum Siglum, declaration Node, spelling string) *WitnessInfo {
	w := ws.byName[siglum]
	if w == nil {
		w = &WitnessInfo{Siglum: siglum, Node: declaration, Spelling: spelling}
		ws.byName[siglum] = w
		ws.All = append(ws.All, w)
	}
	return w
}

func (ws *Witnesses) declare(d *Document) {
	declared := map[Node]*WitnessInfo{}
	for n := range Node(len(d.Elements)) {
		if tag := d.Tag(n); tag != Witness && tag != ListWit {
			continue
		}
		var group *WitnessInfo
		for p := d.Parent(n); group == nil && p != None; p = d.Parent(p) {
			group = declared[p]
		}
		if siglum, spelling := d.declaredSiglum(n); siglum != "" {
			declared[n] = ws.add(siglum, n, spelling)
			group.include(declared[n])
		}
	}
	for _, w := range ws.All {
		ws.addAliases(d, w)
	}
	for _, w := range slices.Clone(ws.All) {
		for member := range Sigla(d.Value(w.Node, "included")).All() {
			w.include(ws.add(member, None, string(member)))
		}
	}
}

func (d *Document) declaredSiglum(n Node) (siglum Siglum, spelling string) {
	for _, attr := range d.Dialect.Siglum {
		value := d.Value(n, attr)
		if value == "" || strings.ContainsAny(value, xmlscan.Spaces) {
			continue
		}
		if attr == d.Dialect.ID {
			return Siglum(value), d.Dialect.Hash + value
		}
		return Siglum(value), value
	}
	return "", ""
}

func (ws *Witnesses) addAliases(d *Document, w *WitnessInfo) {
	for _, attr := range d.Dialect.Siglum {
		if alias := Siglum(d.Value(w.Node, attr)); alias != "" && ws.byName[alias] == nil {
			ws.byName[alias] = w
			w.Aliases = append(w.Aliases, alias)
		}
	}
}

func (w *WitnessInfo) include(member *WitnessInfo) {
	if w != nil && w != member && !slices.Contains(member.Groups, w) {
		w.Members = append(w.Members, member)
		member.Groups = append(member.Groups, w)
	}
}

func (ws *Witnesses) count(d *Document) {
	// Editions repeat a few lists of sigla many times, so each list is split only once.
	uses := map[string]*int{}
	var lists []string
	for n := range Node(len(d.Elements)) {
		if tag := d.Tag(n); tag != Lem && tag != Rdg && tag != RdgGrp && !d.Is(n, Extent) {
			continue
		}
		if list := d.Value(n, "wit"); list != "" {
			if uses[list] == nil {
				uses[list], lists = new(int), append(lists, list)
			}
			*uses[list]++
		}
	}
	for _, list := range lists {
		for siglum := range Sigla(list).All() {
			spelling := string(siglum)
			if strings.Contains(list, "#") {
				spelling = "#" + spelling
			}
			w := ws.add(siglum, None, spelling)
			if w.Citations == 0 {
				w.Spelling = spelling
			}
			w.Citations += *uses[list]
		}
	}
}

// Lineage returns the names under which readings may cite w.
func (w *WitnessInfo) Lineage() Lineage {
	var lineage Lineage
	seen := map[*WitnessInfo]bool{w: true}
	for level := []*WitnessInfo{w}; len(level) > 0; {
		var names []Siglum
		var next []*WitnessInfo
		for _, member := range level {
			names = append(append(names, member.Siglum), member.Aliases...)
			for _, group := range member.Groups {
				if !seen[group] {
					seen[group], next = true, append(next, group)
				}
			}
		}
		lineage, level = append(lineage, names), next
	}
	return lineage
}

// Cited calls visit for each witness that the readings name, itself or through a group, with the
// index of the reading that it follows. It takes time in proportion to the sigla cited.
func (ws *Witnesses) Cited(readings []Attribution, visit func(w *WitnessInfo, reading int)) {
	type citation struct {
		witness *WitnessInfo
		reading int
	}
	var queue []citation
	seen := map[*WitnessInfo]bool{}
	cite := func(w *WitnessInfo, reading int) {
		if w != nil && !seen[w] {
			seen[w], queue = true, append(queue, citation{w, reading})
		}
	}
	for i, r := range readings {
		for siglum := range r.Sigla.All() {
			cite(ws.byName[siglum], i)
		}
	}
	// Breadth first, so that the nearest group wins.
	for i := 0; i < len(queue); i++ {
		visit(queue[i].witness, queue[i].reading)
		for _, member := range queue[i].witness.Members {
			cite(member, queue[i].reading)
		}
	}
}

// Individuals returns the witnesses that have a text of their own, without mere groups.
func (d *Document) Individuals() []*WitnessInfo {
	return slices.DeleteFunc(slices.Clone(d.Witnesses().All), func(w *WitnessInfo) bool {
		return d.Tag(w.Node) == ListWit && (len(w.Members) > 0 || w.Citations == 0) || len(w.Members) > 0 && w.Citations == 0
	})
}

// Concerns reports whether a witness belongs to one text of a corpus: it is declared there or for
// the whole corpus, or it is cited there.
func (d *Document) Concerns(text Node, w *WitnessInfo) bool {
	if text == xmlscan.Root || w.Node != None && d.Holds(max(d.Closest(w.Node, TEI), xmlscan.Root), text) {
		return true
	}
	return d.CitedIn(text)[w]
}

// CitedIn returns the witnesses that the readings inside n name, themselves or through a group.
func (d *Document) CitedIn(n Node) map[*WitnessInfo]bool {
	ws := d.Witnesses()
	if ws.cited[n] == nil {
		cited := map[*WitnessInfo]bool{}
		var readings []Attribution
		for app := n; app < d.El(n).After; app++ {
			if d.Tag(app) == AppTag {
				readings = d.Readings(app, readings[:0])
				ws.Cited(readings, func(w *WitnessInfo, _ int) { cited[w] = true })
			}
		}
		ws.cited[n] = cited
	}
	return ws.cited[n]
}

// FindWitness returns the witness with that siglum; nil, for the base text, if the siglum is empty.
func (d *Document) FindWitness(siglum Siglum) (*WitnessInfo, error) {
	if siglum == "" {
		return nil, nil
	}
	if w := d.Witnesses().Lookup(siglum); w != nil {
		return w, nil
	}
	var known []string
	for _, w := range d.Witnesses().All {
		known = append(known, string(w.Siglum))
	}
	if len(known) == 0 {
		return nil, fmt.Errorf("there is no witness %s: the edition declares and cites none", siglum)
	}
	return nil, fmt.Errorf("there is no witness %s; the edition has %s", siglum, strings.Join(known, " "))
}
