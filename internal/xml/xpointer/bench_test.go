package xpointer

import (
	"fmt"
	"strings"
	"testing"
)

// BenchmarkPointers resolves one pointer for each line of a document, with a new resolver each time.
func BenchmarkPointers(b *testing.B) {
	for _, shape := range [][2]string{
		{"id", "#l%d"},
		{"attribute", "#xpath(//l[@n='%d']/w[3])"},
		{"position", "#xpath(/TEI/text/body/div[2]/l[%d])"},
		{"xml-id", "#xpath(//*[@xml:id='l%d'])"},
		{"sibling", "#xpath(//lb[@n='%d']/following-sibling::hi[1])"},
		{"library", "#xpath(//l[@n='%d']/w[.='two'])"},
		{"string-range", "#string-range(p,%d0,5)"},
		{"string-index", "#string-index(p,%d0)"},
		{"milestone", "#match(//lb[@n='%d'],'mot.')"},
		{"match-index", "#match(p,'[λμ]όγος',%d)"},
		{"match-words", "#match(p,'mot%d;')"},
		{"match-patterns", "#match(p,'mot%d[;,]')"},
	} {
		for _, lines := range []int{2_000, 20_000} {
			b.Run(fmt.Sprintf("%s/%d", shape[0], lines), func(b *testing.B) { resolveAll(b, shape[1], lines) })
		}
	}
}

func resolveAll(b *testing.B, shape string, lines int) {
	var verse, prose strings.Builder
	var pointers []string
	for n := 1; n <= lines; n++ {
		fmt.Fprintf(&verse, `<l n="%d" xml:id="l%[1]d"><w>one</w> <w>two</w> <w>three</w></l>`, n)
		fmt.Fprintf(&prose, `<lb n="%d"/>mot%[1]d; <hi>λόγος</hi> `, n)
		pointers = append(pointers, fmt.Sprintf(shape, n))
	}
	doc := open(b, `<TEI><text><body><div><p xml:id="p">`+prose.String()+"</p></div><div>"+verse.String()+"</div></body></text></TEI>")
	for b.Loop() {
		r := NewResolver(doc)
		for _, pointer := range pointers {
			if _, err := r.Resolve(pointer); err != nil {
				b.Fatal(pointer, err)
			}
		}
	}
}
