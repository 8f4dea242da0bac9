package batch

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/files/safefile"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
)

// Under -race this shows that conversions share nothing.
func TestManyWorkersWriteWhatOneDoes(t *testing.T) {
	for _, to := range []tei.Method{tei.PSM, tei.DEP, tei.LOC} {
		one, many := convertFixtures(t, to, 1), convertFixtures(t, to, 8)
		if len(one) == 0 || len(one) != len(many) {
			t.Fatalf("to %s: %d and %d files", to, len(one), len(many))
		}
		for name, data := range one {
			if !bytes.Equal(data, many[name]) {
				t.Errorf("to %s: %s differs", to, name)
			}
		}
	}
}

func convertFixtures(t *testing.T, to tei.Method, workers int) map[string][]byte {
	plan, err := NewPlan([]string{"../../../fixtures"}, Conversion{
		Request: convert.Request{To: to}, Source: source.Options{XInclude: true}, Output: t.TempDir(), Workers: workers,
	})
	if err != nil {
		t.Fatal(err)
	}
	written := map[string][]byte{}
	Run(plan.Inputs, workers, plan.Convert, func(in Input, o Outcome) bool {
		if written[in.rel], err = os.ReadFile(filepath.Join(plan.Output, in.rel)); err != nil || o.Err != nil {
			t.Errorf("to %s: %v, %v", to, o.Err, err)
		}
		return true
	})
	return written
}

func TestInPlaceKeepsWhatWasSavedMeanwhile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "edition.xml")
	save := func(word string) error { return os.WriteFile(path, []byte("<TEI><p>"+word+"</p></TEI>"), 0o666) }
	slow := func(_ convert.Input, _ convert.Request, out io.Writer) (convert.Report, error) {
		_, err := io.WriteString(out, "<TEI><p>new</p></TEI>")
		return convert.Report{Changed: true}, errors.Join(err, save("saved"))
	}
	if err := save("old"); err != nil {
		t.Fatal(err)
	}
	plan, err := NewPlan([]string{path}, Conversion{InPlace: true, Transform: slow})
	if err != nil {
		t.Fatal(err)
	}
	err = plan.Convert(plan.Inputs[0]).Err
	if got, _ := os.ReadFile(path); !errors.Is(err, safefile.ErrSaved) || !bytes.Contains(got, []byte("saved")) {
		t.Errorf("got %s, %v", got, err)
	}
}
