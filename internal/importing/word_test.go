package importing

import (
	"fmt"
	"strings"
	"testing"
)

// ofWord makes a Word file with a footnote at each *. In a note, italics stand between underscores.
func ofWord(t *testing.T, text string, notes ...string) Request {
	var document, footnotes strings.Builder
	for i, part := range strings.Split(text, "*") {
		fmt.Fprintf(&document, "<r><t>%s</t></r>", strings.ReplaceAll(part, "\n", "</t></r></p><p><r><t>"))
		if i == len(notes) {
			break
		}
		fmt.Fprintf(&document, `<r><footnoteReference id="%d"/></r>`, i)
		fmt.Fprintf(&footnotes, `<footnote id="%d"><p>`, i)
		for k, run := range strings.Split(notes[i], "_") {
			fmt.Fprintf(&footnotes, `<r><rPr><i val="%d"/></rPr><t>%s</t></r>`, k%2, run)
		}
		footnotes.WriteString("</p></footnote>")
	}
	data := zipped(t, "word/document.xml", "<document><p>"+document.String()+"</p></document>",
		"word/footnotes.xml", "<footnotes>"+footnotes.String()+"</footnotes>")
	return Request{Text: File{"edition.docx", data}, Sigla: named("A,B,C,a")}
}

func TestFootnotes(t *testing.T) {
	for _, c := range []struct{ text, note, want string }{
		{"very very* very old", "very] _om. B_", "very {very|B:} very"},
		{"in the cold river.* Then", "in … river] _om. B_", "{in the cold river|B:}. Then"},
		{"the cold* river runs", "cold river] weir _C_", "the {cold river|C:weir} runs"},
		{"the cold river runs.*", "cold] cool _C_ ‖ runs] ran _B_", "the {cold|C:cool} river {runs|B:ran}."},
		{"a bird* flies", "bird] a crane _a_", "{bird|a:a crane}"},
		{"a bird* flies", "bird] crane _Smith, van Dam_", "{bird|Smith_van_Dam:crane}"},
		{"a bird* flies", "_post_ bird _add._ now _B_", "bird{|B: now} flies"},
		{"a bird, a bird, a bird*", "bird] _Smith_ : word _AB_", "bird, a {Smith:bird|A B:word}"},
		{"a bird* flies", "Birds of _Kent_, as in B, fly low.", "bird(commentary:Birds of _Kent_, as in B, fly low.) flies"},
		{"a bird* flies", "bird] _vix legitur B_", "{bird(unread:bird] _vix legitur B_)}"},
		{"a bird* flies", "bird] crane _D_", "(unread:"},
		{"the birds,* flying", "bird _B_", "the {birds|B:bird}, flying"},
		{"a bird* flies", "bird _Smith_: word _codd._", "{Smith:bird|A B C a:word"},
		{"a bird* flies", "bird] word _ed. B_", "(unread:"},
		{"a bird* flies", "bird] crane a _codd._", "{bird|A B C a:crane a("},
		{"a bird* flies", "crane _B_", "bird(unread:crane _B_) flies"},
		{"an owl\na bird* flies", "owl] bat _B_", "bird(unread:owl] bat _B_) flies"},
		{"a bird, a bird flies*", "bird] bat _B_", "flies(unread:"},
	} {
		wantIn(t, imported(t, ofWord(t, c.text, c.note)), c.want)
	}
}

func TestAFootnotesNumberStandsForItsLine(t *testing.T) {
	w := imported(t, ofWord(t, "a bird* flies*", "bird] bat B", "flies] so B has it")).Warnings
	if len(w) != 1 || w[0].Line != 2 {
		t.Error(w)
	}
}
