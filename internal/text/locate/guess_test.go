package locate

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/fold"
)

// guesses counts the entries whose lem was deleted, by where --guess puts them.
type guesses struct{ entries, same, overlapping, elsewhere int }

// groupOf parts the editions that the rules for guessing were tuned on from those that were kept aside.
func groupOf(file string) string {
	switch name := filepath.Base(file); {
	case strings.HasPrefix(name, "DHARMA_INSVengi") && name < "DHARMA_INSVengiCalukya00040", name == "C.737.xml":
		return "inscriptions, tuned on"
	case strings.HasPrefix(name, "tlg"), strings.HasPrefix(name, "provisional"):
		return "books, kept aside"
	}
	return "inscriptions, kept aside"
}

// withoutLemmata turns each lem into a note of the same length, so that no position changes.
func withoutLemmata(doc *tei.Document, apps []tei.Node) string {
	src := []byte(doc.Src)
	for _, app := range apps {
		if lem := doc.Lemma(app); doc.Quotes(lem) {
			span := doc.El(lem).Span()
			copy(src[span.Start:], "<note"+strings.Repeat(" ", int(span.End-span.Start)-len("<note/>"))+"/>")
		}
	}
	return string(src)
}

// TestCorpusGuesses deletes the lem of every entry that is placed and has a reading, and sees where
// the readings alone lead. With -v it prints the table of docs/location-references.md.
func TestCorpusGuesses(t *testing.T) {
	groups := map[string]*guesses{"inscriptions, tuned on": {}, "inscriptions, kept aside": {}, "books, kept aside": {}}
	for _, file := range locatedFiles(t) {
		doc := open(t, readFile(t, file), tei.LOC)
		text, apps := NewText(doc, nil), entriesOf(doc)
		bare := open(t, withoutLemmata(doc, apps), tei.LOC)
		found, g := NewText(bare, nil).Find(entriesOf(bare), Options{Guess: true}), groups[groupOf(file)]
		for i, known := range text.Find(apps, Options{}) {
			if known.Code != "" || !doc.Quotes(doc.Lemma(apps[i])) || len(doc.Find(apps[i], tei.Rdg)) == 0 {
				continue
			}
			g.entries++
			was, is := text.passage.Range(known.Span), text.passage.Range(found[i].Span)
			switch {
			case found[i].Code != diag.GuessedLemma:
			case !was.Overlaps(is):
				g.elsewhere++
			case fold.Words(text.passage.Words(was)) == fold.Words(text.passage.Words(is)):
				g.same++
			default:
				g.overlapping++
			}
		}
	}
	for name, g := range groups {
		found := g.same + g.overlapping + g.elsewhere
		t.Logf("%-25s %+v: %.1f%% found, %.1f%% of them on other words", name, *g, percent(found, g.entries), percent(g.elsewhere, found))
		if strings.HasPrefix(name, "inscriptions") && (percent(found, g.entries) < 60 || percent(g.elsewhere, found) > 3) {
			t.Errorf("%s: want 60%% found, and at most 3%% of them on other words", name)
		}
	}
}

func TestGuessesFromReadings(t *testing.T) {
	for _, c := range []struct{ line, readings, want string }{
		{"here lies the miller", "<rdg>milker</rdg>", "miller"},
		{"here lies the old miller", "<rdg>odd milker</rdg>", "old miller"},
		{"here lies the miller", "<rdg>stone</rdg><rdg>Milier</rdg>", "miller"},
		{"βούλομαι δὲ λέγειν", "<rdg>ΒΟΥΛΟΙΜΙ</rdg>", "βούλομαι"},
		{"the temple-guardian-house", "<rdg>-guardion-</rdg>", "-guardian-"},
		{"here lies the miller", "<rdg>baker</rdg>", ""},
		{"the miller and the milter", "<rdg>milker</rdg>", ""},
		{"here lies the miller", "<rdg/>", ""},
	} {
		doc := open(t, wrapped(`<l n="1">`+c.line+`</l><listApp><app loc="1">`+c.readings+`</app></listApp>`), tei.LOC)
		want := diag.GuessedLemma
		if c.want == "" {
			want = diag.NoLemma
		}
		if r := NewText(doc, nil).Find(entriesOf(doc), Options{Guess: true})[0]; r.Code != want || doc.Raw(r.Span) != c.want {
			t.Errorf("%s in %q: got %q %s, want %q", c.readings, c.line, doc.Raw(r.Span), r.Code, c.want)
		}
	}
}
