package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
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
			return b.raceBatches("5,000 files with --jobs 1 over --jobs 2", batchRun{many, 1}, batchRun{many, 2})
		}},
		{section: section, name: "batch/memory", memory: atMost(2), measure: func() (result, error) {
			return b.raceBatches("5,000 files over 500", batchRun{many, 2}, batchRun{few, 2})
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
	cores int
}

func (b *bench) raceBatches(remark string, runs ...batchRun) (result, error) {
	var jobs []job
	for _, run := range runs {
		folder, err := run.path()
		if err != nil {
			return result{}, err
		}
		output, cores := filepath.Join(b.scratch, "converted"), strconv.Itoa(run.cores)
		jobs = append(jobs, job{
			args: []string{b.teiconv, "psm2dep", "--jobs", cores, folder, "-o", output},
			env:  []string{"GOMAXPROCS=" + cores}, // or the collector would have a second core beside one job
			after: func(summary string) error {
				if want := fmt.Sprintf(" %d files, %d entries converted", run.files, run.entries); !strings.Contains(summary, want) {
					return fmt.Errorf("want%s, got %.300q", want, summary)
				}
				return os.RemoveAll(output)
			},
		})
	}
	best, err := race(b.rounds, jobs...)
	if err != nil {
		return result{}, err
	}
	return result{best[0], best[1], remark}, nil
}
