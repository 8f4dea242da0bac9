package ir_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

func TestAnswersAndCells(t *testing.T) {
	ed := readEdition(t, withWitnesses(`<app><lem>a <app><lem>red</lem><rdg wit="#A">blue</rdg></app></lem>`+
		`<rdg wit="#fam">one <app><lem>grey</lem><rdg wit="#D">gray</rdg></app></rdg></app> `+
		`<app><lem>big <lacunaStart wit="#B"/>kite</lem></app> <app><lem>flew</lem></app>`))
	entries := slices.Collect(ed.All())
	for _, c := range []struct {
		entry int
		who   string
		want  ir.Answer
		words string
	}{
		{0, "A", ir.Answer{Standing: ir.HasLemma}, "a blue"},
		{0, "D", ir.Answer{Standing: ir.HasReading, Named: ir.ThroughGroup}, "one gray"},
		{1, "A", ir.Answer{Standing: ir.Unconcerned}, ir.Gap},
		{1, "C", ir.Answer{Standing: ir.HasLemma}, "grey"},
		{2, "A", ir.Answer{Standing: ir.HasReading, Named: ir.Itself}, "blue"},
		{2, "C", ir.Answer{Standing: ir.Unconcerned}, ir.Gap},
		{3, "B", ir.Answer{Standing: ir.HasLemma, Partly: true}, "big " + ir.Gap},
		{4, "B", ir.Answer{Standing: ir.NotExtant}, ir.Gap},
	} {
		e, who := entries[c.entry], whoIs(t, ed, c.who)
		got := ed.Reads(e, who)
		if got.Reading = nil; got != c.want {
			t.Errorf("%s at entry %d: got %+v, want %+v", c.who, c.entry, got, c.want)
		}
		if words := ed.TextAt(e, who); words != c.words {
			t.Errorf("%s at entry %d has %q, want %q", c.who, c.entry, words, c.words)
		}
	}
	if got := ed.Words(entries[0], 0, ir.Who{}) + "|" + ed.Words(entries[0], 1, ir.Who{}); got != "a red|one grey" {
		t.Errorf("the readings by themselves are %q", got)
	}
}

func TestDoubtsAreWarnedOf(t *testing.T) {
	for _, c := range []struct {
		body, who string
		want      diag.Code
	}{
		{`<app><lem>red</lem><rdg wit="#B"><ptr target="b.xml#w"/></rdg></app>`, "B", diag.PointerReading},
		{`<app><lem>red</lem><rdg wit="#B">post kite transp.</rdg></app>`, "B", diag.InstructionRead},
		{`<app><lem>red</lem><rdg wit="#B">(deest)</rdg></app>`, "B", diag.InstructionRead},
		{`<app><lem>nihil abest</lem><rdg wit="#B">nihil deest</rdg></app>`, "B", ""},
		{`<app><lem>red</lem><rdg wit="#B" copyOf="#gone"/></app>`, "B", diag.UnreadCopy},
		{`<app><lem wit="#A">red</lem><rdg wit="#B" copyOf="#gone"/></app>`, "A", ""},
		{`<app><lem>red</lem><rdg wit="#B" sameAs="#gone"> </rdg></app>`, "B", diag.UnreadCopy},
		{`<app><lem xml:id="l">red</lem><rdg wit="#B" copyOf="#l"><note>so</note></rdg></app>`, "B", diag.UnreadCopy},
		{`<app xml:id="u"><lem>red</lem></app><app><rdg wit="#B"><ref target="#u">[u]</ref></rdg></app>`, "B", diag.PointerReading},
		{`<app><lem wit="#A #B">a</lem></app><app><lem>red</lem><rdg wit="BC">blue</rdg></app>`, "B", diag.UncitedWitness},
		{`<app><lem wit="#A #B">a</lem></app><app><lem>red</lem><rdg wit="#B, #C">blue</rdg></app>`, "B", diag.UncitedWitness},
		{`<app><lem wit="#A #B">a</lem></app><app><lem>red</lem><rdg wit="BC">blue</rdg></app>`, "A", ""},
		{`<app><lem>red</lem><rdg wit="#C">blue</rdg></app>`, "fam", diag.DividedGroup},
		{`<app><lem>red</lem><rdg wit="#C #D">blue</rdg></app>`, "fam", ""},
		{`<app><lem>red</lem><rdg wit="#B">blue</rdg></app>`, "C", diag.UncitedWitness},
		{`<app><lem wit="#A">red</lem><rdg>blue</rdg><wit>B aut fortasse alius</wit></app><app><lem wit="#A #B">kite</lem></app><app><lem wit="#A">a</lem></app><app><lem wit="#A">b</lem></app>`, "B", diag.UncitedWitness},
		{`<app><lem>red</lem><rdg wit="#fam">blue</rdg></app>`, "C", ""},
	} {
		ed := readEdition(t, withWitnesses(c.body))
		who := whoIs(t, ed, c.who)
		ed.WarnOfDoubts(who)
		ed.WarnOfSilence([]*tei.WitnessInfo{who.Witness}, who.State)
		var got diag.Code
		for _, finding := range ed.Findings {
			got += finding.Code
		}
		if got != c.want {
			t.Errorf("%s in %s: got %q, want %q", c.who, c.body, got, c.want)
		}
	}
}

func TestCopiesDoNotMultiplyWithoutEnd(t *testing.T) {
	body, id := `<seg xml:id="s">kite</seg>`, "s"
	for range 30 {
		body += `<seg xml:id="` + id + `s">` + strings.Repeat(`<seg copyOf="#`+id+`"/>`, 4) + `</seg>`
		id += "s"
	}
	ed := readEdition(t, withWitnesses(body))
	if text := ed.Text(ir.Who{}); len(text) > 100*len(body) || len(ed.Findings) == 0 {
		t.Errorf("%d bytes, and %d warnings", len(text), len(ed.Findings))
	}
}

// A roll indexes the readings by the 64 bits of a word.
func TestRollOfManyReadings(t *testing.T) {
	for _, count := range []int{64, 65, 129, 200} {
		readings := ""
		for i := range count {
			readings += fmt.Sprintf(`<rdg wit="#m%03d">word%[1]d</rdg>`, i)
		}
		ed := readEdition(t, withWitnesses("<app>"+readings+"</app>"))
		roll := ed.Roll(ed.Entries[0], ir.Usual)
		for i := range count {
			if got := roll.Of(whoIs(t, ed, fmt.Sprintf("m%03d", i)).Witness); got.Index != i || got.Named != ir.Itself {
				t.Errorf("of %d readings, the witness of number %d has %+v", count, i, got)
			}
		}
	}
}
