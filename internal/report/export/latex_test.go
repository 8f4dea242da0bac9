package export_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/dev/testedition"
	"github.com/teiconv/teiconv/internal/report/export"
)

// typeset returns the text of the PDF, with its white space collapsed.
func typeset(t *testing.T, tex string, runs int) string {
	t.Helper()
	lualatex, pdftotext, dir := testedition.Program(t, "lualatex"), testedition.Program(t, "pdftotext"), t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "edition.tex"), []byte(tex), 0o600); err != nil {
		t.Fatal(err)
	}
	for range runs {
		command := exec.Command(lualatex, "-interaction=nonstopmode", "-halt-on-error", "edition")
		command.Dir = dir
		if log, err := command.Output(); err != nil || strings.Contains(string(log), "Missing character") {
			t.Fatalf("lualatex: %v\n%s", err, log)
		}
	}
	text, err := exec.Command(pdftotext, "-raw", filepath.Join(dir, "edition.pdf"), "-").Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Join(strings.Fields(string(text)), " ")
}

func TestThePrintedPage(t *testing.T) {
	t.Parallel()
	page := typeset(t, exported(t, string(testedition.Read(t, "testdata/print.xml")), "latex", export.Options{}), 3)
	letters := strings.NewReplacer(" ", "")
	for _, want := range []string{
		`Costs & \input{gains}`, "tit. Ferry] Ford C", "101 et2] aut Ωa", "102 οἴνοπα] ἠεροειδέα B_2", "102a bank waits",
		"102–102a πόντον the far / bank] shore Ωa far / bank waits] om. C", `103 burn] ⟦shine⟧ \~^^41 "--"/ C`,
		"1 coin2] fee C", "3 toll] tax C", "102a Added in the margin.", "oar] pole C", "Ωa The 100% copy.",
	} {
		// A PDF has no spaces of its own, and pdftotext has to guess them.
		if !strings.Contains(letters.Replace(page), letters.Replace(want)) {
			t.Errorf("the page lacks %q:\n%s", want, page)
		}
	}
}

func TestAPreambleOfTheLastReleaseTypesetsAFragment(t *testing.T) {
	t.Parallel()
	preamble := testedition.Read(t, "../../../cmd/teiconv/testdata/transcripts/print/saved-preamble.tex")
	options := export.Options{Fragment: true, Series: []string{"source"}}
	fragment := exported(t, string(testedition.Read(t, "testdata/book.xml")), "latex", options)
	// That preamble was saved from an edition in Latin letters, and has no font for others.
	fragment = strings.NewReplacer("אנפה", "", "לבנה", "white").Replace(fragment)
	page := strings.ReplaceAll(typeset(t, string(preamble)+`\begin{document}`+fragment+`\end{document}`, 2), " ", "")
	for _, want := range []string{"Inacell.", "9Pastor⟨ab⟩[tum]***", "7.2cantat]clamatAB", "7.2Maro4", "8.2miller]milletB"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q:\n%s", want, page)
		}
	}
}

func TestThePreambleNamesTheFontsThatItNeeds(t *testing.T) {
	tex := exported(t, edition("<p>白雲</p>"), "latex", export.Options{})
	if !strings.Contains(tex, `\teineeds{Noto Serif CJK TC}`) || strings.Contains(tex, "Noto Naskh") {
		t.Errorf("want the font for Chinese alone in\n%s", tex)
	}
}

func TestLaTeXSource(t *testing.T) {
	for _, c := range []struct{ name, body, want string }{
		{"a lemma", `<l n="1"><app><lem>a</lem><rdg wit="B">b</rdg></app></l>`, `\edtext{a}{\lemma{\teiquoted{a}}\Afootnote{\teiquoted{b} \teisigla{B}}}`},
		{"whole lines", `<app><lem><l n="1">a</l><l n="2">b</l></lem><rdg wit="B"/></app>`, `b\edlabel{e1-end}\endlock\pend`},
		{"an added line", `<l n="1">a</l><app><lem/><rdg wit="B"><l>b</l></rdg></app><l n="2">c</l>`, `a\edtext{}{\lemma{\teiterm{post} \teiquoted{a}}`},
		{"markup round a lemma", `<l><hi rend="italic">a <app><lem>b</lem><rdg wit="B"/></app></hi></l>`, `\teiitalic{a }\edtext{\teiitalic{b}}`},
		{"a note on another line", `<l n="1" xml:id="x">a</l><l n="2">b</l><note target="#x">So.</note>`, `\teiverse \edtext{}{\lemma{}\Bfootnote[nosep]{\teiremark{So.}}}a`},
		{"a note on what is not printed", `<l n="1">a<del xml:id="x">b</del><note target="#x">So.</note></l>`, `a\edtext{}{\lemma{}\Bfootnote[nosep]{\teiremark{So.}}}`},
		{"a bibliography", `<listBibl><bibl><abbr type="siglum">n</abbr>Brassicanus</bibl></listBibl>`, `n Brassicanus`},
		{"a transposed line", `<l n="1">a</l><l n="3">b</l>`, `\pstart\teimarked{3}`},
		{"a number that is no number", `<l n="1}\x">a</l>`, `\teimarked{1\}\textbackslash{}x}`},
		{"an inscription", `<ab><lb n="1"/>vi<lb n="2" break="no"/><app><lem>xit</lem><rdg wit="B"/></app></ab>`, `vi-\endlock\pend\allowbreak\teipassage{2}\nobreak\pstart\setline{2}`},
		{"a numbered paragraph", `<div n="2"><p n="4">a</p></div>`, `\teisection{2.4}a`},
		{"a language", `<p xml:lang="lat">a <foreign xml:lang="grc">b</foreign></p>`, `\teilanguage{latin}\pstart\teiprose a \teiitalic{{\teilanguage{ancientgreek}b}}`},
		{"prose", `<p>a</p>`, `\lineation{page}`},
		{"an entry that is too long for the others", `<l><app><lem>a</lem><rdg wit="B">` + strings.Repeat("long ", 500) + `</rdg></app></l>`, `\Bfootnote`},
		{"characters at which TeX stops", "<p>a&#x7F;&#xFFFD;</p>", `a\symbol{65533}\symbol{65533}`},
	} {
		tex := exported(t, edition(c.body), "latex", export.Options{Fragment: true})
		if tex = strings.NewReplacer("%\n  ", "", "\n", "").Replace(tex); !strings.Contains(tex, c.want) || strings.Contains(tex, `\documentclass`) {
			t.Errorf("%s: want %s in\n%s", c.name, c.want, tex)
		}
	}
}
