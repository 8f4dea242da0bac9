package conversion

import (
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// warnOfLeftovers is for a conversion to segmentation that may not write the hints of noteMethods.
func (t *Task) warnOfLeftovers(ed *ir.Edition) {
	for _, refused := range ed.Refused {
		if !t.Doc.App(refused.App).External {
			ed.Warn(refused.App, diag.OtherMethod, "without a hint this entry will pass for a segmented one, and its readings for added words; place it by hand, or move it into a listApp")
		}
	}
}

// warnOfStrays finds the inline entries that have links, but were edited so much that they pass for
// segmented ones. Any that really was segmented on the way here has a hint that says so.
func (t *Task) warnOfStrays(ed *ir.Edition) {
	for _, app := range t.Doc.Apps {
		if app.Method != tei.PSM || app.Host != tei.None || t.foreign[app.Node] {
			continue
		}
		from, to, loc := t.Doc.Links(app.Node)
		if t.From == tei.DEP {
			loc = from + to
		}
		if loc != "" {
			ed.Warn(app.Node, diag.OtherMethod, "this entry no longer leads to its lemma and is taken for a segmented one, so its lem counts as text; if the words stand beside it too, delete them there")
		}
	}
}

// noteMethods puts a hint before each entry that is not converted and could pass for one that was.
// An inline entry that could not be placed needs it on the way back too: taken for a segmented one,
// it would add its lemma to the text.
func (t *Task) noteMethods(ed *ir.Edition, converted []bool, describes bool) {
	d := t.Doc
	refused, noted := map[tei.Node]bool{}, map[tei.Node]bool{}
	for _, r := range ed.Refused {
		refused[r.App] = true
	}
	for _, h := range t.Hints {
		if h.Fields.Kind() == hint.Foreign && h.Method == t.From.String() {
			noted[h.Follower(d.Document)] = true
		}
	}
	for _, app := range d.Apps {
		if converted[app.Node] || app.Embedded {
			continue
		}
		isGeneralNote := t.From == tei.LOC && t.Takes(&app, tei.LOC)
		stays := app.Method == t.From && (refused[app.Node] || t.IsRefused(app.Node) || isGeneralNote) && !noted[app.Node]
		wasThere := describes && app.Method == t.To && !t.Noted(hint.Only)
		// These are known only by the company that they keep, which is about to change.
		doubtful := describes && app.Method != t.From && app.Method != t.To && !app.External && !t.showsMethod(app)
		mistakable := stays && (!app.External || t.fromPassesForPlace(app.Node))
		if mistakable || wasThere || doubtful {
			keep := hint.Format(t.From.String(), hint.Field{Key: hint.Keep, Value: app.Method.String()})
			t.Edit(splice.Edit{Span: xmlscan.At(d.El(app.Node).Start), Text: keep})
		}
	}
}

// fromPassesForPlace reports whether an entry has only a from, which among location references names a line.
func (t *Task) fromPassesForPlace(app tei.Node) bool {
	from, to, _ := t.Doc.Links(app)
	return t.To == tei.LOC && from != "" && to == ""
}

// showsMethod reports whether an inline entry is read rightly even by itself.
func (t *Task) showsMethod(app tei.App) bool {
	from, to, _ := t.Doc.Links(app.Node)
	return app.Method == tei.PSM || t.Doc.Target(from) != tei.None || t.Doc.Target(to) != tei.None
}
