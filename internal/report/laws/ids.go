package laws

import (
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
)

// soundIDs checks that the conversion has repeated no id and broken no pointer.
func (t *Trial) soundIDs(after *tei.Document) []Breach {
	before := t.Source.Doc
	wereRepeated := repeatedIDs(before)
	for id := range repeatedIDs(after) {
		if !wereRepeated[id] {
			return []Breach{t.breach(0, diag.BrokenOutput, "the conversion repeats the id "+diag.Quote(id), "")}
		}
	}
	for n := range tei.Node(len(after.Elements)) {
		for a := range after.Attrs(n) {
			if !strings.HasPrefix(after.Raw(a.Value), "#") || a.Name == "wit" {
				continue
			}
			for pointer := range strings.FieldsSeq(after.ValueOf(a.Value)) {
				if after.Target(pointer) == tei.None && before.Target(pointer) != tei.None {
					return []Breach{t.breach(before.El(before.Target(pointer)).Start, diag.BrokenOutput, "the conversion breaks the pointer "+diag.Quote(pointer), "")}
				}
			}
		}
	}
	return nil
}

func repeatedIDs(d *tei.Document) map[string]bool {
	repeated := map[string]bool{}
	for _, row := range d.IDs {
		if id := d.ValueOf(row.Value); d.ByID(id) != row.Node {
			repeated[id] = true
		}
	}
	return repeated
}
