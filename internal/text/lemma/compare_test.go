package lemma

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

func open(t *testing.T, src string) *tei.Document {
	t.Helper()
	scanned, err := xmlscan.Scan(src)
	if err != nil {
		t.Fatal(err)
	}
	return tei.Open(scanned, tei.Context{})
}

func TestCompare(t *testing.T) {
	const choice = "<choice><sic>teh</sic><corr>the</corr></choice>"
	for want, pairs := range map[Verdict][][2]string{
		Same: {
			{"grey heron", "<hi>grey</hi>\n  heron<note>n</note>"}, {"a &amp; b", "a &#38; b"}, {"", " "},
			{"given", `gi <lb break="no"/>ven`}, {"dog came", "<l>dog</l><l>came</l>"},
		},
		Folded: {
			{"Grey", "grey,"}, {"café", "cafe\u0301"}, {"δ'", "δ᾽"}, {"ἀεὶ", "ἀεί"}, {"ιθαγενης", "ἰθαγενής"},
			{"[το]ῦ θ(εο)ῦ", "<supplied>το</supplied>ῦ θ<ex>εο</ex>ῦ"}, {"the", choice}, {"teh", choice}, {choice, "the"},
			{"°guard", "guard"}, {"-bright-", "bright"}, {"a b", "a <gap/> b"}, {"’", "'"}, {"et²", "et"},
		},
		Shortened: {
			{"long … north", "long way to the north"}, {"long ... way ... north", "long, long way north"},
			{"long — north", "long way north"}, {`long <gap reason="ellipsis"/> north`, "long way north"}, {"long …", "long way"},
			{"j.o.t.l.d.", "jumps over the lazy dog"}, {"Unwill.", "Unwillingly"}, {"the k. men", "the king's men"},
			{"°guard", "templeguard"}, {"tena … °hetutvāt ||", "tena ca pratikṣepahetutvāt ||"},
		},
		Different: {
			{"grey", "gray"}, {"mala", "māla"}, {"ἢ", "ἡ"}, {"its", "it's"}, {"grey", "grey heron"}, {"grey", ""}, {"", "grey"},
			{",", ";"}, {"long … north", "long way south"}, {"long … north", "a long way north"}, {"a … a", "a"},
			{"j.o.t.", "jumps over the dog"}, {"°guard", "the guard"}, {"…", "grey"}, {"天地", "天玄"}, {"x²", "x³"},
		},
	} {
		for _, pair := range pairs {
			doc := open(t, "<TEI><seg>"+pair[0]+"</seg><seg>"+pair[1]+"</seg></TEI>")
			if got := Compare(doc, doc.El(1).Content(), doc.El(doc.NextSibling(1)).Content()); got != want {
				t.Errorf("Compare(%q, %q) = %d, want %d", pair[0], pair[1], got, want)
			}
		}
	}
}

// TestCompareCorpus reads real double end-point entries, whose lemmata are often shortened.
func TestCompareCorpus(t *testing.T) {
	shared := os.Getenv("TEICONV_SHARED")
	if shared == "" {
		t.Skip("TEICONV_SHARED is not set")
	}
	files, _ := filepath.Glob(filepath.Join(shared, "corpus", "dep", "*", "*.xml"))
	var counts [Different + 1]int
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		doc := open(t, string(data))
		for _, app := range doc.Apps {
			from, to, _ := doc.Links(app.Node)
			first, last, lem := doc.Target(from), doc.Target(to), doc.Lemma(app.Node)
			if first == tei.None || last < first || lem == tei.None || NewQuote(doc, doc.El(lem).Content(), nil).Words() == "" {
				continue
			}
			text := tei.Span{Start: doc.El(first).Start, End: doc.El(last).End}
			verdict := Compare(doc, doc.El(lem).Content(), text)
			if counts[verdict]++; verdict == Different {
				t.Logf("%q is not %q", doc.Flatten(doc.El(lem).Content(), nil).Words(), doc.Flatten(text, nil).Words())
			}
		}
	}
	t.Logf("same, folded, shortened, different: %v", counts)
	// Some lemmata of these editions really are other words than their text: -v lists them.
	if counts[Shortened] == 0 || 10*counts[Different] > counts[Same]+counts[Folded]+counts[Shortened] {
		t.Error("more than one lemma in ten disagrees with its text, or none is shortened")
	}
}
