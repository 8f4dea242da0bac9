package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// BenchmarkBatch runs the real program over folders of 10 kB editions. It reports how much faster
// 5,000 files go on two cores than on one, and how much more memory they need than 500. Each figure
// is the best of the rounds:
//
//	go test ./cmd/teiconv -run '^$' -bench Batch -benchtime 5x
func BenchmarkBatch(b *testing.B) {
	if _, err := exec.LookPath("taskset"); err != nil {
		b.Skip(err)
	}
	program := filepath.Join(b.TempDir(), "teiconv")
	must(b, exec.Command("go", "build", "-o", program, ".").Run())
	few, _ := makeEditions(b, 500, 100)
	many, _ := makeEditions(b, 5000, 100)
	var one, two, small cost
	for b.Loop() {
		one.measure(b, program, many, "0")
		two.measure(b, program, many, "0,1")
		small.measure(b, program, few, "0,1")
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(one.seconds, "s/one-core")
	b.ReportMetric(two.seconds, "s/two-cores")
	b.ReportMetric(one.seconds/two.seconds, "speed-up")
	b.ReportMetric(small.megabytes, "MB/500")
	b.ReportMetric(two.megabytes, "MB/5000")
	b.ReportMetric(two.megabytes/small.megabytes, "memory-ratio")
}

type cost struct{ seconds, megabytes float64 }

func (best *cost) measure(b *testing.B, program, folder, cores string) {
	run := exec.Command("taskset", "-c", cores, program, "psm2dep", folder, "-o", b.TempDir())
	start := time.Now()
	must(b, run.Start())
	peak := make(chan float64)
	go func() { peak <- peakMegabytes(run.Process.Pid) }()
	must(b, run.Wait())
	got := cost{time.Since(start).Seconds(), <-peak}
	if *best == (cost{}) {
		*best = got
	}
	*best = cost{min(best.seconds, got.seconds), min(best.megabytes, got.megabytes)}
}

// peakMegabytes watches a process until it ends. Its rusage would count the memory of its parent.
func peakMegabytes(pid int) (peak float64) {
	for ; ; time.Sleep(10 * time.Millisecond) {
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
		_, rest, _ := strings.Cut(string(status), "VmHWM:")
		if _, err := fmt.Sscan(rest, &peak); err != nil {
			return peak / 1024
		}
	}
}
