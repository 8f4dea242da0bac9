package edit_test

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/dev/testedition"
	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir/edit"
)

func TestMain(m *testing.M) {
	testedition.Seed(150)
	os.Exit(m.Run())
}

var methods = []tei.Method{tei.PSM, tei.DEP, tei.LOC}

type edition struct {
	draft.Draft
	Witnesses []draft.Witness
	Entries   []draft.Entry
}

// invented is a draft whose words are all different, with what each witness reads.
type invented struct {
	edition
	words []string
	texts map[string]string
}

func drawDraft(t *rapid.T) invented {
	d := invented{edition: edition{Draft: draft.Draft{Title: "Herons & <cranes>"}}, texts: map[string]string{}}
	kind := rapid.SampledFrom([]draft.BlockKind{draft.Line, draft.Paragraph}).Draw(t, "blocks")
	for number := range rapid.IntRange(1, 4).Draw(t, "length") {
		block := draft.Block{Kind: kind, Number: fmt.Sprint(number + 1)}
		for range rapid.IntRange(1, 5).Draw(t, "words") {
			d.words = append(d.words, fmt.Sprintf("w%cx", 'a'+len(d.words)))
			word := draft.Word{Text: d.words[len(d.words)-1], Kind: rapid.SampledFrom([]draft.WordKind{draft.Plain, draft.Plain, draft.Italic}).Draw(t, "kind")}
			block.Words = append(block.Words, word)
		}
		d.Blocks = append(d.Blocks, block)
	}
	d.texts[""] = strings.Join(d.words, " ")
	for _, siglum := range []tei.Siglum{"A", "B", "C"} {
		d.Witnesses = append(d.Witnesses, draft.Witness{Siglum: siglum})
		d.vary(t, siglum)
	}
	slices.SortStableFunc(d.Entries, func(a, b draft.Entry) int { return a.From - b.From })
	return d
}

// vary gives a witness entries that lie side by side. Those of the other witnesses cross them at will.
func (d *invented) vary(t *rapid.T, siglum tei.Siglum) {
	var text []string
	next := 0
	for next < len(d.words) && rapid.IntRange(0, 3).Draw(t, "more") > 0 {
		from := rapid.IntRange(next, len(d.words)-1).Draw(t, "from")
		to := rapid.IntRange(from, min(from+4, len(d.words))).Draw(t, "to")
		words := rapid.SliceOfN(rapid.SampledFrom([]string{"red", "kite", "a<b"}), max(0, from+1-to), 3).Draw(t, "reading")
		reading := draft.Reading{Witnesses: []tei.Siglum{siglum}}
		for _, word := range words {
			reading.Words = append(reading.Words, draft.Word{Text: word})
		}
		d.Entries = append(d.Entries, draft.Entry{From: from, To: to, Ahead: rapid.Bool().Draw(t, "ahead"), Readings: []draft.Reading{reading}})
		// A word of the base text follows, so that the order of two entries is never in doubt.
		text, next = slices.Concat(text, d.words[next:from], words, d.words[to:min(to+1, len(d.words))]), min(to+1, len(d.words))
	}
	d.texts[string(siglum)] = strings.Join(append(text, d.words[next:]...), " ")
}

type tester interface {
	Helper()
	Fatalf(format string, args ...any)
}

func compose(t tester, d *edition, to tei.Method) (string, convert.Report) {
	t.Helper()
	in, words, err := convert.Begin(&d.Draft, "draft")
	if err != nil {
		t.Fatalf("%v", err)
	}
	insert := edit.Pass{Needs: edit.NeedsPlaces, Apply: func(ed *edit.Editor) (err error) {
		shift := ed.Doc.All().End - in.Doc.All().End // the list of witnesses has come before the text
		for i := range d.Entries {
			at := d.Entries[i].Range(words)
			err = cmp.Or(err, ed.Insert(tei.Span{Start: at.Start + shift, End: at.End + shift}, &d.Entries[i]))
		}
		return err
	}}
	var out strings.Builder
	report, err := convert.Transform(in, convert.Request{To: to}, []edit.Pass{convert.Introduce(d.Witnesses), insert}, &out)
	if err != nil {
		t.Fatalf("%v\n%v", err, report.Diagnostics)
	}
	return out.String(), report
}

func change(t tester, text string, passes ...edit.Pass) string {
	t.Helper()
	s, err := source.Load("", []byte(text), source.Options{})
	if err != nil {
		t.Fatalf("%v", err)
	}
	var out strings.Builder
	if report, err := convert.Transform(convert.Open(s), convert.Request{}, passes, &out); err != nil {
		t.Fatalf("%v\n%v\n%s", err, report.Diagnostics, text)
	}
	return out.String()
}

func wantTexts(t tester, text string, want map[string]string) *teiconv.Edition {
	t.Helper()
	edition, err := teiconv.Read([]byte(text), teiconv.Options{})
	if err != nil {
		t.Fatalf("%v", err)
	}
	for siglum, words := range want {
		if got, err := edition.Text(siglum); testedition.Collapse(got) != words {
			t.Fatalf("witness %q (%v)\nreads %q\n want %q\nin %s", siglum, err, testedition.Collapse(got), words, text)
		}
	}
	return edition
}

// inserting finds the lemmata by their words, as one does who has only the file.
func inserting(entries []draft.Entry, words []string) edit.Pass {
	return edit.Pass{Needs: edit.NeedsPlaces, Apply: func(ed *edit.Editor) error {
		base, ranges := ed.BaseText(ed.Doc.El(ed.Doc.Member(xmlscan.Root, tei.Text)).Content()), []tei.Span(nil)
		for _, word := range words {
			at := strings.Index(base.Text, word)
			start, _ := base.Before(at)
			end, _ := base.After(at + len(word))
			ranges = append(ranges, tei.Span{Start: start, End: end})
		}
		for i := range entries {
			if err := ed.Insert(entries[i].Range(ranges), &entries[i]); err != nil {
				return err
			}
		}
		return nil
	}}
}

func TestEntriesAreInsertedInEveryMethod(t *testing.T) {
	t.Parallel()
	var sample [][]byte
	rapid.Check(t, func(t *rapid.T) {
		d, method := drawDraft(t), rapid.SampledFrom(methods).Draw(t, "method")
		all, later := d.Entries, []draft.Entry(nil)
		d.Entries = nil
		for i, e := range all {
			if i > 0 && rapid.Bool().Draw(t, "later") {
				later = append(later, e)
			} else {
				d.Entries = append(d.Entries, e)
			}
		}
		first, _ := compose(t, &d.edition, method)
		text := change(t, first, inserting(later, d.words))
		if edition := wantTexts(t, text, d.texts); len(all) > 0 && string(edition.Method()) != method.String() {
			t.Fatalf("the method is %s in\n%s", edition.Method(), text)
		}
		if header, _, _ := strings.Cut(first, "<body>"); !strings.HasPrefix(text, header) {
			t.Fatalf("the header has changed in\n%s", text)
		}
		if len(sample) < 150 {
			sample = append(sample, []byte(text))
		}
	})
	t.Run("the results are valid", func(t *testing.T) {
		for i, fault := range testedition.Invalid(t, sample) {
			t.Errorf("%s in\n%s", fault, sample[i])
		}
	})
}

func words(text string) (all []draft.Word) {
	for word := range strings.FieldsSeq(text) {
		all = append(all, draft.Word{Text: word, Joined: word == ","})
	}
	return all
}

func herons(entries ...draft.Entry) *edition {
	return &edition{
		Witnesses: []draft.Witness{{Siglum: "A"}, {Siglum: "B"}},
		Draft:     draft.Draft{Blocks: []draft.Block{{Kind: draft.Line, Number: "1", Words: words("the grey heron , waiting")}}},
		Entries:   entries,
	}
}

func ofB(text string, edge draft.Edge) []draft.Reading {
	return []draft.Reading{{Witnesses: []tei.Siglum{"B"}, Words: words(text), Edge: edge}}
}

func TestAReadingGetsTheSpacesThatItsEdgeAsksFor(t *testing.T) {
	for want, entry := range map[string]draft.Entry{
		"the grey, heron, waiting":    {From: 2, To: 2, Readings: ofB(",", draft.Touching)},
		"the grey, waiting":           {From: 2, To: 3, Readings: ofB("", draft.Touching)},
		"the grey heron and waiting":  {From: 3, To: 4, Readings: ofB("and", draft.Apart)},
		"the grey heron; waiting":     {From: 3, To: 4, Readings: ofB(";", draft.LikeLemma)},
		"see the grey heron, waiting": {Readings: ofB("see", draft.LikeLemma)},
	} {
		for _, method := range methods {
			text, _ := compose(t, herons(entry), method)
			wantTexts(t, text, map[string]string{"A": "the grey heron, waiting", "B": want})
		}
	}
}

func TestACitedEntryIsPlacedOrWarnedOfAtItsOrigin(t *testing.T) {
	cited := func(lemma string, line int) draft.Entry {
		e := draft.Entry{Cited: &draft.Citation{Location: "1"}, Lemma: draft.Reading{Words: words(lemma)}, Readings: ofB("old", draft.LikeLemma)}
		e.Origin.File, e.Origin.Line = "list.txt", line
		return e
	}
	for _, method := range methods {
		text, report := compose(t, herons(cited("grey", 1), cited("kingfisher", 2)), method)
		wantTexts(t, text, map[string]string{"B": "the old heron, waiting"})
		if found := report.Diagnostics; len(found) != 1 || found[0].File != "list.txt" || found[0].Line != 2 || !strings.Contains(text, "kingfisher") {
			t.Errorf("in %s the warnings are %v for\n%s", method, found, text)
		}
	}
}

func TestAScholarIsDeclaredOnce(t *testing.T) {
	conjecture := []draft.Reading{{Authority: "van Dam", Words: words("great")}}
	text, _ := compose(t, herons(draft.Entry{To: 1, Readings: conjecture}, draft.Entry{From: 1, To: 2, Readings: conjecture}), tei.PSM)
	wantTexts(t, text, map[string]string{"A": "the grey heron, waiting"})
	if strings.Count(text, `<bibl xml:id="van_Dam">`) != 1 || strings.Count(text, `source="#van_Dam"`) != 2 {
		t.Error(text)
	}
}
