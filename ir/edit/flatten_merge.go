package edit

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// merger makes one entry of a family, with a reading for each different text.
type merger struct {
	flattener
	family  []*ir.Entry
	members []*ir.Entry
	deep    bool // the entries in the lemma are merged too, not only those in the other readings
	answers map[*ir.Entry]answers

	variants []*variant // the lemma first
	byText   map[string]*variant
	losses   map[*ir.Entry]*ir.Reading
	spent    map[*ir.Reading]bool // its content has gone into a variant, with its ids and notes

	saidTwice []*ir.Reading // these came with a copy of a passage, and stay in the original
}

// variant is one way through the family.
type variant struct {
	choose func(*ir.Entry) *ir.Reading
	parts  []*ir.Reading // the readings on that way, and on the others that give the same text
	views  []int
	unread *ir.Reading // the part that no witness follows, if it is there for that
}

// merge reports whether every witness could be given its text.
func (f flattener) merge(family []*ir.Entry, deep bool) bool {
	ed := f.ed
	m := merger{
		flattener: f, family: family, members: f.members(family), deep: deep,
		answers: map[*ir.Entry]answers{}, byText: map[string]*variant{}, spent: map[*ir.Reading]bool{}, losses: map[*ir.Entry]*ir.Reading{},
	}
	if !deep {
		m.members = slices.DeleteFunc(m.members, func(e *ir.Entry) bool { return e != family[0] && m.inLemma(e) })
	}
	for _, e := range m.members {
		m.answers[e] = f.call(e)
	}
	m.add(ed.LemmaOf)
	want := m.addWitnesses()
	m.addUnread()
	merged, readings := m.write(want)
	if !f.tryRestore(merged, want) {
		return false
	}
	if f.statesDiffer(want) {
		merged, readings = m.write(want) // that was a trial: with its witDetails the entry may need fewer sigla
	}
	m.bequeath(merged, readings)
	f.restore(merged, want)
	ed.Replace(m.source(), Content{{Entry: merged}})
	return true
}

// addWitnesses finds each view's variant, and returns what they read at the first entry.
func (m *merger) addWitnesses() answers {
	type way struct {
		readings []*ir.Reading // by member
		variant  *variant
	}
	var ways []way
	want, followed := slices.Clone(m.answers[m.family[0]]), make([]*ir.Reading, len(m.members))
	for i := range want {
		if !matters(want[i]) && !m.isEverPresent(i) {
			continue
		}
		if m.isUncited(i) {
			want[i] = ir.Answer{Standing: ir.HasLemma, Uncited: true}
			continue
		}
		for k, e := range m.members {
			followed[k] = m.followed(e, i)
		}
		known := slices.IndexFunc(ways, func(w way) bool { return slices.Equal(w.readings, followed) })
		if known < 0 {
			known = len(ways)
			ways = append(ways, way{slices.Clone(followed), m.add(func(e *ir.Entry) *ir.Reading { return m.followed(e, i) })})
		}
		v := ways[known].variant
		v.views = append(v.views, i)
	}
	return want
}

// isUncited reports whether a witness is so at one of the entries, and leaves the base text at none.
func (m *merger) isUncited(view int) bool {
	uncited, adrift := false, false
	for _, e := range m.members {
		a := m.answers[e][view]
		if !a.Uncited && a.Standing != ir.HasLemma && a.Standing != ir.Unconcerned {
			return false
		}
		if a.Named != ir.Unnamed && m.ed.BaseText(e.Range()).Words() == m.ed.BaseText(m.source()).Words() {
			return false // it is named for all of the merged lemma
		}
		uncited, adrift = uncited || a.Uncited, adrift || a.Standing == ir.HasNothing
	}
	if adrift {
		free(m.views[view].Witness, m.ed.Outcome.Adrift)
	}
	return uncited
}

func (m *merger) inLemma(e *ir.Entry) bool {
	lemma := m.family[0].Lemma
	return lemma != tei.None && m.ed.Doc.Holds(lemma, e.App)
}

func (m *merger) source() tei.Span {
	d := m.ed.Doc
	return tei.Span{Start: d.El(m.family[0].App).Start, End: d.El(m.family[len(m.family)-1].App).End}
}

func (m *merger) isEverPresent(view int) bool {
	return slices.ContainsFunc(m.members, func(e *ir.Entry) bool { return isPresent(m.answers[e][view]) })
}

// followed returns the reading whose words a witness gets. Where it is lost by some mark further off, the lemma's will do.
func (m *merger) followed(e *ir.Entry, view int) *ir.Reading {
	if a := m.answers[e][view]; a.Reading != nil || a.Standing == ir.HasNothing {
		return a.Reading
	} else if a.Standing == ir.NotExtant && a.Named != ir.Unnamed {
		return m.loss(e)
	}
	return m.ed.LemmaOf(e)
}

// loss stands for the reading of a witness that a witDetail calls lost.
func (m *merger) loss(e *ir.Entry) *ir.Reading {
	if m.losses[e] == nil {
		m.losses[e] = &ir.Reading{Attribution: tei.Attribution{Node: tei.None}, Nature: tei.Nature{Kind: tei.Lost}, Entry: e}
	}
	return m.losses[e]
}

// isPartLost reports whether a reading says that its witnesses lack some of the merged lemma, but not all.
func (m *merger) isPartLost(r *ir.Reading) bool {
	return r.Kind.Is(tei.Lost) && (r.Entry != m.family[0] || len(m.family) > 1)
}

// add finds or makes the variant for a way through the family.
func (m *merger) add(choose func(*ir.Entry) *ir.Reading) *variant {
	var parts []*ir.Reading
	key := m.ed.Spelled(m.content(choose, func(r *ir.Reading) bool {
		parts = append(parts, r)
		return false
	}))
	// Readings in different hands or of different editors stay apart, though their words be the same.
	for _, r := range parts {
		if !r.IsLemma() && !m.isPartLost(r) {
			key += m.layerOf(r)
		}
	}
	v := m.byText[key]
	if v == nil {
		v = &variant{choose: choose}
		m.byText[key], m.variants = v, append(m.variants, v)
	}
	for _, r := range parts {
		if !slices.Contains(v.parts, r) {
			v.parts = append(v.parts, r)
		}
	}
	return v
}

// content strings the chosen readings together. original says whether a reading is used for the first time.
func (m *merger) content(choose func(*ir.Entry) *ir.Reading, original func(*ir.Reading) bool) Content {
	ed := m.ed
	var resolve func(source tei.Span, first bool) Content
	resolve = func(source tei.Span, first bool) Content {
		return ed.resolve(source, first, func(e *ir.Entry) Content {
			r := choose(e)
			switch {
			case r == nil:
				return nil
			case r.Kind.Is(tei.Label) && !r.Kind.Is(tei.Lost) && e != m.family[0]:
				original(r)
				return nil
			case m.isPartLost(r) && !holdsExtent(ed, r):
				original(r)
				return ed.lacuna(e)
			case !m.deep && e == m.family[0] && r.IsLemma():
				original(r)
				return ed.ContentOf(r)
			}
			return resolve(ed.Doc.El(r.Node).Content(), original(r))
		})
	}
	return resolve(m.source(), len(m.spent) == 0)
}

// addUnread keeps the readings that no witness follows, such as conjectures, each set in the lemma round it.
func (m *merger) addUnread() {
	ed := m.ed
	for _, e := range m.members {
		for index, r := range ed.Readings(e) {
			if slices.ContainsFunc(m.variants, func(v *variant) bool { return slices.Contains(v.parts, r) }) {
				continue
			}
			chain := ed.Chain(e)
			if r.Sigla != "" && len(chain) > 1 && !ed.hasAuthor(r) {
				continue // its witnesses have the words of this piece from the entry that it crosses
			}
			if ed.isSaidTwice(r) {
				m.saidTwice = append(m.saidTwice, r)
				continue
			}
			if r.Sigla != "" && !ed.hasAuthor(r) {
				ed.Warn(r.Node, diag.HiddenReading, "no witness follows this reading, since each has another for the words round it or is lost here; it is kept, with its sigla as its source")
			}
			v := m.add(func(other *ir.Entry) *ir.Reading { return m.wayTo(r, index, chain, other) })
			v.unread = r
			for _, part := range v.parts {
				if !part.IsLemma() || part == r {
					ed.nameMarks(part)
				}
			}
		}
	}
}

// wayTo chooses a reading in all pieces of its entry, the readings that hold it, and else the lemma.
func (m *merger) wayTo(r *ir.Reading, index int, chain []*ir.Entry, at *ir.Entry) *ir.Reading {
	readings := m.ed.Readings(at)
	if slices.Contains(chain, at) && index < len(readings) {
		return readings[index]
	}
	if i := slices.IndexFunc(readings, func(other *ir.Reading) bool { return m.ed.Doc.Holds(other.Node, r.Node) }); i >= 0 {
		return readings[i]
	}
	if lemma := m.ed.LemmaOf(at); lemma != nil || at.Within() == nil || len(readings) == 0 {
		return lemma
	}
	return readings[0]
}

// write makes the merged entry and its readings, and notes in want who is to follow which.
func (m *merger) write(want answers) (*ir.Entry, []*ir.Reading) {
	ed, merged, readings := m.ed, m.ed.newEntry(m.family[0]), make([]*ir.Reading, len(m.variants))
	clear(m.spent)
	for i, v := range m.variants {
		content := m.content(v.choose, func(r *ir.Reading) bool {
			first := !m.spent[r]
			m.spent[r] = true
			return first
		})
		if len(v.views) == 0 {
			content = ed.withoutRepeatedMarks(content) // they would hold for whoever is not named
		}
		m.spent[nil] = true // the text between the entries has gone into the lemma
		own := slices.DeleteFunc(slices.Clone(v.parts), func(r *ir.Reading) bool {
			return m.isPartLost(r) || i > 0 && r.IsLemma() && r.Entry.Within() == nil
		})
		if readings[i] = m.describe(merged, own, content, i == 0); i == 0 {
			ed.makeLemma(readings[0])
			m.citeLemma(readings[0], v)
		} else {
			m.citeVariant(readings[i], v)
		}
		for _, view := range v.views {
			want[view] = answerFor(readings[i])
		}
	}
	return merged, readings
}

// citeLemma names those witnesses of the merged lemma that any of its parts named.
func (m *merger) citeLemma(lemma *ir.Reading, v *variant) {
	named := witnessSet{}
	for _, part := range v.parts {
		maps.Copy(named, m.namedBy(part))
	}
	already := m.namedBy(lemma)
	var witnesses []*tei.WitnessInfo
	for _, view := range v.views {
		if who := m.views[view]; who.State == ir.Usual && named[who.Witness] && !already[who.Witness] && m.isNamedEverywhere(who.Witness) {
			witnesses = append(witnesses, who.Witness)
		}
	}
	if lemma.Sigla != "" || m.ed.Habit().Positive {
		m.cite(lemma, m.briefly(witnesses)...)
	}
}

// citeVariant leaves a reading the sigla of its model if they name just its witnesses, as a group's may.
func (m *merger) citeVariant(r *ir.Reading, v *variant) {
	var witnesses []*tei.WitnessInfo
	fits, named := r.Sigla != "", m.namedBy(r)
	for i, who := range m.views {
		if who.State != ir.Usual {
			continue // the witDetails may tell the other states apart, and restore does if they do not
		}
		_, has := slices.BinarySearch(v.views, i)
		if fits = fits && has == named[who.Witness]; has && m.isNamedEverywhere(who.Witness) {
			witnesses = append(witnesses, who.Witness)
		}
	}
	if len(v.views) == 0 && v.unread != nil {
		m.ed.disown(r, v.unread.Sigla)
	} else if !fits && len(witnesses) > 0 {
		m.ed.citeAs(r, m.spell(r, m.briefly(witnesses)))
	}
}

// How the attributes of several readings go into one. Of any other attribute, the first value stays.
var joiners = map[string]string{
	"type": "+", "subtype": "+", "cause": "+", // these hold one word each
	"ana": " ", "resp": " ", "source": " ", "corresp": " ", "facs": " ", "rend": " ", "rendition": " ", "evidence": " ",
}

// describe makes a reading that has the attributes of all its parts.
func (m *merger) describe(merged *ir.Entry, parts []*ir.Reading, content Content, isLemma bool) *ir.Reading {
	ed := m.ed
	if len(parts) == 0 {
		return ed.addReading(merged, content)
	}
	model := parts[0]
	if i := slices.IndexFunc(parts, func(r *ir.Reading) bool { return m.layerOf(r) != "" }); i >= 0 && !isLemma {
		model = parts[i]
	}
	r := ed.addLike(merged, model, content)
	for _, part := range parts {
		for name, value := range ed.descriptions(part, part.Entry != m.family[0] && !isLemma) {
			if d := ed.Doc; d.Value(merged.App, name) == value && d.Value(part.Node, name) != value {
				continue // the merged entry says so itself
			}
			ed.describe(r, name, joined(ed.attributeOf(r, name), value, joiners[name]))
		}
	}
	return r
}

func joined(have, more, joiner string) string {
	if have == "" || joiner == "" {
		return cmp.Or(have, more)
	}
	values := strings.Split(have, joiner)
	for value := range strings.SplitSeq(more, joiner) {
		if !slices.Contains(values, value) {
			values = append(values, value)
		}
	}
	return strings.Join(values, joiner)
}

// bequeath hands the ids, notes and witDetails of the old entries to the new one.
func (m *merger) bequeath(merged *ir.Entry, readings []*ir.Reading) {
	ed := m.ed
	for _, e := range m.members {
		if chain := ed.Chain(e); len(chain) > 1 {
			m.part(slices.DeleteFunc(chain, func(piece *ir.Entry) bool { return slices.Contains(m.members, piece) }))
			ed.unlink(e)
		}
	}
	for _, e := range m.members {
		for _, old := range ed.Readings(e) {
			var heirs []*ir.Reading
			for i, v := range m.variants {
				if slices.Contains(v.parts, old) && (i == 0 || !old.IsLemma() || e.Within() != nil) {
					heirs = append(heirs, readings[i])
				}
			}
			if len(heirs) == 0 && slices.Contains(m.saidTwice, old) {
				ed.removeReading(old, removeNotes)
			}
			if old.Node != tei.None && ed.Doc.ListsSigla(ed.Doc.WitElement(old.Node)) {
				ed.RemoveElement(ed.Doc.WitElement(old.Node)) // it would name the witnesses of the whole merged reading
			}
			ed.bequeath(old, heirs)
		}
		for _, detail := range ed.details(e) {
			if m.isOfPart(detail, e) {
				ed.qualify(detail)
			}
		}
		ed.bequeathEntry(e, merged)
	}
}

// isOfPart reports whether a witDetail would be wrong of a whole merged reading: it tells of a loss, which marks
// in the reading now do, or of a correction inside a reading that has a state of its own.
func (m *merger) isOfPart(detail tei.Detail, e *ir.Entry) bool {
	if detail.Kind.Is(tei.Lost) {
		return e != m.family[0]
	}
	return e.Within() != nil && e.Within().Sigla != "" && m.layerOf(e.Within()) != ""
}

// layerOf says in which hand or state a reading is, or whose conjecture; "" for a witness's plain reading.
func (m *merger) layerOf(r *ir.Reading) string {
	nature := r.Nature
	if nature.Kind = m.kindOf(r) &^ (tei.Omitted | tei.Label | tei.Copy); nature == (tei.Nature{}) && r.Sigla != "" {
		return ""
	}
	if r.Sigla == "" {
		return fmt.Sprint(nature, r.Node)
	}
	return fmt.Sprint(nature)
}
