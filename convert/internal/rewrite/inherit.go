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
	was := f.SettingOf(f.Entry.App)
	returnsToText := f.Task.Back && f.Task.To == tei.PSM
	if was != home && returnsToText && was == f.SettingOf(f.outermostList()) {
		was = home // the list was teiconv's, and what it merely inherits was never meant for the entry
	}
	f.takeBackAttrs(f.Entry.Lemma, hint.Restated)
	if f.Incoming.Has(hint.Inherited) && (returnsToText || home == f.OldSetting(f.Entry)) {
		f.takeBackAttrs(f.Entry.App, hint.Inherited)
	}
	f.keepLanguage(was.lang, home.lang)
	if was.base != home.base {
		f.keepBase(was.base, home.base)
	}
}

func (f *Form) keepLanguage(was, home string) {
	if own, has := f.doc.Attr(f.Entry.App, f.doc.Dialect.Lang); has {
		// On the way back the lem is to be as it was.
		if home != "" && home != f.doc.ValueOf(own.Value) && !f.Task.Back {
			f.keepForText(f.doc.Dialect.Lang, home)
		}
		return
	}
	// Words of no declared language are best taken to be in that of the text which they vary.
	if was == "" && f.Task.To == tei.PSM {
		return
	}
	// Inside a lem that has a language of its own, the way back would take the text's for the entry's.
	unlikeText := f.Entry.InPlace && was != f.SettingInText(f.Entry.From).lang
	if was != home || unlikeText {
		f.writeInherited(f.doc.Dialect.Lang, was, home)
	}
}

func (f *Form) keepBase(was, home string) {
	d, app := f.doc, f.Entry.App
	if _, added := f.addedAttr(app, hint.Inherited, baseAttr); added || isAbsolute(d.Value(app, baseAttr)) {
		return
	}
	there, back := baseFrom(home, was), baseFrom(was, home)
	_, own := d.Attr(app, baseAttr)
	textLosesBase := back == "" && f.Task.To == tei.PSM
	if own || there == "" || textLosesBase {
		f.Edition.Warn(app, diag.Dropped, "the entry moves to another xml:base, so its relative links lead elsewhere; give the app an absolute xml:base")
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

// writeInherited gives the app an attribute, and the lem the value for the text.
func (f *Form) writeInherited(name, value, ofText string) {
	f.AddAttrs(xmlscan.FormatAttr(name, value))
	f.Hints.Add(hint.Inherited, name+","+value)
	f.keepForText(name, ofText)
}

// keepForText keeps the base text from inheriting the entry's value once it stands in the lem.
func (f *Form) keepForText(name, value string) {
	holdsText := f.Task.To == tei.PSM && !f.Edition.Bare(f.Entry.Range())
	if _, own := f.lemAttr(name); holdsText && !own {
		f.restate(name, value)
	}
}

// restate writes on the lem a value that its content had without it.
func (f *Form) restate(name, value string) {
	f.addLemAttr(xmlscan.FormatAttr(name, value))
	f.Hints.Add(hint.Restated, name+","+value)
}

// takeBackAttrs removes the attributes of n that the hint lists under a key, if they are unchanged.
func (f *Form) takeBackAttrs(n tei.Node, key hint.Key) {
	for _, field := range f.Incoming {
		if field.Key != key {
			continue
		}
		name, _, _ := strings.Cut(field.Value, ",")
		if a, ok := f.addedAttr(n, key, name); ok {
			f.Replace(a.Span, "")
		}
	}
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
