package rewrite

import (
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Setting is what an element inherits from those round it.
type Setting struct{ lang, base string }

const baseAttr = "xml:base"

// change is an element that sets the language or the base. Few do, so only those are listed.
type change struct {
	content span
	outer   int  // the change that this one lies inside, or -1
	inText  bool // its tags are base text, not those of an entry or a list
	Setting
}

func (w *Writer) findChanges() {
	d := w.Edition.Doc
	nodes := append(d.Having(d.Dialect.Lang), d.Having(baseAttr)...)
	slices.Sort(nodes)
	w.changes = []change{}
	for _, n := range slices.Compact(nodes) {
		e := d.El(n)
		c := change{e.Content(), w.changeAt(e.Start), w.Edition.Whole(span{Start: e.Start, End: e.Inner}), w.SettingAt(e.Start)}
		if a, ok := d.Attr(n, d.Dialect.Lang); ok {
			c.lang = d.ValueOf(a.Value)
		}
		c.base = joinBase(c.base, d.Value(n, baseAttr))
		if !e.SelfClosed() {
			w.changes = append(w.changes, c)
		}
	}
}

// changeAt returns the innermost change round pos, or -1.
func (w *Writer) changeAt(pos tei.Offset) int {
	if w.changes == nil {
		w.findChanges()
	}
	i := sort.Search(len(w.changes), func(i int) bool { return w.changes[i].content.Start > pos }) - 1
	for i >= 0 && pos > w.changes[i].content.End {
		i = w.changes[i].outer
	}
	return i
}

// SettingAt returns what is inherited at a place in the source.
func (w *Writer) SettingAt(pos tei.Offset) Setting {
	if i := w.changeAt(pos); i >= 0 {
		return w.changes[i].Setting
	}
	return Setting{}
}

// SettingInText returns what is inherited at a place in the base text, once the entries are out of it.
func (w *Writer) SettingInText(pos ir.Anchor) Setting {
	for i := w.changeAt(pos); i >= 0; i = w.changes[i].outer {
		if w.changes[i].inText {
			return w.changes[i].Setting
		}
	}
	return Setting{}
}

// SettingOf returns what an element inherits.
func (w *Writer) SettingOf(n tei.Node) Setting { return w.SettingAt(w.Edition.Doc.El(n).Start) }

// ListSetting gives a new list the setting that most of its entries have, so that few need their own.
// It returns the attributes that say so, and the setting that results.
func (w *Writer) ListSetting(parent tei.Node, entries []int32) (attrs string, inside Setting) {
	d := w.Edition.Doc
	inside = w.SettingAt(d.El(parent).Inner)
	counts, commonest := map[Setting]int{}, inside
	for _, i := range entries {
		own := w.SettingOf(w.Edition.Entries[i].App)
		counts[own]++
		if own != commonest && counts[own] > counts[commonest] {
			commonest = own
		}
	}
	if commonest.lang != inside.lang {
		attrs, inside.lang = xmlscan.FormatAttr(d.Dialect.Lang, commonest.lang), commonest.lang
	}
	if base := baseFrom(inside.base, commonest.base); commonest.base != inside.base && base != "" {
		attrs, inside.base = attrs+xmlscan.FormatAttr(baseAttr, base), commonest.base
	}
	return attrs, inside
}

// SettingAttrs returns the attributes by which n changes the setting, as xmlscan.FormatAttr spells them.
func SettingAttrs(d *tei.Document, n tei.Node) (attrs []string) {
	for _, name := range [...]string{d.Dialect.Lang, baseAttr} {
		if a, ok := d.Attr(n, name); ok {
			attrs = append(attrs, xmlscan.FormatAttr(name, d.ValueOf(a.Value)))
		}
	}
	return attrs
}
