package diff_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/internal/dev/testedition"
)

func TestMain(m *testing.M) {
	testedition.Seed(500)
	m.Run()
}

func TestRandomEditionsEqualTheirConversions(t *testing.T) {
	for name, c := range map[string]struct {
		draw func(*rapid.T) testedition.Edition
		to   teiconv.Method
	}{
		"psm2dep": {testedition.Segmented, teiconv.DEP},
		"psm2loc": {testedition.Segmented, teiconv.LOC},
		"dep2psm": {testedition.Overlapping, teiconv.PSM},
		"dep2loc": {testedition.Overlapping, teiconv.LOC},
	} {
		t.Run(name, func(t *testing.T) {
			rapid.Check(t, func(r *rapid.T) {
				original := c.draw(r).XML
				converted := mustConvert(t, original, c.to)
				if found := changes(t, original, converted); len(found) > 0 {
					r.Fatalf("%s\n%s\n%s", written(t, found), original, converted)
				}
			})
		})
	}
}
