package tei_test

import (
	"fmt"
	"testing"

	"github.com/teiconv/teiconv/internal/tei"
)

// The sizes cross those at which the table of ids doubles.
func TestRepeatedIDs(t *testing.T) {
	for count := range 70 {
		body := ""
		for i := range count {
			body += fmt.Sprintf(`<p xml:id="p%d"/>`, i)
		}
		d := open(t, edition("", body), tei.Context{})
		same(t, "repeats among different ids", len(d.RepeatedIDs()), 0)
		same(t, "an id that is not there", d.ByID("q"), tei.None)

		// One element may have its id in both spellings.
		d = open(t, edition("", `<l xml:id="q" id="q"/>`+body+`<ab xml:id=" q "/><seg id="&#113;"/>`), tei.Context{})
		repeating := ""
		for _, id := range d.RepeatedIDs() {
			repeating += "<" + d.Local(id.Node) + ">"
		}
		same(t, "repeats", repeating, "<ab><seg>")
		same(t, "the first with the id", d.Local(d.ByID("q")), "l")
	}
}
