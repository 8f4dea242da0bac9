package quoting

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// AddNested adds the entries that stand inside a quoted lemma, unless they only repeat an entry
// that stands elsewhere. own gives the range of one that points at the text itself.
func (r *Reader) AddNested(own func(app tei.Node) (xmlscan.Span, bool)) {
	d := r.doc
	if r.Task.To == tei.DEP || !slices.ContainsFunc(d.Apps, func(app tei.App) bool { return app.Embedded }) {
		return
	}
	var known map[string][]*ir.Entry
	for i := 0; i < len(r.Entries()); i++ {
		outer := r.Entries()[i]
		for _, app := range r.appsInLemma(outer) {
			if known == nil {
				known = map[string][]*ir.Entry{}
				for _, e := range r.Entries() {
					known[r.variants(e.App)] = append(known[r.variants(e.App)], e)
				}
			}
			place, found := own(app)
			if !found {
				place, found = r.within(outer, app)
			}
			repeats := func(e *ir.Entry) bool { return r.sameText(e.From, place.Start) && r.sameText(e.To, place.End) }
			switch {
			case !found:
				r.Edition.Warn(app, diag.LemmaNotFound, "this entry stands in a lem that does not show where its own lemma is, so no witness's text follows it; make it an entry of its own")
			case !slices.ContainsFunc(known[r.variants(app)], repeats):
				outer.More().Nested = append(outer.More().Nested, r.Add(app, place))
			}
		}
	}
}

func (r *Reader) appsInLemma(outer *ir.Entry) []tei.Node {
	d := r.doc
	if outer.Lemma == tei.None || outer.Supplied {
		return nil
	}
	var apps []tei.Node
	for n := outer.Lemma + 1; n < d.El(outer.Lemma).After; n++ {
		if d.Tag(n) == tei.AppTag && !r.Task.IsRefused(n) {
			apps = append(apps, n)
		}
		if d.Tag(n) == tei.AppTag || d.IsSilent(n) {
			n = d.El(n).After - 1
		}
	}
	return apps
}

// variants is what two copies of an entry have in common.
func (r *Reader) variants(app tei.Node) string {
	d := r.doc
	var all strings.Builder
	for _, reading := range d.Readings(app, nil) {
		if d.Tag(reading.Node) == tei.Rdg {
			all.WriteString(string(reading.Sigla) + "<" + d.Flatten(d.El(reading.Node).Content(), nil).Words() + ">")
		}
	}
	return all.String()
}

func (r *Reader) sameText(a, b ir.Anchor) bool {
	return r.doc.TextIn(xmlscan.Between(a, b), nil) != tei.Something
}

// within finds a nested entry's lemma in the outer one's: by counting if that quotes the text in
// full, else where the words occur once.
func (r *Reader) within(outer *ir.Entry, app tei.Node) (span, bool) {
	d := r.doc
	if outer.Agreement == lemma.Same && d.Quotes(outer.Lemma) {
		return r.counterpart(outer, d.El(app).Span())
	}
	text, quote := lemma.Read(d, outer.Range(), nil), lemma.NewQuote(d, d.El(app).Span(), nil)
	hits := text.Search(quote, lemma.In(text.All()), lemma.Whole)
	if quote.Words() == "" || hits.Len() != 1 {
		return span{}, false
	}
	return text.Span(text.Fit(quote, hits.At(0), hits.Verdict).Range), true
}
