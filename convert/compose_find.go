package convert

import (
	"errors"
	"strings"

	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/text/locate"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Quotation is words that a printed apparatus quotes from the text. Without words and without a
// qualifier it stands for all of its location.
type Quotation struct {
	draft.Citation
	Words []draft.Word
	Mark  tei.Offset // if not 0, where the mark of its footnote stands, which takes the place of the location
}

// Find looks for quotations in doc as for the lemmata of location references, and changes nothing.
// They should be in the order of their apparatus. Doc is the input, or what a pass has made of it.
func Find(in Input, doc *tei.Document, quotations []Quotation, guess bool) ([]locate.Result, error) {
	if len(quotations) == 0 {
		return nil, nil
	}
	text := doc.Member(xmlscan.Root, tei.Text)
	if text == tei.None || doc.El(text).SelfClosed() {
		return nil, errors.New("the file has no <text> in which to look for the lemmata")
	}
	// The list comes after all the words, so their offsets are the same with it and without.
	end := doc.El(text).InnerEnd
	listed, err := in.Reopen(doc.Src[:end]+listOf(quotations, doc, text)+doc.Src[end:], tei.NoMethod)
	if err != nil {
		return nil, err
	}
	var apps []tei.Node
	for _, app := range listed.Doc.Apps {
		if listed.Doc.El(app.Node).Start >= end && len(apps) < len(quotations) {
			apps = append(apps, app.Node)
		}
	}
	found := locate.NewText(listed.Doc, nil).Find(apps, locate.Options{Guess: guess})
	followMarks(listed.Doc, apps, quotations, found)
	return found, nil
}

func listOf(quotations []Quotation, doc *tei.Document, parent tei.Node) string {
	var list strings.Builder
	var text *locate.Text
	name := doc.SpellingIn(parent)
	inside := name.Inside()
	list.WriteString(name.Open("listApp", ""))
	for _, q := range quotations {
		if q.Mark > 0 {
			if text == nil {
				text = locate.NewText(doc, nil)
			}
			q.Location = text.Place(tei.Span{Start: q.Mark - 1, End: q.Mark})
		}
		content := inside.Leaf("note", "")
		if q.Words != nil || q.Qualifier != "" {
			content = inside.Open("lem", draft.Attributes("n", q.Qualifier)) + draft.Spell(q.Words, inside) +
				inside.Close("lem") + inside.Leaf("rdg", "")
		}
		list.WriteString(inside.Open("app", draft.Attributes("loc", q.Location)) + content + inside.Close("app"))
	}
	return list.String() + name.Close("listApp")
}

// followMarks prefers the words that a footnote's mark directly follows to any others in its paragraph.
func followMarks(doc *tei.Document, apps []tei.Node, quotations []Quotation, found []locate.Result) {
	var passage *lemma.Passage
	for i, q := range quotations {
		if q.Mark == 0 || q.Words == nil {
			continue
		}
		if passage == nil {
			passage = lemma.Read(doc, doc.El(xmlscan.Root).Content(), nil)
		}
		quote := lemma.NewQuote(doc, doc.El(doc.Lemma(apps[i])).Content(), nil)
		block := passage.Index(doc.El(doc.Enclosing(q.Mark)).Start)
		if hits := passage.EndingAt(quote, passage.Index(q.Mark), block); hits.Len() > 0 {
			fit := passage.Fit(quote, hits.At(hits.Len()-1), hits.Verdict)
			found[i] = locate.Result{Span: passage.Span(fit.Range), DropLead: fit.DropLead, DropTrail: fit.DropTrail}
		}
	}
}
