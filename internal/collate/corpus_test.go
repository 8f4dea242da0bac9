package collate_test

import (
	"flag"
	"path/filepath"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/internal/dev/testedition"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/verify"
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
		if w.Manuscript == nil && len(w.Members) == 0 && w.Citations > 0 && ("w" + w.Siglum).CanBeID() {
			sigla = append(sigla, string(w.Siglum))
		}
	}
	return sigla[:min(count, len(sigla))]
}

var leftOut = flag.Int("left-out", 1, "how many witnesses of each edition TestLeaveOneOut tries")

// TestLeaveOneOut drops a witness from each edition of the corpus, and adds it again from its own text. It cannot
// rejoin every variant: an editor may have put the same words on either side of a line end or of another entry.
func TestLeaveOneOut(t *testing.T) {
	corpus := filepath.Join(testedition.Shared(t), "corpus")
	var shared, rejoined atomic.Int64
	t.Cleanup(func() {
		if t.Logf("%d of %d variants rejoined", rejoined.Load(), shared.Load()); rejoined.Load()*100 < shared.Load()*95 {
			t.Error("that is under 95%")
		}
	})
	for _, path := range append(testedition.Files(t, corpus+"/psm"), testedition.Files(t, corpus+"/dep")...) {
		xml := testedition.Read(t, path)
		for _, siglum := range mostCited(t, xml, *leftOut) {
			t.Run(filepath.Base(path)+"/"+siglum, func(t *testing.T) {
				t.Parallel()
				original := read(t, xml, "")
				again := addedAgain(t, without(t, xml, siglum), siglum, textOf(t, original, siglum))
				all, found, now := 0, 0, sharedVariants(again, siglum)
				for variant, count := range sharedVariants(original, siglum) {
					all, found = all+count, found+min(count, now[variant])
				}
				t.Logf("%d of %d", found, all)
				shared.Add(int64(all))
				rejoined.Add(int64(found))
			})
		}
	}
}

func addedAgain(t *testing.T, rest []byte, siglum, text string) *teiconv.Edition {
	again := collated(t, teiconv.Collation{Into: rest}, teiconv.Transcription{Siglum: siglum, Data: []byte(text)})
	after := read(t, again, "")
	if letters(textOf(t, after, siglum)) != letters(text) {
		t.Error("the witness reads other words")
	}
	old := edition(t, rest)
	if found := verify.Compare(verify.Sum(old), verify.Sum(edition(t, again)), verify.Everyone(old)); len(found) > 0 {
		t.Errorf("another witness has changed: %s", found[0].Message("now"))
	}
	// Dropping also clears up after the editor: an entry that only bore a note, or a conjecture that others required.
	const most = 5
	if found := changes(t, rest, without(t, again, siglum)); len(found) > most {
		t.Errorf("dropping it again leaves %d changes, such as: %s", len(found), found[0].Message)
	}
	return after
}
