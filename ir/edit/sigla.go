package edit

import (
	"bytes"
	"cmp"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// citeAs makes the sigla the whole list of a reading's witnesses.
func (ed *Editor) citeAs(r *ir.Reading, sigla tei.Sigla) {
	if sigla != r.Sigla {
		ed.keepMarks(r, sigla)
		ed.describe(r, "wit", string(sigla))
		ed.setSigla(r, sigla)
		r.Inherited = false
	}
}

func (ed *Editor) setSigla(r *ir.Reading, sigla tei.Sigla) {
	hadNone := r.Sigla == ""
	r.Sigla, r.Attributed = sigla, sigla != "" || ed.hasAuthor(r) || r.Kind.Is(tei.Conjecture)
	// A lem that is only a gap is the editor's text until it has sigla, and then a loss.
	if hadNone != (sigla == "") && ed.rewritten[r] == nil && ed.Doc.El(r.Node).After > r.Node+1 {
		r.Nature = ed.Doc.NatureOf(r.Attribution)
	}
}

// hasAuthor reports whether a reading is ascribed to an editor or an edition, whatever witnesses it has.
func (ed *Editor) hasAuthor(r *ir.Reading) bool {
	return ed.described(r, "resp") != "" || ed.described(r, "source") != ""
}

// described returns an attribute of a reading, else of the nearest group that has it.
func (ed *Editor) described(r *ir.Reading, name string) string {
	d, value := ed.Doc, ed.attributeOf(r, name)
	for n := r.Node; value == "" && n != tei.None && d.Tag(d.Parent(n)) == tei.RdgGrp; n = d.Parent(n) {
		value = ed.attribute(d.Parent(n), name)
	}
	return value
}

// Respell returns what to write for a siglum that is written so and names w; "" takes it out.
type Respell func(written string, w *tei.WitnessInfo) string

// respelled applies respell to each of the sigla. A list that it does not change keeps its white space.
func (ed *Editor) respelled(sigla tei.Sigla, respell Respell) tei.Sigla {
	var tokens []string
	changed := false
	for written, w := range ed.Doc.Witnesses().Tokens(sigla) {
		token := written
		if w != nil {
			token = respell(written, w)
		}
		if changed = changed || token != written; token != "" {
			tokens = append(tokens, token)
		}
	}
	if !changed {
		return sigla
	}
	return tei.Sigla(strings.Join(tokens, " "))
}

// Recite respells every citation of a witness: in readings and their groups, in witDetail, in marks
// and in witness lists. A witDetail or a mark that is left without a witness goes.
func (ed *Editor) Recite(respell Respell) {
	d, known := ed.Doc, map[tei.Sigla]tei.Sigla{}
	respelled := func(sigla tei.Sigla) tei.Sigla {
		if _, ok := known[sigla]; !ok {
			known[sigla] = ed.respelled(sigla, respell)
		}
		return known[sigla]
	}
	for n := range tei.Node(len(d.Elements)) {
		name, old := ed.citingAttribute(n)
		if old == "" && d.Is(n, tei.Extent) && len(ed.holders(n)) > 0 && respelled(ed.spellSigla(ed.holders(n), "")) == "" {
			ed.RemoveElement(n)
		} else if updated := respelled(old); updated == "" && old != "" && (d.Tag(n) == tei.WitDetail || d.Is(n, tei.Extent)) {
			ed.RemoveElement(n)
		} else if updated != old {
			ed.SetAttribute(n, name, string(updated))
		}
		if old := d.WitElementSigla(n); old != "" && ed.isReadingOrGroup(n) {
			ed.reciteElement(d.WitElement(n), old, respelled(old))
		}
	}
	for e := range ed.All() {
		for _, r := range ed.Readings(e) {
			if updated := respelled(r.Sigla); updated != r.Sigla {
				if ed.setSigla(r, updated); ed.newTag(r) != nil {
					ed.describe(r, "wit", string(updated))
				}
			}
		}
	}
}

func (ed *Editor) isReadingOrGroup(n tei.Node) bool {
	tag := ed.Doc.Tag(n)
	return tag == tei.Lem || tag == tei.Rdg || tag == tei.RdgGrp
}

// citingAttribute returns the attribute by which n cites witnesses, with its value.
func (ed *Editor) citingAttribute(n tei.Node) (name string, sigla tei.Sigla) {
	d := ed.Doc
	switch own := d.OwnSigla(n); {
	case d.Tag(n) == tei.Witness:
		return "included", tei.Sigla(d.Value(n, "included"))
	case own != "" && d.Value(n, "wit") == "":
		return "select", own
	default:
		return "wit", tei.Sigla(ed.attribute(n, "wit"))
	}
}

// reciteElement rewrites a wit element, if it is to name other witnesses than it does.
func (ed *Editor) reciteElement(wit tei.Node, old, updated tei.Sigla) {
	printed := func(sigla tei.Sigla) string {
		var names []string
		for name := range sigla.All() {
			if w := ed.Doc.Witnesses().Lookup(name); w != nil {
				name = tei.Siglum(w.Printed)
			}
			names = append(names, string(name))
		}
		return strings.Join(names, " ")
	}
	switch words := printed(updated); {
	case words == "":
		ed.RemoveElement(wit)
	case words != printed(old):
		ed.Replace(ed.Doc.El(wit).Content(), Text(words))
	}
}

// citeItself is Cite for a reading that is to bear its sigla itself, where its group has borne them.
func (ed *Editor) citeItself(r *ir.Reading, sigla tei.Sigla) {
	d := ed.Doc
	if sigla != r.Sigla {
		ed.keepMarks(r, sigla)
	}
	ed.describe(r, "wit", string(sigla))
	ed.setSigla(r, sigla)
	if r.Inherited = false; r.Node == tei.None || d.Tag(d.Parent(r.Node)) != tei.RdgGrp {
		return
	}
	for _, other := range ed.Readings(r.Entry) {
		if other.Sigla != "" {
			ed.describe(other, "wit", string(other.Sigla))
		}
	}
	for _, group := range ed.groupsOf(d.Parent(r.Node)) {
		ed.SetAttribute(group, "wit", "")
	}
}

// spellSigla writes a list of witnesses: each as it stands in like, else as the edition spells it.
func (ed *Editor) spellSigla(witnesses []*tei.WitnessInfo, like tei.Sigla) tei.Sigla {
	var unusual map[*tei.WitnessInfo]string
	for written, w := range ed.Doc.Witnesses().Tokens(like) {
		if w != nil && written != w.Spelling && unusual[w] == "" {
			if unusual == nil {
				unusual = map[*tei.WitnessInfo]string{}
			}
			unusual[w] = written
		}
	}
	list := ed.spelling[:0]
	for _, w := range witnesses {
		list = append(append(list, cmp.Or(unusual[w], w.Spelling)...), ' ')
	}
	ed.spelling = list
	return tei.Sigla(bytes.TrimSuffix(list, []byte(" ")))
}

// markAs gives a reading a type which says that it is no witness's, where nothing says whose it is.
func (ed *Editor) markAs(r *ir.Reading, conjectural string) {
	name := "type"
	if ed.attributeOf(r, name) != "" {
		name = "subtype"
	}
	ed.describe(r, name, conjectural)
	r.Kind, r.Attributed = r.Kind|tei.Conjecture, true
}

// disown takes the sigla off a reading that none of its witnesses follows. They stay as its source,
// which also keeps it from passing for the reading of all who are not named.
func (ed *Editor) disown(r *ir.Reading, sigla tei.Sigla) {
	name := "source"
	if !ed.Doc.Dialect.Modelled {
		name = "resp"
	}
	if !ed.hasAuthor(r) {
		ed.describe(r, name, string(sigla))
		for id := range tei.Mentions(string(sigla)) {
			if from := ed.pointersTo(id); r.Node != tei.None {
				ed.pointers[id] = append(from, pointer{r.Node, name})
			}
		}
	}
	ed.citeAs(r, "")
}
