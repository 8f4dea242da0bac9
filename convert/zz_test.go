package convert

import (
	"io"
	"os"
	"testing"

	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/verify"
	"github.com/teiconv/teiconv/ir"
)

func BenchmarkZ(b *testing.B) {
	data, _ := os.ReadFile("/tmp/bench/" + os.Getenv("F"))
	for b.Loop() {
		s, _ := source.Load("x", data, source.Options{})
		if os.Getenv("TO") == "sum" {
			verify.Sum(Read(Open(s), Options{}))
			continue
		}
		Convert(Open(s), Request{To: tei.MethodNamed(os.Getenv("TO"))}, io.Discard)
	}
}
func xTestZ(t *testing.T) {
	data, _ := os.ReadFile("/tmp/missed.xml")
	s, _ := source.Load("x", data, source.Options{Expected: tei.PSM})
	r, _ := InMemory(Open(s), Request{From: tei.PSM, To: tei.LOC, Options: Options{NoHints: true}})
	t.Log(r.Changed, r.Differences)
	for _, e := range []*ir.Edition{r.Before.Edition, r.After.Edition} {
		t.Log(e.Doc.Census(), e.Doc.Src[400:], e.Text(ir.Who{Witness: e.Doc.Witnesses().Lookup("W2")}))
	}
}
