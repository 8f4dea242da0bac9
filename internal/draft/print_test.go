package draft_test

import (
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

func TestEachWordHasItsRangeAndStaysText(t *testing.T) {
	words := []draft.Word{{Text: "a<b"}, {Text: "grey", Kind: draft.Italic}, {Text: "heron", Kind: draft.Italic}, {Text: ",", Joined: true}, {Text: "x\x00"}}
	d := draft.Draft{Title: "</title>", Blocks: []draft.Block{{Kind: draft.Line, Number: `1"`, Words: words}}}
	text, ranges := d.Text()
	if _, err := xmlscan.Scan(text); err != nil {
		t.Fatal(err)
	}
	if want := `<l n="1&quot;">a&lt;b <hi rend="italic">grey heron</hi>, x` + "\uFFFD</l>"; !strings.Contains(text, want) {
		t.Errorf("want %s in\n%s", want, text)
	}
	for want, entry := range map[string]draft.Entry{"a&lt;b": {To: 1}, "grey heron": {From: 1, To: 3}, "": {From: 2, To: 2}} {
		if at := entry.Range(ranges); text[at.Start:at.End] != want {
			t.Errorf("words %d to %d are %q, want %q", entry.From, entry.To, text[at.Start:at.End], want)
		}
	}
}

func TestBlocksStandWhereTEIAllowsThem(t *testing.T) {
	block := func(kind draft.BlockKind, word string) draft.Block {
		return draft.Block{Kind: kind, Words: []draft.Word{{Text: word}}}
	}
	chapter := draft.Block{Kind: draft.Division, Blocks: []draft.Block{block(draft.Heading, "One"), block(draft.Paragraph, "a"), block(draft.Heading, "More")}}
	text, _ := (&draft.Draft{Blocks: []draft.Block{chapter, block(draft.Paragraph, "b")}}).Text()
	const want = `<body> <div> <head>One</head> <p>a</p> <label type="heading">More</label> </div> <div> <p>b</p> </div> </body>`
	if got := strings.Join(strings.Fields(text), " "); !strings.Contains(got, want) {
		t.Errorf("want %s in\n%s", want, got)
	}
}
