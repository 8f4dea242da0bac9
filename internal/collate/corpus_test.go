package collate_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/internal/dev/testedition"
	"github.com/teiconv/teiconv/internal/tei"
)

// sharedVariants counts, by place and words, the readings besides the lemma that a witness has with another.
func sharedVariants(ed *teiconv.Edition, siglum string) map[string]int {
	shared := map[string]int{}
	for _, e := range ed.Entries() {
		for _, r := range e.Readings {
			others := slices.DeleteFunc(slices.Clone(r.Witnesses), func(w string) bool { return w == siglum })
			if !r.IsLemma && len(others) > 0 && len(others) < len(r.Witnesses) && letters(r.Text) != letters(e.Lemma) {
				shared[e.Place+" "+letters(e.Lemma)+"] "+letters(r.Text)]++
			}
		}
	}
	return shared
}

// mostCited returns the manuscripts that are named for most readings.
func mostCited(t *testing.T, xml []byte, count int) (sigla []string) {
	witnesses := load(t, xml).Doc.Individuals()
	slices.SortStableFunc(witnesses, func(a, b *tei.WitnessInfo) int { return b.Citations - a.Citations })
	for _, w := range witnesses {
		if w.Manuscript == nil && len(w.Members) == 0 && w.Citations > 0 && w.Siglum.CanBeID() || w.Siglum[0] <= '9' && w.Manuscript == nil {
			sigla = append(sigla, string(w.Siglum))
		}
	}
	return sigla[:min(count, len(sigla))]
}

// TestLeaveOneOut drops a witness from each edition of the corpus, and adds it again from its own text.
func TestLeaveOneOut(t *testing.T) {
	corpus := filepath.Join(testedition.Shared(t), "corpus")
	count := 1
	if os.Getenv("TEICONV_THOROUGH") != "" {
		count = 4
	}
	for _, path := range append(testedition.Files(t, corpus+"/psm"), testedition.Files(t, corpus+"/dep")...) {
		xml := testedition.Read(t, path)
		for _, siglum := range mostCited(t, xml, count) {
			t.Run(filepath.Base(path)+"/"+siglum, func(t *testing.T) {
				t.Parallel()
				leaveOut(t, xml, siglum)
			})
		}
	}
}

func leaveOut(t *testing.T, xml []byte, siglum string) {
	original, rest := read(t, xml, ""), without(t, xml, siglum)
	text := textOf(t, original, siglum)
	again := collated(t, teiconv.Collation{Into: rest}, teiconv.Transcription{Siglum: siglum, Data: []byte(text)})
	if d := os.Getenv("DUMP"); d != "" {
		n := d + strings.ReplaceAll(t.Name(), "/", "_")
		os.WriteFile(n+".rest.xml", rest, 0o644)
		os.WriteFile(n+".again.xml", again, 0o644)
		os.WriteFile(n+".txt", []byte(text), 0o644)
	}
	before, after := read(t, rest, ""), read(t, again, "")
	if letters(textOf(t, after, siglum)) != letters(text) {
		t.Error("the witness reads other words")
	}
	others := append(before.Witnesses(), "")
	for _, other := range others[max(0, len(others)-8):] {
		if textOf(t, after, other) != textOf(t, before, other) {
			t.Errorf("%q has changed", other)
		}
	}
	if found := changes(t, rest, without(t, again, siglum)); len(found) > 0 {
		t.Errorf("dropping it again leaves %d changes, such as %+v", len(found), found[0])
	}
	shared, rejoined, now := 0, 0, sharedVariants(after, siglum)
	var missed []string
	for variant, count := range sharedVariants(original, siglum) {
		if shared, rejoined = shared+count, rejoined+min(count, now[variant]); now[variant] < count {
			missed = append(missed, variant)
		}
	}
	report := fmt.Sprintf("rejoins %d of %d variants, with %d entries for %d", rejoined, shared, len(after.Entries()), len(original.Entries()))
	if t.Log(report); rejoined*100 < shared*95 {
		t.Errorf("it misses %q", missed[:min(10, len(missed))])
	}
}
