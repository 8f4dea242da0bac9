package batch

import (
	"errors"
	"os"
	"slices"
	"strconv"
	"sync/atomic"
	"testing"

	"github.com/teiconv/teiconv/internal/diag"
)

func numbered(n int) (inputs []Input) {
	for i := range n {
		inputs = append(inputs, Input{Path: strconv.Itoa(i)})
	}
	return inputs
}

// The first file is held up until all that may overtake it have done so.
func TestOrderAndBounds(t *testing.T) {
	const workers = 3
	inputs, overtaken := numbered(1000), make(chan struct{})
	var begun, atWork atomic.Int32
	emitted := 0
	Run(inputs, workers, func(in Input) Outcome {
		defer atWork.Add(-1)
		if n := atWork.Add(1); n > workers {
			t.Errorf("%d files at work", n)
		}
		if begun.Add(1) == workers*lead {
			close(overtaken)
		}
		if in.Path == "0" {
			<-overtaken
		}
		return Outcome{Text: []byte(in.Path)}
	}, func(in Input, o Outcome) bool {
		if want := strconv.Itoa(emitted); in.Path != want || string(o.Text) != want {
			t.Errorf("got %s for %s; want %s", o.Text, in.Path, want)
		}
		if waiting := int(begun.Load()) - emitted; waiting > workers*lead {
			t.Errorf("%d outcomes are waiting", waiting)
		}
		emitted++
		return true
	})
	if emitted != len(inputs) {
		t.Errorf("%d outcomes for %d inputs", emitted, len(inputs))
	}
}

func TestAPanicIsOneFilesError(t *testing.T) {
	var failed []string
	Run(numbered(5), 2, func(in Input) Outcome {
		if in.Path == "3" {
			panic("out of range")
		}
		return Outcome{}
	}, func(_ Input, o Outcome) bool {
		d, _ := errors.AsType[diag.Diagnostic](o.Err)
		failed = append(failed, d.File+string(d.Code))
		return true
	})
	if want := []string{"", "", "", "3" + string(diag.InternalError), ""}; !slices.Equal(failed, want) {
		t.Errorf("got %q, want %q", failed, want)
	}
}

func TestARunCanBeStopped(t *testing.T) {
	var begun atomic.Int32
	Run(numbered(1000), 1, func(Input) Outcome { begun.Add(1); return Outcome{} }, func(Input, Outcome) bool { return false })
	if begun.Load() > lead {
		t.Errorf("%d files were begun", begun.Load())
	}
}

func TestExpand(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"a.xml", "b.xml", "[draft] c.txt"} {
		if err := os.WriteFile(name, nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	got := Expand([]string{"*.xml", "[draft] ?.txt", "*.tei", "-"})
	if want := []string{"a.xml", "b.xml", "[draft] c.txt", "*.tei", "-"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
