package importing

import (
	"html"
	"strings"
	"testing"
)

var understood = [][2]string{
	{"1 grey] old B : gray C", "{grey|B:old|C:gray}"},
	{"1 grey] A; old B, C", "{A:grey|B C:old}"},
	{"1 grey B] old A | gray C.", "{B:grey|A:old|C:gray}"},
	{"1 grey] old B, gray C", "{grey|B:old|C:gray}"},
	{"1 grey] old B gray C", "{grey|B:old|C:gray}"},
	{"1 grey] old B om. C", "{grey|B:old|C:}"},
	{"1 grey : old BC", "{grey|B C:old}"},
	{"1 grey AB : old, lame C", "{A B:grey|C:old, lame}"},
	{"1 grey] grey A : old B", "{A:grey|B:old}"},
	{"v. 1: grey\u00a0] old\u00a0B", "{grey|B:old}"},
	{"1 grey om. B", "{grey|B:}"},
	{"1 grey] B om.", "{grey|B:}"},
	{"1 grey] ÷ B; omitted in C", "{grey|B:|C:}"},
	{"1 grey] deest B", "{grey|B lac:}"},
	{"2 in … river] om. B", "{in the cold river|B:}"},
	{"1–2 stands ... cold] wades B", "|B:wades}"},
	{"1 grey] add. old B", "grey{|B: old} heron"},
	{"1 grey] + old B : om. C", "{grey|C:}{|B: old} heron"},
	{"1 grey] old praem. B", "The {|B:old }grey"},
	{"1 post grey add. old B", "grey{|B: old} heron"},
	{"1 post grey old add. B", "grey{|B: old} heron"},
	{"1 old ante grey add. B", "The {|B:old }grey"},
	{"1 post grey] old add. B : lame add. C", "grey{|B: old|C: lame} heron"},
	{"2 cold river] inv. B", "{cold river|B:river cold}"},
	{"2 the cold river] river the cold transp. B", "|B:river the cold}"},
	{"1 grey] iter. B", "{grey|B:grey grey}"},
	{"1 grey] del. B", "{grey|B:<del>grey</del>}"},
	{"1 grey] del. Smith", "{grey|Smith emendation:}"},
	{"1 grey] old B2 : gray C* : grim Aac", "{grey|B2:old|C*:gray|Aac:grim}"},
	{"1 grey] old B²C", "{grey|B2 C:old}"},
	{"1 grey] B p.c. : old B (a.c.)", "{Bpc:grey(p.c.)|Bac:old(a.c.)}"},
	{"1 grey] old in marg. B", "{grey|Bmg:old(in marg.)}"},
	{"1 grey] old B (sic) C (over an erasure)", "{grey|B C:old(B sic)(over an erasure)}"},
	{"1 grey] Smith : gray codd.", "{Smith:grey|A B C:gray(codd.)}"},
	{"1 grey] A : gray cett.", "{A:grey|B C:gray(cett.)}"},
	{"1 grey] em. : gray ABC", "{emendation:grey|A B C:gray}"},
	{"1 grey] great conj. van Dam 1901", "{grey|van_Dam_1901 conjecture:great}"},
	{"1 grey] gray B, corr. Smith", "{Smith emendation:grey|B:gray}"},
	{"4 the night] every night Smith", "{the night|Smith:every night}"},
	{"1 The grey] A gray B", "{The grey|B:A gray}"},
	{"1 grey] old <&> B", "{grey|B:old <&>}"},
	{"1 grey] old B || heron] crane C", "{grey|B:old} {heron|C:crane}"},
	{"1 grey] old B\nheron] crane C", "{grey|B:old} {heron|C:crane}"},
	{"1 her-] ir- B", "{her|B:ir}on"},
}

func TestWhatIsUnderstood(t *testing.T) {
	for _, c := range understood {
		t.Run(c[0], func(t *testing.T) {
			result := imported(t, ofList(poem, c[0]))
			if wantIn(t, result, c[1]); len(result.Warnings) > 0 {
				t.Error(result.Warnings)
			}
		})
	}
}

// Each of these could be taken for a reading that no witness has.
var misleading = []string{
	"the copyist of C seems to have hesitated here",
	"illegible in B", "faded in B", "old B and C", "old B, also C", "perhaps old B", "old? B", "cf. Virgil", "see Smith",
	"a colour that is often met with in Kent", "old B. Compare C", "old D B", "old B D", "old", "old B : gray",
	"fol. 12r B", "148va B", "spat. vac. B", "inc. B", "o. h. B", "-ay B", "old … lame B", "old B (olde C)",
	"old B heron] crane C", "old B 2 cold : cool C", "A : old B; heron A : crane C", "B old C gray", "B: old; C: gray",
	"add. B", "grey old add. B", "post heron transp. B", "transp. B", "old corr. B", "old B : C", "old (sic) lame B",
	"old post heron add. B", "Smith", "old B;; gray C", "old B (over an erasure", "",
}

func TestWhatIsNotUnderstoodIsKeptWordForWord(t *testing.T) {
	for _, rest := range misleading {
		t.Run(rest, func(t *testing.T) {
			result := imported(t, ofList(poem, "\n1 grey] "+rest))
			wantIn(t, result, "{grey(unread:"+strings.TrimSpace("grey] "+rest)+")}")
			if w := result.Warnings; result.Unread != 1 || len(w) != 1 || w[0].Line != 2 || w[0].File != "list.txt" {
				t.Errorf("%s: %v", result.Summary(), w)
			}
		})
	}
}

func TestSiglaThatAreWordsToo(t *testing.T) {
	for _, c := range []struct{ sigla, text, entry, want string }{
		{"a,b,d", "a good bird", "1 good] bad d", "{good|d:bad}"},
		{"a,b,d", "a good bird", "1 good] fine ab", "{good|a b:fine}"},
		{"a,b,d", "a good bird", "1 good] a fine b", "{good|b:a fine}"},
		{"A,C", "The bird. A fish.", "1 The] A C", "(unread:"},
		{"O,B", "O deus meus", "1 meus] mi O bone B", "(unread:"},
		{"1,13,33", "ho logos", "1 logos] nomos 13 33", "{logos|13 33:nomos}"},
		{"1,13,33", "ho logos", "1 logos] nomos 133", "(unread:"},
		{"Pa,Pb", "ho logos", "1 logos] nomos Va Pb", "(unread:"},
		{"B", "post hoc venit ante eum", "1 post hoc] om. B", "{post hoc|B:}"},
		{"B", "post hoc venit ante eum", "1 ante] post B", "{ante|B:post}"},
		{"B", "post hoc venit ante eum", "1 venit] nunc post venit B", "(unread:"},
		{"B", "post hoc venit ante eum", "1 venit] the same as B", "(unread:"},
		{"B", "ἐν ἀρχῇ ἦν", "1 ἀρχῇ] lectio dubia B", "(unread:"},
		{"B", "om vajra hum", "1 hum] om B", "{hum|B:om}"},
		{"B", "et tu et ego", "1 et²] ac B", "et tu {et|B:ac} ego"},
	} {
		request := ofList(c.text, c.entry)
		request.Sigla = named(c.sigla)
		wantIn(t, imported(t, request), c.want)
	}
}

func TestWhatHasNoPlaceStaysInAList(t *testing.T) {
	result := imported(t, ofList(poem, "a title\n9 owl] bat B\n1 owl] add. bat B\n2 a note on the whole line"))
	_, back, _ := strings.Cut(html.UnescapeString(string(result.XML)), "<back>")
	for _, want := range []string{">a title<", `<app loc="9"><lem>owl</lem><rdg wit="#B">bat</rdg>`, ">owl] add. bat B<"} {
		if !strings.Contains(back, want) {
			t.Errorf("no %s in %s", want, back)
		}
	}
	if wantIn(t, result, "river(unread:a note on the whole line)"); result.Unplaced != 3 || len(result.Warnings) != 4 {
		t.Errorf("%s: %v", result.Summary(), result.Warnings)
	}
}

func TestSiglaAreSuggested(t *testing.T) {
	request := ofList(poem, "1 grey] old Pa : gray Q\n2 cold] om. Pa\n2 river] weir Q Pa")
	request.Sigla = nil
	if _, err := Import(request); err == nil || !strings.Contains(err.Error(), "--sigla Pa,Q ") {
		t.Error(err)
	}
	request.Sigla = named("Pa")
	if w := imported(t, request).Warnings; len(w) == 0 || !strings.Contains(w[0].Message, "seem to cite Q;") {
		t.Error(w)
	}
}
