package batch

import (
	"fmt"
	"sync"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/report/laws"
)

// Outcome is what came of one input. It holds on to nothing of the edition.
type Outcome struct {
	Report   convert.Report    // without its diagnostics, which are among the warnings
	Warnings []diag.Diagnostic // for standard error
	Findings []laws.Breach     // what the command was asked to look for
	Text     []byte            // for standard output
	Withheld bool              // nothing was written, because of --strict
	Err      error
}

// lead is how many outcomes for each worker may wait for a slow file before them.
const lead = 64

// Run calls work for every input, on several at once, and emit for each outcome in the order of the
// inputs. A panic in work becomes that input's error. If emit returns false, no more are started.
func Run(inputs []Input, workers int, work func(Input) Outcome, emit func(Input, Outcome) bool) {
	workers = max(1, min(workers, len(inputs)))
	outcomes := make([]chan Outcome, min(len(inputs), workers*lead))
	queue := make(chan int, len(outcomes))
	for i := range outcomes {
		outcomes[i] = make(chan Outcome, 1)
		queue <- i
	}
	var group sync.WaitGroup
	for range workers {
		group.Go(func() {
			for i := range queue {
				outcomes[i%len(outcomes)] <- guarded(work, inputs[i])
			}
		})
	}
	for i, in := range inputs {
		if !emit(in, <-outcomes[i%len(outcomes)]) {
			break
		}
		if next := i + len(outcomes); next < len(inputs) {
			queue <- next
		}
	}
	close(queue)
	for range queue { // what is left is not wanted
		continue
	}
	group.Wait()
}

func guarded(work func(Input) Outcome, in Input) (outcome Outcome) {
	defer func() {
		if cause := recover(); cause != nil {
			message := fmt.Sprintf("teiconv itself failed on this file (%v); please report it", cause)
			outcome = Outcome{Err: diag.FileFailure(in.Name(), diag.InternalError, message)}
		}
	}()
	return work(in)
}
