package xmlscan

import (
	"strings"
	"testing"
)

func TestHasInALargeSource(t *testing.T) {
	d := &Document{Src: "copyOf " + strings.Repeat("<l>an old exile</l>", 20_000) + " require"}
	for _, word := range []string{"copyOf", "require", "exile", "exclude", "required", "a copyOf", "sameAs", ""} {
		if got, want := d.Has(word), strings.Contains(d.Src, word); got != want {
			t.Errorf("%q: got %v, want %v", word, got, want)
		}
	}
}
