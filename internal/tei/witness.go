package tei

import (
	"fmt"
	"iter"
	"slices"
	"strings"
)

// WitnessInfo is a witness, one of its hands, or a group, declared or merely cited.
type WitnessInfo struct {
	Siglum    Siglum
	Number    int    // its own among the document's, from 1, for tables by witness
	Node      Node   // its declaration, or None
	Printed   string // the siglum as an apparatus prints it; Siglum, unless the declaration gives another
	Groups    []*WitnessInfo
	Members   []*WitnessInfo
	Citations int    // how many readings name it
	Spelling  string // how to cite it in a wit attribute
	Elsewhere bool   // it is cited as declared in another file, or by a URL

	Manuscript *WitnessInfo   // whose hand it is, or nil
	Layer      Layer          // what it stands for, if it is a hand
	Hands      []*WitnessInfo // the earliest first, and the margin and the like last
}

// Witnesses is the witnesses of a document: the declared ones in order, then the others.
type Witnesses struct {
	All []*WitnessInfo

	written   []string // each list of sigla once
	writtenOn []int32  // by element, its index there plus one, which spares reading its attributes again

	doc       *Document
	byName    map[Siglum]*WitnessInfo // a witness in another file is under its whole pointer
	declared  map[Node]*WitnessInfo   // the texts of a corpus may each declare the same witness
	inWit     map[Node]Sigla          // by wit element
	byToken   map[string]*WitnessInfo // by a siglum as it is written
	named     map[Sigla][]*WitnessInfo
	kept      int // how many witnesses those lists have together
	cited     map[Node]map[*WitnessInfo]bool
	listed    map[Node]map[*WitnessInfo]bool // by TEI element or division
	divisions []Node
}

// Witnesses reads the witness lists and the sigla of all readings.
func (d *Document) Witnesses() *Witnesses {
	if d.witnesses == nil {
		ws := &Witnesses{
			doc: d, byName: map[Siglum]*WitnessInfo{}, declared: map[Node]*WitnessInfo{}, inWit: map[Node]Sigla{},
			byToken: map[string]*WitnessInfo{}, named: map[Sigla][]*WitnessInfo{}, cited: map[Node]map[*WitnessInfo]bool{},
		}
		ws.declare()
		ws.count()
		ws.findHands()
		ws.spellUncited()
		for i, w := range ws.All {
			w.Number = i + 1
		}
		d.witnesses = ws
	}
	return d.witnesses
}

// Lookup finds a witness by any of its names, in any spelling; nil if it is neither declared nor cited.
func (ws *Witnesses) Lookup(siglum Siglum) *WitnessInfo {
	if w := ws.byName[siglum]; w != nil {
		return w
	}
	return ws.byName[ws.resolve(string(siglum)).key()]
}

// Declared returns the witness or group that an element declares, or nil.
func (ws *Witnesses) Declared(n Node) *WitnessInfo { return ws.declared[n] }

// Tokens yields each siglum as it is written, with the witness that it names; nil if it names none.
func (ws *Witnesses) Tokens(sigla Sigla) iter.Seq2[string, *WitnessInfo] {
	return func(yield func(string, *WitnessInfo) bool) {
		for token := range sigla.Written() {
			w := ws.byToken[token]
			if w == nil {
				w = ws.Lookup(Siglum(token))
				ws.byToken[token] = w
			}
			if !yield(token, w) {
				return
			}
		}
	}
}

// Named returns the witnesses that the sigla name, in their order. The slice is shared: do not change it.
func (ws *Witnesses) Named(sigla Sigla) []*WitnessInfo {
	const mostKept = 1 << 20 // in a large collation hardly two lists are the same
	named, known := ws.named[sigla]
	if !known {
		for _, w := range ws.Tokens(sigla) {
			if w != nil {
				named = append(named, w)
			}
		}
		if ws.kept < mostKept {
			ws.named[sigla], ws.kept = named, ws.kept+len(named)+8
		}
	}
	return named
}

func (ws *Witnesses) add(siglum Siglum, declaration Node, spelling string) *WitnessInfo {
	w := ws.byName[siglum]
	if w == nil {
		w = &WitnessInfo{Siglum: siglum, Node: declaration, Printed: string(siglum), Spelling: spelling}
		ws.byName[siglum] = w
		ws.All = append(ws.All, w)
	}
	return w
}

// alias gives w another name, unless that is taken.
func (ws *Witnesses) alias(w *WitnessInfo, name Siglum) {
	if name != "" && ws.byName[name] == nil {
		ws.byName[name] = w
	}
}

// IsMereGroup reports whether a siglum only stands for its members. A witness element that holds
// others, such as a lost ancestor or a manuscript with its hands, has a text of its own.
func (d *Document) IsMereGroup(w *WitnessInfo) bool {
	return len(w.Members) > 0 && (d.Tag(w.Node) == ListWit || d.Value(w.Node, "included") != "")
}

// Individuals returns the witnesses that have a text of their own, hands included, without mere groups.
func (d *Document) Individuals() []*WitnessInfo {
	return slices.DeleteFunc(slices.Clone(d.Witnesses().All), func(w *WitnessInfo) bool {
		if d.Tag(w.Node) == ListWit {
			return len(w.Members) > 0 || w.Citations == 0
		}
		return len(w.Members) > 0 && w.Citations == 0
	})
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
