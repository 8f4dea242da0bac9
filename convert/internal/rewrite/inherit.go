package rewrite

import (
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Inherit lets an entry that moves keep its language and its base, by writing them on the app. Where
// the lem is to hold the base text, it gets those of the text. What was so written on the way here goes
// once the entry is home.
func (f *Form) Inherit(home Setting) {
	d, e := f.doc, f.Entry
	was := f.SettingOf(e.App)
	if was != home && f.Task.Back && f.Task.To == tei.PSM && was == f.SettingOf(f.outermostList()) {
		was = home // the list was teiconv's, and what it merely inherits was never meant for the entry
	}
	// Inside a lem that has a language of its own, the way back would take the text's for the entry's.
	unlikeText := e.InPlace && was.lang != f.SettingInText(e.From).lang
	for _, field := range f.Incoming {
		if field.Key != hint.Restated {
			continue
		}
		name, _, _ := strings.Cut(field.Value, ",")
		if a, ok := f.addedAttr(e.Lemma, hint.Restated, name); ok {
			f.Replace(a.Span, "")
		}
	}
	if was == home && !unlikeText && !f.Incoming.Has(hint.Inherited) {
		return
	}
	returned := f.Task.To == tei.PSM || home == f.OldSetting(e)
	// Words of no declared language are best taken to be in that of the text which they vary.
	adoptsText := was.lang == "" && f.Task.To == tei.PSM
	keepsLang := unlikeText || was.lang != home.lang && !adoptsText
	if f.takeBackAttr(d.Dialect.Lang, returned) && keepsLang {
		f.writeInherited(d.Dialect.Lang, was.lang, home.lang)
	}
	if !f.takeBackAttr(baseAttr, returned) || was.base == home.base || isAbsolute(d.Value(e.App, baseAttr)) {
		return
	}
	there, back := baseFrom(home.base, was.base), baseFrom(was.base, home.base)
	_, own := d.Attr(e.App, baseAttr)
	textLosesBase := back == "" && f.Task.To == tei.PSM
	if own || there == "" || textLosesBase {
		f.Edition.Warn(e.App, diag.Dropped, "the entry moves to another xml:base, so its relative links lead elsewhere; give the app an absolute xml:base")
		return
	}
	f.writeInherited(baseAttr, there, back)
}

// outermostList returns the outermost of the lists and divisions of apparatus round the entry, or the entry.
func (f *Form) outermostList() tei.Node {
	d, n := f.doc, f.Entry.App
	for n != xmlscan.Root && (d.IsApparatus(d.Parent(n)) || d.Local(d.Parent(n)) == d.Dialect.List) {
		n = d.Parent(n)
	}
	return n
}

// writeInherited gives the app an attribute, unless it has its own, and the lem the value for the text.
func (f *Form) writeInherited(name, value, ofText string) {
	if _, own := f.doc.Attr(f.Entry.App, name); own {
		return
	}
	f.AddAttrs(xmlscan.FormatAttr(name, value))
	f.Hints.Add(hint.Inherited, name+","+value)
	holdsText := f.Task.To == tei.PSM && !f.Edition.Bare(f.Entry.Range())
	if _, own := f.lemAttr(name); holdsText && !own {
		f.restate(name, ofText)
	}
}

// restate writes on the lem a value that its content had without it.
func (f *Form) restate(name, value string) {
	f.addLemAttr(xmlscan.FormatAttr(name, value))
	f.Hints.Add(hint.Restated, name+","+value)
}

// takeBackAttr undoes writeInherited, and reports whether there was nothing to undo.
func (f *Form) takeBackAttr(name string, returned bool) (nothing bool) {
	a, ok := f.addedAttr(f.Entry.App, hint.Inherited, name)
	if ok && returned {
		f.Replace(a.Span, "")
	}
	return !ok
}

// addedAttr finds an attribute of n that is still as the hint says that it was written.
func (f *Form) addedAttr(n tei.Node, key hint.Key, name string) (xmlscan.Attr, bool) {
	value, added := attrIn(f.Incoming, key, name)
	if !added || n == tei.None {
		return xmlscan.Attr{}, false
	}
	a, ok := f.doc.Attr(n, name)
	return a, ok && f.doc.ValueOf(a.Value) == value
}

func attrIn(fields hint.Fields, key hint.Key, name string) (value string, ok bool) {
	for _, field := range fields {
		if field.Key != key {
			continue
		}
		if value, ok = strings.CutPrefix(field.Value, name+","); ok {
			return value, true
		}
	}
	return "", false
}

// OldSetting returns the setting of the place that an entry had before the way here.
func (w *Writer) OldSetting(e *ir.Entry) Setting {
	d, incoming := w.Edition.Doc, w.Task.Incoming(e.App)
	old := w.SettingOf(e.App)
	if lang, ok := attrIn(incoming, hint.Inherited, d.Dialect.Lang); ok {
		old.lang = lang
	}
	base, _ := attrIn(incoming, hint.Inherited, baseAttr)
	old.base = joinBase(old.base, base)
	return old
}
