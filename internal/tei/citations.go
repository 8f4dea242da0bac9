package tei

import (
	"strings"
)

// unattested is what P4 writes for the sigla of a reading that no witness has.
const unattested = "[unattested]"

// tally counts strings, and keeps them in the order of their first uses.
type tally struct {
	order []string
	index map[string]int
	uses  []int
}

func (t *tally) add(s string, uses int) (index int) {
	i, known := t.index[s]
	if !known {
		if t.index == nil {
			t.index = map[string]int{}
		}
		i = len(t.order)
		t.index[s], t.order, t.uses = i, append(t.order, s), append(t.uses, 0)
	}
	t.uses[i] += uses
	return i
}

// count adds the witnesses that are cited but not declared, and counts the citations of all.
func (ws *Witnesses) count() {
	d := ws.doc
	// Editions repeat a few lists of sigla many times, so each list is split only once.
	var lists, details tally
	hasWit, listOf := false, make([]int32, len(d.Elements))
	for n := range Node(len(d.Elements)) {
		switch tag := d.Tag(n); {
		case tag == Lem, tag == Rdg, tag == RdgGrp, d.Is(n, Extent):
			listOf[n] = 1 + int32(lists.add(string(d.OwnSigla(n)), 1))
		case tag == WitDetail:
			details.add(d.Value(n, "wit"), 0)
		case tag == Wit:
			hasWit = true
		}
	}
	ws.written, ws.writtenOn = lists.order, listOf
	ws.cite(lists)
	if hasWit {
		ws.readWitElements()
	}
	ws.cite(details)
}

func (ws *Witnesses) cite(lists tally) {
	var tokens tally
	for i, list := range lists.order {
		for token := range Sigla(list).Written() {
			tokens.add(token, lists.uses[i])
		}
	}
	local := map[Siglum]bool{}
	for _, token := range tokens.order {
		local[ws.resolve(token).key()] = true
	}
	for i, token := range tokens.order {
		r := ws.resolve(token)
		if r.name == "" || token == unattested {
			continue
		}
		w := ws.byName[r.key()]
		if w == nil {
			w = ws.namesake(r, local)
		}
		if w == nil {
			// Of a.xml#A and b.xml#A, only the first can be called A.
			siglum := r.name
			if r.file != "" && (ws.byName[siglum] != nil || local[siglum]) {
				siglum = r.key()
			}
			w = ws.add(siglum, None, "")
			w.Elsewhere = strings.Contains(r.file, ".") || strings.Contains(string(r.key()), ":")
		}
		if w.Citations == 0 && (tokens.uses[i] > 0 || w.Spelling == "") {
			w.Spelling = token
			if r.name != afterHash(token) && strings.Contains(token, "=") {
				w.Spelling, _, _ = strings.Cut(token, "?")
			}
		}
		ws.alias(w, r.key())
		ws.alias(w, afterHash(token))
		w.Citations += tokens.uses[i]
	}
}

// namesake returns the declared witness for a pointer that leads elsewhere: the one that points there too,
// else A for mss.xml#A, if A is cited in no other way.
func (ws *Witnesses) namesake(r reference, local map[Siglum]bool) *WitnessInfo {
	d := ws.doc
	for _, w := range ws.All {
		if w.Node == None {
			break
		}
		if ws.resolve(d.Value(w.Node, "sameAs")) != r && ws.resolve(d.Value(w.Node, "corresp")) != r {
			continue
		}
		// A hand points at its manuscript in the same way.
		if r.file != "" || strings.Contains(string(r.name), ":") || d.Local(d.ByID(string(r.name))) == "msDesc" {
			return w
		}
	}
	if w := ws.byName[r.name]; w != nil && w.Node != None && w.Citations == 0 && !local[r.name] {
		return w
	}
	return nil
}

// spellUncited spells each declared witness that no attribute cites as its fellows are spelled.
func (ws *Witnesses) spellUncited() {
	d := ws.doc
	hasID := func(w *WitnessInfo) bool { return d.ID(w.Node) == string(w.Siglum) }
	prefixes := map[bool]string{}
	for _, w := range ws.All {
		if w.Node == None || w.Citations == 0 {
			continue
		}
		_, known := prefixes[hasID(w)]
		if prefix, found := strings.CutSuffix(w.Spelling, string(w.Siglum)); found && !known {
			prefixes[hasID(w)] = prefix
		}
	}
	for _, w := range ws.All {
		if w.Node == None || w.Citations > 0 {
			continue
		}
		// A prefix may expand to some sigla only.
		if prefix, known := prefixes[hasID(w)]; known && ws.Lookup(Siglum(prefix)+w.Siglum) == w {
			w.Spelling = prefix + string(w.Siglum)
		}
	}
}
