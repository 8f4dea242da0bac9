package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
)

// batch is a folder of small editions, which is written when a row first asks for its path.
type batch struct {
	files, entries int
	path           func() (string, error)
}

func (b *bench) batchRows() []row {
	const section = "folders of small editions"
	many, few := b.newBatch(5_000), b.newBatch(500)
	return []row{
		{section: section, name: "batch/speed-up", time: target{least: 1.6}, measure: func() (result, error) {
			// The cores of a virtual machine can differ by half, so neither stands for both.
			best, err := b.raceBatches(batchRun{many, "0"}, batchRun{many, "1"}, batchRun{many, "0,1"})
			if err != nil {
				return result{}, err
			}
			one := cost{(best[0].wall + best[1].wall) / 2, (best[0].peak + best[1].peak) / 2}
			return result{one, best[2], fmt.Sprintf("5,000 files on one core (the mean of %.0f and %.0f ms) over two", best[0].wall.Seconds()*1e3, best[1].wall.Seconds()*1e3)}, nil
		}},
		{section: section, name: "batch/memory", memory: atMost(2), measure: func() (result, error) {
			best, err := b.raceBatches(batchRun{many, "0,1"}, batchRun{few, "0,1"})
			if err != nil {
				return result{}, err
			}
			return result{best[0], best[1], "5,000 files over 500"}, nil
		}},
	}
}

func (b *bench) newBatch(files int) batch {
	text := []byte(verse(50))
	return batch{files, files * entries(text)[psm], sync.OnceValues(func() (string, error) {
		folder := filepath.Join(b.folder, fmt.Sprintf("batch-%d", files))
		err := os.MkdirAll(folder, 0o777)
		for i := 0; i < files && err == nil; i++ {
			err = os.WriteFile(filepath.Join(folder, fmt.Sprintf("%04d.xml", i)), text, 0o666)
		}
		return folder, err
	})}
}

type batchRun struct {
	batch
	cores string // as taskset lists them
}

func (b *bench) raceBatches(runs ...batchRun) ([]cost, error) {
	var jobs []job
	for _, run := range runs {
		folder, err := run.path()
		if err != nil {
			return nil, err
		}
		output := filepath.Join(b.scratch, "converted")
		jobs = append(jobs, job{
			args: []string{"taskset", "-c", run.cores, b.teiconv, "psm2dep", folder, "-o", output},
			after: func(summary string) error {
				if want := fmt.Sprintf(" %d files, %d entries converted", run.files, run.entries); !strings.Contains(summary, want) {
					return fmt.Errorf("want%s, got %.300q", want, summary)
				}
				return os.RemoveAll(output)
			},
		})
	}
	return race(b.rounds, jobs...)
}
