package ir_test

import "testing"

func TestWhichReadingIsAWitnesss(t *testing.T) {
	checkTexts(t, []textCase{
		{"the only unattributed reading", `<app><lem wit="#A">red</lem><rdg>blue</rdg></app>`, "A: red | B: blue"},
		{"source attributes", `<app><lem wit="#A">red</lem><rdg source="#Smith">blue</rdg></app>`, "B: red"},
		{"resp attributes", `<app><lem wit="#A">red</lem><rdg resp="#Smith">blue</rdg></app>`, "B: red"},
		{"a conjecture", `<app><lem wit="#A">red</lem><rdgGrp type="Conj."><rdg>blue</rdg></rdgGrp></app>`, "B: red"},
		{"no lem", `a <app><rdg wit="#A">red</rdg><rdg wit="#B">blue</rdg></app> kite`, "base: a red kite | C: a kite"},
		{"no lem, beside the text", `a <anchor xml:id="f"/>red<anchor xml:id="t"/><app from="#f" to="#t"><rdg>blue</rdg></app>`, "B: a red"},
		{"itself before its group", `<app><lem>red</lem><rdg wit="#fam">blue</rdg><rdg wit="#D">green</rdg></app>`, "C: blue | D: green | fam: blue"},
		{"a group by its members", `<app><lem>red</lem><rdg wit="#C #D">blue</rdg></app> <app><lem>kite</lem><rdg wit="#C">hawk</rdg></app>`, "fam: blue kite"},
		{"a group by its extant members", `<app><lem>red</lem><rdg wit="#C" type="lac"/><rdg wit="#D">blue</rdg></app>`, "fam: blue"},
		{"its own wit before its rdgGrp's", `<app><lem>red</lem><rdgGrp wit="#A #B"><rdg>blue</rdg><rdg wit="#B">blew</rdg></rdgGrp></app>`, "A: blue | B: blew"},
		{"a wit element after a note", `<app><lem wit="#A">red</lem><rdg>blue</rdg><note>faint</note><wit>B</wit></app>`, "B: blue | C: red"},
		{"a prefix whose pattern is XPath's", `<TEI><teiHeader><listWit><witness xml:id="A"/><witness xml:id="β"><bibl><abbr type="siglum">Ven.</abbr></bibl></witness></listWit>` +
			`<prefixDef ident="ms" matchPattern="(\i\c*)" replacementPattern="#$1"/></teiHeader>` +
			`<text><body><p><app><lem>red</lem><rdg wit="ms:β">blue</rdg></app></p></body></text></TEI>`, "β: blue | Ven.: blue"},
		{"an omission in words", `a <app><lem>red</lem><rdg wit="#A">om.</rdg><rdg wit="#B" type="om">om</rdg><rdg wit="#C">om</rdg></app>`, "A: a | B: a | C: a om"},
		{"in brackets, or by a sign", `a <app><lem>red</lem><rdg wit="#A">[om.]</rdg><rdg wit="#B">∅</rdg><rdg wit="#C">(lac.)</rdg></app>`, "A: a | B: a | C: a […]"},
		{"one witness", `<TEI><text><body><p><app><rdg>red</rdg><rdg>blue</rdg></app></p></body></text></TEI>`, "base: red"},
	})
}

func TestWhereAWitnessIsNotExtant(t *testing.T) {
	checkTexts(t, []textCase{
		{"typed", `a <app><lem>red</lem><rdg wit="#A" type="lacuna">Def.</rdg><rdg wit="#B" cause="damage"/><rdg wit="#C" cause="damage">r</rdg></app> kite`,
			"A: a […] kite | B: a […] kite | C: a r kite"},
		{"a gap", `a <app><lem>red</lem><rdg wit="#A"> <gap/> </rdg><rdg wit="#B"><gap reason="omitted"/></rdg></app> kite`, "A: a […] kite | B: a kite"},
		{"a lost base witness", `a <app><rdg wit="#A"><gap/></rdg><rdg wit="#B">red</rdg></app> kite`, "A: a […] kite | C: a kite"},
		{"undecided", `<app><lem>red</lem><rdg wit="#A">blue</rdg><witDetail wit="#fam" type="ambiguous"/></app> kite`, "D: […] kite"},
		{"a witDetail that points from outside", `<app><lem>a <app><lem xml:id="l">red</lem></app><witDetail wit="#B" type="lac" target="#l"/></lem></app> ` +
			`<app xml:id="k"><lem>kite</lem></app> flew<witDetail wit="#C" type="lac" target="#l #k"/>`, "A: a red kite flew | B: a […] kite flew | C: a […] flew"},
		{"in other words", `a <app><lem>red</lem><rdg wit="#A">lac.</rdg><rdg wit="#B" ana="#lacuna"/><rdg wit="#C"><damage/></rdg><rdg wit="#D" type="gap"/></app> kite`,
			"A: a […] kite | B: a […] kite | C: a […] kite | D: a […] kite"},
		{"too faded to read", `a <app><lem>red</lem><rdg wit="#A"><unclear reason="faded"/></rdg><rdg wit="#B"><unclear>rod</unclear></rdg></app> kite`, "A: a […] kite | B: a rod kite"},
		{"neighbours are one lacuna", `<app><lem>a</lem><rdg wit="#B" type="lac"/></app> <app><lem>red</lem><rdg wit="#B" type="lac"/></app> kite`, "B: […] kite"},
		{"an excerpt", `a <app><lem>red</lem><rdg wit="#B"><witStart/></rdg></app> <app><lem>kite</lem><rdg wit="#B">hawk</rdg><rdg wit="#B"><witEnd/></rdg></app> flew`,
			"B: […]red hawk[…]"},
		{"an end where there is no lem", `a <app><rdg wit="#A">red</rdg><rdg wit="#B"><witEnd/></rdg></app> kite`, "B: a […]"},
		{"an end before its last word", `a <app><lem>red</lem><rdg wit="#B"><witEnd/>blue</rdg></app> kite`, "B: a blue[…]"},
		{"a bare lacunaEnd", `a <app><rdg wit="#B"><lacunaStart/></rdg></app>red <app><rdg><lacunaEnd/></rdg></app>kite`, "A: a red kite | B: a […]kite"},
		{"an end and a start round an addition", `see <app><lem>a</lem><rdg wit="#B">the<witEnd/></rdg></app> <app><lem/><rdg wit="#A">red</rdg></app> <app><lem>kite</lem><rdg wit="#B"><witStart/>hawk</rdg></app>`, "B: see the[…]hawk"},
		{"a space before a hole in the leaf", `red <space/><lb break="no"/>kite, ha<space/> <lb break="no"/>wk`, "A: red kite, hawk"},
		{"bounds of nobody", `a <app><rdg><witStart/></rdg></app>red<app><rdg><witEnd/></rdg></app> kite`, "A: a red kite"},
		{"a mark in a lemma that it lacks", `<app><lem>a <app><lem>red</lem><rdg wit="#B"><witEnd/></rdg></app></lem><rdg wit="#B">one</rdg></app> kite`, "B: one[…]"},
		{"a lemma that seems to hold only a mark", `<app><lem wit="#B"><app><lem/><rdg wit="#B">red</rdg></app><lacunaStart/></lem></app> kite`, "A: kite | B: red[…]"},
		{"a split entry", `<anchor xml:id="a"/>one <anchor xml:id="b"/>red<anchor xml:id="c"/> kite<anchor xml:id="d"/> flew` +
			`<app from="#a" to="#c"><rdg wit="#A">no</rdg></app>` +
			`<app from="#b" to="#d"><rdg wit="#B"><witStart/></rdg><rdg wit="#C"><gap/></rdg><witDetail wit="#D" type="lac"/></app>`,
			"B: […]red kite flew | C: one […] flew | D: one […] flew"},
		{"a whole verse", `<ab><app n="1"><lem>Whole verse</lem><rdg type="lac" wit="#B">Def.</rdg></app><app n="1"><lem>red</lem><rdg n="a" wit="#A">red</rdg></app><app n="1"><lem>kite</lem></app></ab>` +
			`<ab><app n="2"><lem>flew</lem></app></ab>`, "A: red kite flew | B: […] flew"},
	})
}

func TestStatesAndHands(t *testing.T) {
	checkTexts(t, []textCase{
		{"subst", "<app><lem>red</lem><rdg wit='#B'>gr<subst>\n<del>a</del>\n<add hand='#h2'>e</add>\n</subst>y</rdg></app>",
			"B: grey | B first: gray | B last: grey | B by h1: gray | B by h2: grey"},
		{"corrections of corrections", `a <del hand="#h2">red</del><add hand="#h2"><del hand="#h3">blue</del></add><add hand="#h3">grey</add> <restore><del>kite</del></restore>`,
			"A first: a red kite | A by h2: a blue kite | A: a grey kite | A all: a redbluegrey kite"},
		{"spans", `a <delSpan spanTo="#x"/>big <app><lem>red</lem><rdg wit="#B">blue</rdg></app> <anchor xml:id="x"/>kite`, "B: a kite | B first: a big blue kite"},
		{"the editor's deletion", `a <del resp="#ed">red</del> kite`, "base: a kite | A: a red kite"},
		{"choice", `<choice><corr>red</corr> <sic>rde</sic></choice>`, "base: rde | A last: rde | A all: red rde"},
		{"a choice with an entry for its source", `<choice><corr>red</corr><sic><app><lem/><rdg wit="#B">rde</rdg></app></sic></choice>`, "base: red | B: rde"},
		{"typed", `<app><lem>red</lem><rdg wit="#B" type="ante corr.">bleu</rdg><rdg wit="#B">blue</rdg></app>`, "B: blue | B first: bleu | B all: bleu blue"},
		{"by witDetail", `<app><lem wit="#B">red</lem><witDetail wit="#B" type="pc"/><rdg wit="#A #B">rde</rdg><witDetail wit="#B" type="ac"/></app>`,
			"B: red | B first: rde | A last: rde | B all: rde red"},
		{"by the words of a witDetail", `<app><lem>red</lem><rdg wit="#B">bleu</rdg><witDetail wit="#B">a. c.</witDetail><rdg wit="#B">blue</rdg></app>`, "B: blue | B first: bleu"},
		{"varSeq from nought", `<app><lem>red</lem><rdg wit="#B" varSeq="1">blue</rdg><rdg wit="#B" varSeq="0">bleu</rdg></app>`, "B first: bleu | B last: blue"},
		{"a doubt leaves a hand its layer", `<app><lem>red</lem><rdg wit="B1(?)">rde</rdg></app> <app><lem>kite</lem><rdg wit="B2(?)">hawk</rdg></app>`, "B first: rde kite | B last: red hawk"},
		{"a hand declared inside its witness", `<TEI><teiHeader><listWit><witness xml:id="A"/><witness xml:id="N"><listWit><witness xml:id="N2"/></listWit></witness></listWit></teiHeader>` +
			`<text><body><p><app><lem>red</lem><rdg wit="#N" type="ac">bleu</rdg><rdg wit="#N2" type="pc">blue</rdg></app></p></body></text></TEI>`, "N: bleu | N last: blue | N2: blue"},
		{"only before correction", `<app><lem>red</lem><rdg wit="#B" type="ac">rde</rdg></app>`, "B: rde | B last: red | B all: rde red"},
		{"a later hand beside the text", `<anchor xml:id="f"/>red<anchor xml:id="t"/><app from="#f" to="#t"><rdg wit="#B" hand="#m2">blue</rdg></app>`, "B first: red | B all: red blue"},
		{"what it is cited for", `<app><lem>a</lem><rdg wit="#B">rde</rdg><witDetail wit="#B" type="correction-original"/><rdg wit="#B">red</rdg></app>`, "B: rde | B last: red"},
		{"varSeq that only numbers", `<app><lem>red</lem><rdg wit="#A" varSeq="1">blue</rdg><rdg wit="#B" varSeq="2">grey</rdg></app>`, "A last: blue | B first: grey"},
		{"correctors", `<app><lem>red</lem><rdg wit="B*">blue</rdg><rdg wit="Bc2">grey</rdg></app> <app><lem>kite</lem><rdg wit="Bc1">hawk</rdg></app>`,
			"B*: blue kite | Bc1: blue hawk | Bc2: grey hawk | B first: blue kite | B: grey hawk"},
		{"a hand in its manuscript's reading", `<app><lem wit="Bc">a</lem><rdg wit="B*">one</rdg></app> <app><lem>red</lem><rdg wit="B"><del>blue</del><add>grey</add></rdg></app>`,
			"B*: one blue | Bc: a grey"},
		{"the margin", `<app><lem>red</lem><rdg wit="Bmg">blue</rdg></app>`, "B: red | B last: red | Bmg: blue"},
		{"hands where there is no lem", `<app><rdg wit="A">red</rdg><rdg wit="Bc">blue</rdg></app>`, "B: blue | B first: red"},
		{"states without sigla", `<app><lem><add>red</add></lem><rdg><del>blue</del></rdg></app>`, "A: red | A first: blue | base first: blue"},
	})
}

func TestCopiesAndLinks(t *testing.T) {
	checkTexts(t, []textCase{
		{"a copy has the entries of its original", `<lg><app><lem><l xml:id="l">a <app><lem>red</lem><rdg wit="#B">blue</rdg></app></l></lem><rdg wit="#B"/></app><l>kite</l>` +
			`<app><lem/><rdg wit="#B"><l sameAs="#l"/></rdg></app></lg>`, "A: a red kite | B: kite a blue"},
		{"all the lines of a stanza transposed", `<lg><app><lem><l xml:id="a">red</l><l xml:id="b">kite</l></lem><rdg wit="#B"><l copyOf="#b"/><l copyOf="#a"/></rdg></app></lg>`,
			"A: red kite | B: kite red"},
		{"a copy with a comment", `<app><lem>red</lem><rdg wit="#A" xml:id="r">blue</rdg><rdg wit="#B" copyOf="#r"> <!-- so --> </rdg></app>`, "B: blue"},
		{"a reading of another entry", `<app><lem xml:id="x">red</lem><rdg xml:id="y" wit="#A">blue</rdg></app> <app><lem>kite</lem><rdg wit="#B" copyOf="#x"/><rdg wit="#C" copyOf="#y"/></app>`,
			"B: red red | C: red blue"},
		{"a base reading that is a copy", `<seg xml:id="x">red</seg> <app><rdg wit="#A" copyOf="#x"/><rdg wit="#B">kite</rdg></app>`, "A: red red | C: red"},
		{"sameAs beside words", `<seg xml:id="x">red</seg> <app><lem sameAs="#x">kite</lem></app>`, "A: red kite"},
		{"a circle", `<seg xml:id="x">a <seg copyOf="#x"/></seg>`, "A: a a"},
		{"require", `<app><lem>a</lem><rdg wit="#B" require="#r">two</rdg></app> <app><lem>kite</lem><rdg xml:id="r">kites</rdg></app>`, "A: a kite | B: two kites"},
		{"exclude leaves one", `<app><lem>a</lem><rdg wit="#B" exclude="#l">two</rdg></app> <app><lem xml:id="l">kite</lem><rdg>kites</rdg></app>`, "A: a kite | B: two kites"},
		{"exclude leaves none", `<app xml:id="x"><lem>red </lem></app>kite<app exclude="#x"><rdg wit="#B"> red</rdg></app>`, "A: red kite | B: kite red"},
		{"a transposition of nobody's", `<app xml:id="x"><lem>red </lem></app>kite<app exclude="#x"><rdg> red</rdg></app>`, "A: red kite | base: red kite"},
	})
}

func TestWords(t *testing.T) {
	checkTexts(t, []textCase{
		{"no lb is marked", "ki<lb/>te", "A: kite"},
		{"some are", "a<lb/>ki \n<lb break='no'/> te fl<lb edRef='#B'/>ew", "A: a kite flew"},
		{"w", `<w>a</w><app><lem><w>red</w></lem><rdg wit="#B"><w>blue</w></rdg></app><pc>,</pc><w part="I">ki</w><w part="F">te</w>`, "B: a blue, kite"},
		{"Chinese", "<w>山</w><w>上</w>，\n有 雲\nkite", "A: 山上，有 雲 kite"},
		{"glyphs", `<g ref="#per"/> <g ref="#x">et</g>`, "A: {per} et"},
		{"a label and a stage direction", `<label>M.</label>Look<stage>Exit</stage><stage>Rain</stage>, (<stage>aside</stage>)`, "A: M. Look Exit Rain, (aside)"},
		{"join", "<w join='right'>l'</w>\n<w>eau</w>\n<pc join='left'>,</pc>\n<w>si</w>\n<pc>!</pc>", "A: l'eau, si !"},
		{"caesura", `red<caesura/>kite`, "A: red kite"},
	})
}
