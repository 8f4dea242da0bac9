// Package word writes an edition for Word, with each entry as a footnote. The book is package
// layout's, and the look is that of the styles in styles.go.
package word

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/teiconv/teiconv/internal/docx"
	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/report/printed/layout"
)

// book is what the parts of the document are written from. They do not change it.
type book struct {
	*layout.Book
	sigla         []layout.Item
	title, author string
	language      string             // of most of the text
	notes         []*layout.Footnote // in the order of their marks
}

// Write writes the document.
func Write(w io.Writer, laidOut *layout.Book) error {
	b := &book{
		Book: laidOut, sigla: laidOut.Sigla(), title: laidOut.Title("title"), author: laidOut.Title("author"),
		language: laidOut.MainLanguage(), notes: slices.Clone(laidOut.Footnotes),
	}
	slices.SortStableFunc(b.notes, func(x, y *layout.Footnote) int { return cmp.Compare(x.To, y.To) })
	return docx.Write(w, docx.Parts{
		Document: b.document, Footnotes: b.footnotes, Styles: b.styles, Header: b.header,
		Settings: func(out docx.Out) { out.Raw(settings) },
	})
}

const settings = `<w:footnotePr><w:footnote w:id="-1"/><w:footnote w:id="0"/></w:footnotePr><w:compat>` +
	`<w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/>` +
	`</w:compat>`

func (b *book) document(out docx.Out) {
	w := b.writer(out)
	out.Raw("<w:body>")
	w.list("Sigla", b.sigla)
	w.plainParagraph("Author", b.author, len(b.sigla) > 0)
	w.plainParagraph("Title", b.title, len(b.sigla) > 0 && b.author == "")
	marks := b.marks()
	for i := range b.Paragraphs {
		marks = w.paragraph(b.Paragraphs, i, marks)
	}
	w.list("Entries without a place in the text", b.Unplaced)
	if len(b.Paragraphs) == 0 || b.Paragraphs[len(b.Paragraphs)-1].Kind == layout.Row {
		out.Raw("<w:p/>") // Word wants one at the end
	}
	out.Raw(`<w:sectPr><w:headerReference w:type="default" r:id="` + docx.HeaderID + `"/>` +
		`<w:footnotePr><w:numRestart w:val="eachPage"/></w:footnotePr><w:pgSz w:w="11906" w:h="16838"/>` +
		`<w:pgMar w:top="1700" w:right="1870" w:bottom="1700" w:left="1870" ` +
		`w:header="850" w:footer="850" w:gutter="0"/>`)
	if b.InProse {
		out.Raw(`<w:lnNumType w:countBy="5" w:distance="280" w:restart="newPage"/>`)
	}
	out.Raw("</w:sectPr></w:body>")
}

// mark is where a lemma begins, or where a footnote is called.
type mark struct {
	at, id  int
	isStart bool
	ends    bool // a lemma
}

func (b *book) marks() (marks []mark) {
	for i, f := range b.notes {
		marks = append(marks, mark{at: f.To, id: i + 1, ends: f.From < f.To})
	}
	for i, f := range b.notes {
		if f.From < f.To {
			marks = append(marks, mark{at: f.From, id: i + 1, isStart: true})
		}
	}
	slices.SortStableFunc(marks, func(x, y mark) int { return cmp.Compare(x.at, y.at) })
	return marks
}

// mark puts a hidden bookmark round each lemma, by which a program can tell its very words.
func (w *writer) mark(m mark) {
	id := strconv.Itoa(m.id)
	if m.isStart {
		w.raw(`<w:bookmarkStart w:id="`, id, `" w:name="_lemma`, id, `"/>`)
		return
	}
	if m.ends {
		w.raw(`<w:bookmarkEnd w:id="`, id, `"/>`)
	}
	if w.afterMark {
		w.styled("FootnoteReference", ",") // or 1 and 2 would be 12
	}
	w.raw(`<w:r><w:rPr><w:rStyle w:val="FootnoteReference"/></w:rPr><w:footnoteReference w:id="`, id, `"/></w:r>`)
	w.afterMark = true
}

func (b *book) footnotes(out docx.Out) {
	w := b.writer(out)
	w.inFootnote = true
	for i, kind := range []string{"separator", "continuationSeparator"} {
		fmt.Fprintf(out, `<w:footnote w:type="%s" w:id="%d"><w:p><w:r><w:%[1]s/></w:r></w:p></w:footnote>`, kind, i-1)
	}
	for i, f := range b.notes {
		p := &b.Paragraphs[b.ParagraphAt(f.From)]
		w.raw(`<w:footnote w:id="`, strconv.Itoa(i+1), `">`)
		leftward := p.Leftward && (f.Entry != nil || printed.Leftward(layout.Plain(f.Note)) > 0)
		w.begin(seriesStyle(f.Series), "", leftward, p.Language)
		w.raw(`<w:r><w:rPr><w:rStyle w:val="FootnoteReference"/></w:rPr><w:footnoteRef/></w:r>`)
		w.write(" ")
		if e := f.Entry; e == nil {
			w.write(f.Note)
		} else {
			w.inLemma = true
			w.write(e.Head)
			if w.inLemma = false; e.Head != "" {
				w.write("] ")
			}
			w.write(e.Joined(layout.Between))
		}
		w.raw("</w:p></w:footnote>")
	}
}

func (b *book) header(out docx.Out) {
	w := b.writer(out)
	w.begin("Header", "", false, b.language)
	w.write(b.RunningTitle() + "\t")
	w.raw(`<w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple></w:p>`)
}
