package draft1990

import (
	"cmp"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// document writes the P5 frame round the text.
func (w *writer) document() {
	root := w.El(xmlscan.Root)
	w.prolog(root.Start)
	w.mark(root.Start)
	w.write(`<TEI xmlns="`, tei.Namespace, `"`)
	isFrame := w.Local(xmlscan.Root) == "teidoc" || w.Local(xmlscan.Root) == "TEI.1" || w.header != tei.None
	if isFrame {
		w.attributes(xmlscan.Root, false)
	}
	w.write(">")
	w.teiHeader()
	w.write("<text>")
	hasBody := w.first("body") != tei.None
	if !hasBody {
		w.write("<body>")
	}
	if isFrame {
		w.content(root.Content())
	} else {
		w.element(xmlscan.Root)
	}
	if !hasBody {
		w.write("</body>")
	}
	if w.strays != nil {
		w.write("<back>")
		w.strayList()
		w.write("</back>")
	}
	w.write("</text></TEI>")
	w.copy(tei.Span{Start: root.End, End: w.All().End})
}

// prolog keeps the DOCTYPE only for the sake of its entities: the draft's DTD does not describe P5.
func (w *writer) prolog(end tei.Offset) {
	if w.Doctype.Empty() {
		w.copy(tei.Span{End: end})
		return
	}
	w.copy(tei.Span{End: w.Doctype.Start})
	after := w.SpaceAfter(w.Doctype.End).End
	if len(w.EntityUses) > 0 {
		doctype := w.Raw(w.Doctype)
		name := strings.FieldsFunc(doctype[len("<!DOCTYPE"):], func(r rune) bool { return r <= ' ' || r == '[' || r == '>' })[0]
		w.write("<!DOCTYPE", strings.Replace(doctype[len("<!DOCTYPE"):], name, "TEI", 1))
		after = w.Doctype.End
	}
	w.copy(tei.Span{Start: after, End: end})
}

// teiHeader keeps the draft's own header in xenoData, since P5 has no use for its elements.
func (w *writer) teiHeader() {
	title := ""
	if n := w.first("title"); n != tei.None && w.header != tei.None && w.Holds(w.header, n) {
		title = w.plain(w.El(n).Content(), nil)
	}
	w.write("<teiHeader><fileDesc><titleStmt><title>", cmp.Or(title, "Untitled"), "</title></titleStmt>",
		"<publicationStmt><p>Translated from the markup of the 1990 draft of the TEI Guidelines.</p></publicationStmt>",
		"<sourceDesc>", w.sigla.description(), "</sourceDesc></fileDesc>",
		`<encodingDesc><variantEncoding method="`, w.linking.Declared(), `" location="internal"/></encodingDesc>`)
	if w.header != tei.None {
		w.write(`<xenoData><draft xmlns="urn:x-teiconv:1990-draft">`)
		w.copy(w.El(w.header).Span())
		w.write("</draft></xenoData>")
	}
	w.write("</teiHeader>")
}

// strayList gathers the entries whose lemmata were not found, so that they are not taken for text.
func (w *writer) strayList() {
	strays := w.strays
	w.strays = nil
	w.write(`<div type="apparatus"><listApp>`)
	for _, e := range strays {
		links := ""
		if anchor := w.anchors[e]; anchor != "" {
			links = xmlscan.FormatAttr("corresp", "#"+anchor)
			w.findings.Add(tei.Offset(w.out.Len()), diag.LemmaNotFound, "lemma "+diag.Quote(w.written(w.lemma(e.app), true, tei.None))+
				" is not next to the point where its entry is attached; correct it, or write it in full")
		}
		w.entry(e, links)
	}
	w.write("</listApp></div>")
}
