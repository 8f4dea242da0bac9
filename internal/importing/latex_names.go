package importing

import "strings"

// pairs reads "name=letters", with spaces between the pairs.
func pairs(list string) map[string]string {
	all := map[string]string{}
	for pair := range strings.FieldsSeq(list) {
		name, letters, _ := strings.Cut(pair, "=")
		all[name] = letters
	}
	return all
}

var symbols = pairs(`dots=… ldots=… textellipsis=… cdots=… %=% &=& #=# $=$ _=_ {={ }=} |=‖ textbackslash=\ backslash=\
	textasciitilde=~ textasciicircum=^ textunderscore=_ textbraceleft={ textbraceright=} textless=< textgreater=>
	textbar=| vert=| mid=| Vert=‖ parallel=‖ textbardbl=‖ lbrack=[ rbrack=] rbracket=] textquotesingle=' textquotedbl="
	textquoteleft=‘ textquoteright=’ textquotedblleft=“ textquotedblright=” lq=‘ rq=’ glqq=„ grqq=“ og=« fg=»
	guillemotleft=« guillemotright=» guillemetleft=« guillemetright=» textendash=– textemdash=— slash=/
	dag=† textdagger=† dagger=† ddag=‡ S=§ P=¶ div=÷ textdiv=÷ sim=~ simeq=≃ approx=≈ times=× pm=± circ=° textdegree=°
	bullet=• textbullet=• cdot=· textperiodcentered=· ast=* star=* textasteriskcentered=* prime=′ emptyset=∅
	langle=⟨ rangle=⟩ textlangle=⟨ textrangle=⟩ ulcorner=⌜ urcorner=⌝ lceil=⌈ rceil=⌉ lfloor=⌊ rfloor=⌋
	llbracket=⟦ rrbracket=⟧ textlbrackdbl=⟦ textrbrackdbl=⟧ leftarrow=← rightarrow=→ to=→ sqcup=⊔ aleph=ℵ
	ae=æ AE=Æ oe=œ OE=Œ o=ø O=Ø aa=å AA=Å ss=ß l=ł L=Ł i=ı j=ȷ th=þ TH=Þ dh=ð DH=Ð TeX=TeX LaTeX=LaTeX
	alpha=α beta=β gamma=γ delta=δ epsilon=ε varepsilon=ε zeta=ζ eta=η theta=θ vartheta=ϑ iota=ι kappa=κ lambda=λ mu=μ
	nu=ν xi=ξ pi=π rho=ρ sigma=σ varsigma=ς tau=τ upsilon=υ phi=φ varphi=φ chi=χ psi=ψ omega=ω
	Gamma=Γ Delta=Δ Theta=Θ Lambda=Λ Xi=Ξ Pi=Π Sigma=Σ Phi=Φ Psi=Ψ Omega=Ω`)

var accents = pairs("'=\u0301 `=\u0300 ^=\u0302 \"=\u0308 ~=\u0303 .=\u0307 u=\u0306 v=\u030C H=\u030B c=\u0327 " +
	"d=\u0323 b=\u0331 k=\u0328 r=\u030A macron=\u0304")

// restyle is what a macro does to the style of its argument or, if it lasts, of the rest of its group.
type restyle struct {
	add, remove, toggle style
	lasts               bool
}

func (r restyle) of(s style) style { return s.with(r.add)&^r.remove ^ r.toggle }

var restyles = table(map[string]restyle{
	"textit textsl mathit teiitalic":       {add: italic},
	"emph":                                 {toggle: italic},
	"textup textnormal":                    {remove: italic},
	"textsuperscript up teiraised teihand": {add: raised},
	"teiordinal":                           {add: raised},
	"it itshape sl slshape":                {add: italic, lasts: true},
	"em":                                   {toggle: italic, lasts: true},
	"rm upshape normalfont":                {remove: italic, lasts: true},
	"teiquoted":                            {add: asQuoted},
	"teisigla":                             {add: asSigla},
	"teiterm":                              {add: asTerm},
	"teiauthorities":                       {add: asName},
	"teigap":                               {add: lost},
	"teiunclear":                           {add: unclear},
	"teirejected":                          {add: asSign},
	"teiremark teinested":                  {add: asRemark},
})

// layout has the macros that add no words, by what is passed over after them: a star and an option,
// which any may have; m, an argument; l, a length. A space first means that they part words.
// The arguments that are not passed over are text, as that of \textbf is.
var layout = table(map[string]string{
	`relax protect noindent indent leavevmode unskip ignorespaces nobreak allowbreak - / @ ! makeatletter
	makeatother centering raggedright raggedleft sloppy fussy frenchspacing maketitle tableofcontents begingroup
	endgroup long global tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge bf sc sf tt
	bfseries scshape sffamily rmfamily mdseries ttfamily selectfont textbf textsc textsf texttt textrm textmd
	textsubscript underline uline mbox hbox text ensuremath scriptstyle scriptscriptstyle cal mathrm mathbf
	mathcal mathfrak overline textgreek textlatin textenglish textsanskrit textarabic texthebrew textfrench
	textgerman fi iftrue RL LR MakeUppercase sameword autopar numberpstarttrue numberpstartfalse numberlinetrue
	numberlinefalse startlock endlock startsub endsub skipnumbering hidenumbering Pages Columns printindex
	theendnotes nolinebreak nopagebreak strut null teiprose teirtl teiltr teispace teibold teicapitals
	teioverline teilowered teilabel teistage teikeep teileftward teirightward`: "",
	`label edlabelS edlabelE applabel index sindex edindex linenum pagestyle thispagestyle markright color
	textcolor colorbox selectlanguage foreignlanguage textlang vspace phantom hphantom vphantom raisebox href
	includegraphics lineation linenummargin sidenotemargin firstlinenum linenumincrement setstanzaindents
	advanceline setlinenum stanzaindent fancyhead fancyfoot author date nocite doendnotes ref pageref edpageref
	edlineref lineref hyphenation teimarked teiunmarked teipassage teilanguage teistanza teiindent
	teirunningtitle`: "m",
	"markboth setlength addtolength setcounter addtocounter fontsize rule teiat": "mm",
	"addcontentsline teirepeats": "mmm",
	`kern hsize rightskip leftskip parindent parskip looseness hangindent hangafter penalty baselineskip
	spaceskip lineskip`: "l",
	`, ; : quad qquad enspace enskip thinspace space nobreakspace hfill hfil vfill linebreak pagebreak newpage
	clearpage cleardoublepage bigskip medskip smallskip bigbreak medbreak smallbreak break item teicellend`: " ",
	"hspace teicaesura teicell": " m",
	"hskip vskip":               " l",
})
