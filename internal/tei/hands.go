package tei

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// ManuscriptOf returns the witness of which a siglum names a hand, or nil, and whether the suffix can mean
// nothing else. The siglum need not be cited by a reading.
func (ws *Witnesses) ManuscriptOf(siglum Siglum) (manuscript *WitnessInfo, certain bool) {
	if w := ws.Lookup(siglum); w != nil && w.Manuscript == nil {
		return nil, false
	}
	for _, h := range handsIn(ws.resolve(string(siglum)).name) {
		if stem := ws.byName[h.stem]; stem != nil {
			return cmp.Or(stem.Manuscript, stem), h.certain
		}
	}
	return nil, false
}

// findHands ties each hand to its manuscript.
func (ws *Witnesses) findHands() {
	ws.addManuscripts()
	for _, w := range ws.All {
		for _, h := range handsIn(w.Siglum) {
			if ms := ws.byName[h.stem]; w.Manuscript == nil && ms != nil && ms != w && ws.isHand(w, h) {
				w.Manuscript, w.Layer = ms, h.layer
			}
		}
	}
	for _, w := range ws.All {
		// 01C2 is a hand of 01, not of 01C. A stem is shorter than its siglum, but an alias may lead back.
		for steps := 0; w.Manuscript != nil && w.Manuscript.Manuscript != nil; steps++ {
			w.Layer, w.Manuscript = w.Layer.within(w.Manuscript.Layer), w.Manuscript.Manuscript
			if w.Manuscript == w || steps > len(ws.All) {
				w.Layer, w.Manuscript = Whole, nil
			}
		}
		if w.Manuscript != nil {
			w.Manuscript.Hands = append(w.Manuscript.Hands, w)
		}
	}
	for _, w := range ws.All {
		w.orderHands()
	}
}

// addManuscripts adds 109, where only 109* and 109C are cited, before the first of them.
func (ws *Witnesses) addManuscripts() {
	cited := ws.All
	ws.All = nil
	for _, w := range cited {
		hands := handsIn(w.Siglum)
		known := slices.ContainsFunc(hands, func(h hand) bool { return ws.byName[h.stem] != nil })
		if !known && w.Node == None {
			for _, h := range slices.Backward(hands) {
				if ws.impliesManuscript(w, h) {
					ws.add(h.stem, None, strings.TrimSuffix(w.Spelling, string(w.Siglum[len(h.stem):])))
					break
				}
			}
		}
		ws.All = append(ws.All, w)
	}
}

// impliesManuscript reports whether a suffix is beyond doubt, though its stem is no known siglum.
// Isaac and Ovid have none.
func (ws *Witnesses) impliesManuscript(w *WitnessInfo, h hand) bool {
	suffix := string(w.Siglum[len(h.stem):])
	first, _ := utf8.DecodeRuneInString(suffix)
	isState := h.layer == Uncorrected || h.layer == Corrected
	isName := unicode.IsLetter(first) && !siglumShape().MatchString(string(h.stem))
	return h.certain && isState && !isName && ws.doc.ByID(string(w.Siglum)) == None
}

// isHand reports whether w is rightly taken as a stem and a suffix.
func (ws *Witnesses) isHand(w *WitnessInfo, h hand) bool {
	d := ws.doc
	if w.Node != None {
		if ws.Lookup(Siglum(d.Value(w.Node, "corresp"))) == ws.byName[h.stem] {
			return len(w.Members) == 0
		}
		kind := strings.ToLower(d.Value(w.Node, "type"))
		saysSo := strings.Contains(kind, "corr") || strings.Contains(kind, "hand")
		// Uc, declared inside U beside Uac, is its corrector.
		hasFirstState := ws.byName[h.stem+"ac"] != nil || ws.byName[h.stem+"*"] != nil
		saysSo = saysSo || h.layer == Corrected && hasFirstState && slices.Contains(w.Groups, ws.byName[h.stem])
		return len(w.Members) == 0 && (saysSo || h.certain && h.layer != Aside)
	}
	if described := d.ByID(string(w.Siglum)); described != None && d.Local(described) != "handNote" {
		return h.certain
	}
	// Beside Pb, Pc is one more manuscript.
	suffix := w.Siglum[len(h.stem):]
	lettered := len(suffix) == 1 && 'a' < suffix[0] && suffix[0] <= 'z'
	return !lettered || ws.byName[h.stem+Siglum(suffix[0]-1)] == nil
}

func (w *WitnessInfo) orderHands() {
	number := func(h *WitnessInfo) int {
		suffix := strings.TrimPrefix(string(h.Siglum), string(w.Siglum))
		for _, r := range suffix {
			if i := slices.Index([]rune("123456789¹²³⁴"), r); i >= 0 {
				return i%9 + 1
			}
		}
		return 0
	}
	// Beside B*, B1 is the first corrector.
	if slices.ContainsFunc(w.Hands, func(h *WitnessInfo) bool { return h.Layer == Uncorrected && number(h) == 0 }) {
		for _, h := range w.Hands {
			if h.Layer == Uncorrected && number(h) > 0 {
				h.Layer = Corrected
			}
		}
	}
	slices.SortStableFunc(w.Hands, func(a, b *WitnessInfo) int {
		// BC* is what the corrector BC wrote first, so it comes before BC.
		// The "!" lets the star, as a space, sort before the end of a siglum.
		unstarred := func(h *WitnessInfo) string { return strings.Replace(string(h.Siglum)+"!", "*", " ", 1) }
		return cmp.Or(cmp.Compare(a.Layer, b.Layer), number(a)-number(b), strings.Compare(unstarred(a), unstarred(b)))
	})
}
