package tei_test

import (
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/tei"
)

func TestLayerOfEachSuffix(t *testing.T) {
	for layer, sigla := range map[tei.Layer]string{
		tei.Uncorrected: "B* Bac Ba.c. B-ac B_ac B(ac) B1 B¹ B*vid 01* 01*V",
		tei.Corrected:   "Bc Bpc Bp.c. Bcorr Bᶜ B2 B² B^2 Bc2 01C 01C2 01C*",
		tei.Qualified:   "Bvid Btxt B? 01V",
		tei.Aside:       "Bmg Bmarg B2mg Bsl Bγρ 01S 01supp",
		tei.Whole:       "BA BC Br Bar Bx Beck 011 B12",
	} {
		for siglum := range strings.FieldsSeq(sigla) {
			w := open(t, edition(witnesses("B 01"), citing(siglum)), tei.Context{}).Witnesses().Lookup(tei.Siglum(siglum))
			same(t, "layer of "+siglum, w.Layer, layer)
			same(t, siglum+" has a manuscript", w.Manuscript != nil, layer != tei.Whole)
		}
	}
}

func TestHandsOfAManuscript(t *testing.T) {
	for _, c := range []struct{ name, header, cited, hands string }{
		{"in order", witnesses("B"), "Bmg B3 Bc B2 B*", "B* Bc B2 B3 Bmg"},
		{"the first corrector", witnesses("B"), "B2 B1 B*", "B* B1 B2"},
		{"a corrector's first state", witnesses("B"), "Bc Bc*", "Bc* Bc"},
		{"named only by its hands", "", "Bc B*", "B* Bc"},
		{"cited but not declared", "", "B B2", "B2"},
		{"declared as another manuscript", witnesses("B Bc B2"), "Bc B2", ""},
		{"declared beyond doubt", witnesses("B B* Bpc"), "B", "B* Bpc"},
		{"declared as a corrector", `<listWit><witness n="B"/><witness n="B2" type="corrector"/></listWit>`, "B", "B2"},
		{"declared with its manuscript", `<listWit><witness xml:id="B"/><witness xml:id="Bc" corresp="#B"/></listWit>`, "#B", "Bc"},
		{"a book", witnesses("B") + `<bibl xml:id="B2"/>`, "#B2", ""},
		{"one of a lettered series", witnesses("B"), "Ba Bb Bc", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			ms := open(t, edition(c.header, citing(c.cited)), tei.Context{}).Witnesses().Lookup("B")
			same(t, "hands", names(ms.Hands), c.hands)
			for _, hand := range ms.Hands {
				same(t, "manuscript of "+string(hand.Siglum), hand.Manuscript, ms)
			}
		})
	}
}

func TestNoManuscriptIsMadeUp(t *testing.T) {
	const cited = "F1 F2 Isaac Ovid Pc"
	same(t, "all", names(open(t, edition("", citing(cited)), tei.Context{}).Witnesses().All), cited)
}

func TestPrintedFormsCannotMakeHandsCircular(t *testing.T) {
	header := `<listWit><witness n="A*"><label>B</label></witness><witness n="B*"><label>A</label></witness></listWit>`
	for _, w := range open(t, edition(header, ""), tei.Context{}).Witnesses().All {
		same(t, string(w.Siglum)+" is a hand of a hand", w.Manuscript != nil && w.Manuscript.Manuscript != nil, false)
	}
}

func TestADoubtLeavesAHandItsLayer(t *testing.T) {
	ws := open(t, edition(witnesses("B"), citing("B1 B1(?) B2 B2?")), tei.Context{}).Witnesses()
	same(t, "B1(?)", ws.Lookup("B1(?)").Layer, tei.Uncorrected)
	same(t, "B2?", ws.Lookup("B2?").Layer, tei.Corrected)
}
