package align

import (
	"slices"
	"testing"
)

func TestLinesComparesWordsOnlyBetweenSharedLines(t *testing.T) {
	got := Lines([]string{"one line ", "the grey heron ", "last"}, []string{"new ", "one line ", "the old heron ", "last"})
	want := []Change{{Added, "new "}, {Same, "one line "}, {Same, "the "}, {Removed, "grey"}, {Added, "old"}, {Same, " heron "}, {Same, "last"}}
	if !slices.Equal(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
