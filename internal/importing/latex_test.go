package importing

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/diag"
)

const oneEntry = ` \edtext{a}{\Afootnote{b B}}`

var inLaTeX = []struct{ preamble, paragraph, want string }{
	{"", `caf\'e na\"{\i}ve \d{s}a\ss{} 5\% ` + "``so''" + `---a~b\dots` + oneEntry, "café naïve ṣaß 5% “so”—a b…"},
	{"", "one% two\n   three \\index{x}\\textbf{f}our \\kern-1.5em five\\\\[2pt] \\noindent [six]" + oneEntry, "onethree four five [six]"},
	{"", `\iffalse } \fi \begin{comment} { \end{comment}\emph{a \emph{b}} {\it c}$^2$` + oneEntry, "_a_ b _c_^2_"},
	{"", `\Skt{a \foo{b}{c}} \om hum` + oneEntry, `a b c(macro:\om) hum`},
	{`\newcommand{\var}[3][B]{\edtext{#2}{\Afootnote{#3 #1}}}`, `\var{a}{b} \var[C]{c}{d}`, "{a|B:b} {c|C:d}"},
	{`\def\n#1{\Afootnote{#1}}\let\e=\edtext\def\msB{\emph{B}\xspace}\def\om{\emph{om.}}`, `\e{a}{\n{\om\msB}}`, "{a|B:}"},
	{`\let\old\emph\renewcommand{\emph}[1]{\old{#1}!}`, `\emph{a}` + oneEntry, "_a_!"},
	{`\newcommand{\two}[1]{\ifx#1x yes\else no\fi}`, `\two{a}` + oneEntry, "a {a"},
	{"", `\edtext{a}{\Afootnote{\A\C$^{2}$; b\B\textsuperscript{ac}}}`, "{A C2:a|Bac:b}"},
	{"", `\edtext{a}{\Afootnote{\emn; \textit{b | c} \B\ \sil}}`, `{emendation:a|B:b | c(\sil)}`},
	{"", `\edtext{a}{\myown{b B}}`, "{a|B:b}"},
	{"", `\edtext{a \edtext{b}{\Afootnote{x C}} c}{\lemma{a\dots c}\Afootnote{om. B}\Bfootnote{Cf. B 12, p. 4.}}`, "a {b|C:x} c"},
	{"", `\edtext{river.}{\lemma{river}\Afootnote{weir B}}`, "{river|B:weir}."},
	{"", `\edtext{cold river}{\lemma{c. r.}\Afootnote{weir B}}`, "{cold river|B:weir(lemma:c. r.)}"},
	{"", `\edtext{tasmā}{\lemma{tasmād}\Afootnote{tasmā B}}dvi`, "{tasmād|B:tasmā}vi"},
	{"", `nye\edtext{va}{\lemma{-eva}\Afootnote{-evaṁ B}} bhū`, "ny{eva|B:evaṁ} bhū"},
	{"", `\edtext{nuge dha}{\lemma{nuge dham}\Afootnote{nurodham B}} sarva`, "{nuge dha|B:nurodham(lemma:nuge dham)} sarva"},
	{`\NewDocumentCommand{\var}{m}{\edtext{}{\Dfootnote{#1}}}`, `a bird flies\var{1.2a bird\lem \A; word \B}`, "a {A:bird|B:word} flies"},
	{"", `\edtext{a}{\lemma{a]}\Afootnote{b B}}`, "{a|B:b}"},
	{"", `fish\edtext{;}{\lemma{fish;}\Afootnote{fish, B}} bird`, "{fish;|B:fish,} bird"},
	{"", `\edtext{fish,}{\lemma{fish,$^2$}\Afootnote{fishes B}}`, "{fish,|B:fishes}"},
	{"", `\edtext{millpond}{\lemma{-pond}\Afootnote{-race B}}`, "mill{pond|B:race}"},
	{"", `\edtext{bananas}{\lemma{-an-}\Afootnote{-on- B}}`, "{bananas(unread:"},
	{"", `\edtext{the cold river}{\lemma{cold}\Afootnote{cool B}}`, "{the cold river(unread:cool B)}"},
	{"", `fish\edtext{}{\lemma{}\Afootnote[nosep]{below \emph{post} fish B}},`, "fish{|B: below},"},
	{"", `fish, bird\edtext{}{\Afootnote{below \emph{post} fish B}}`, "fish, bird(unread:"},
	{"", `fish\edtext{}{\Afootnote{bird B}}`, "fish(unread:bird B)"},
	{"", `fish fish\edtext{}{\lemma{fish}\Afootnote{bird B}}`, "fish {fish|B:bird}"},
	{"", `\edlabel{a}\edtext{}{\xxref{a}{b}\lemma{x \dots\ z}\Afootnote{w B}}x y z\edlabel{b}`, "{x y z|B:w}"},
	{"", `a\footnote{a] b B} c\footnote{See \emph{d}.}\ledsidenote{12r}`, "{a|B:b} c(commentary:See _d_.)(margin:12r)"},
	{"", `\pend\section{One}\stanza a&b` + oneEntry + `\&\pstart c`, "<head>One</head> <lg> <l>a</l> <l>b {a|B:b}</l> </lg> c¶"},
}

func TestLaTeX(t *testing.T) {
	for _, c := range inLaTeX {
		wantIn(t, imported(t, ofLaTeX(c.preamble, c.paragraph)), c.want)
	}
}

func TestSeries(t *testing.T) {
	request := ofLaTeX("", `\edtext{a}{\Afootnote{b B}} \edtext{c}{\Bfootnote{d C}} \edtext{e}{\Cfootnote{B has it too.}}`)
	wantIn(t, imported(t, request), "{a|B:b} {c|C:d} {e(commentary:B has it too.)}")
	request.Series = []string{"B"}
	wantIn(t, imported(t, request), "{a(commentary:b B)} {c|C:d}")
	request.Series = []string{"D"}
	wantFailure(t, request, "edition.tex: ", diag.NoEntries)
}

func TestDamagedLaTeX(t *testing.T) {
	wantFailure(t, ofLaTeX("", "a\nb \\edtext{c}{\\Afootnote{d B}"), "edition.tex:5:13: ", diag.Unreadable)
	wantFailure(t, ofLaTeX("", "a}"), "edition.tex:4:2: ", diag.Unreadable)
	wantFailure(t, ofLaTeX("", strings.Repeat("{", 1000)), "edition.tex:4:", diag.Limit)
	doubling := `\def\a#1{#1#1}\def\b#1{\a{\a{\a{\a{#1}}}}}\def\x{\b{\b{\b{\b{\b{\b{\b{\b{\b{ha}}}}}}}}}}`
	for _, macros := range []string{`\def\x{\x}`, `\def\x{a\x\x}`, `\def\x{{\y}}\def\y{\emph{\x}}`, `\def\y#1{#1{#1}}\def\x{\y\y}`, doubling} {
		wantFailure(t, ofLaTeX(macros, `\x`), "edition.tex:4:1: ", diag.Limit)
	}
}

func TestOnlyFilesBelowTheEditionAreOpened(t *testing.T) {
	top := t.TempDir()
	folder := filepath.Join(top, "edition")
	for name, content := range map[string]string{
		"secret.tex": "secret", "edition/parts/one.tex": `\var{a}{b B} \var{c}{no}`, "edition/self.tex": `\input{self}`,
		"edition/own.sty": `\newcommand\var[2]{\edtext{#1}{\Afootnote{#2}}}`,
	} {
		path := filepath.Join(top, name)
		if os.MkdirAll(filepath.Dir(path), 0o777) != nil || os.WriteFile(path, []byte(content), 0o666) != nil {
			t.Fatal("cannot write ", path)
		}
	}
	_ = os.Symlink(filepath.Join(top, "secret.tex"), filepath.Join(folder, "link.tex")) // without it the file is just missing
	request := ofLaTeX(`\usepackage{reledmac,own}`, `\input{parts/one} \input ../secret \include{link} \input{`+filepath.ToSlash(top)+`/secret}`)
	request.Text.Path = filepath.Join(folder, "main.tex")
	result := imported(t, request)
	if got := body(result); got != "{a|B:b} {c(unread:no)}" || len(result.Warnings) != 4 || filepath.Base(result.Warnings[3].File) != "one.tex" {
		t.Error(got, result.Warnings)
	}
	request.Text.Data = []byte(`\pstart\input{self}`)
	wantFailure(t, request, filepath.Join(folder, "self.tex:1:1"), diag.Limit)
}
