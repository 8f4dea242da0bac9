package main

import (
	"fmt"
	"io"
	"strings"
)

// row is one measurement: the cost of a run over the cost of its baseline.
type row struct {
	section      string
	name         string
	time, memory target
	measure      func() (result, error) // makes the inputs too, so that a row left out costs nothing
}

type result struct {
	cost, baseline cost
	remark         string
}

// target bounds a ratio. The zero value bounds nothing.
type target struct{ least, most float64 }

func atMost(ratio float64) target { return target{most: ratio} }

func (t target) holds(ratio float64) bool {
	return ratio >= t.least && (t.most == 0 || ratio <= t.most)
}

func (t target) String() string {
	switch {
	case t.least > 0:
		return fmt.Sprintf(">= %g", t.least)
	case t.most > 0:
		return fmt.Sprintf("<= %g", t.most)
	}
	return ""
}

const columns = "%-28s %6s %-6s  %6s %-6s  %-6s  %18s  %18s  %s"

// report measures the rows, and prints each as soon as it is known.
func report(w io.Writer, rows []row) (misses int) {
	say := func(line string) { _, _ = fmt.Fprintln(w, strings.TrimRight(line, " ")) }
	for i, r := range rows {
		if i == 0 || r.section != rows[i-1].section {
			say("\n" + r.section)
			say(fmt.Sprintf(columns, "", "time", "target", "memory", "target", "", "measured", "baseline", ""))
		}
		line, holds := r.judge()
		if say(line); !holds {
			misses++
		}
	}
	say(fmt.Sprintf("\nrows: %d, missed or failed: %d", len(rows), misses))
	return misses
}

func (r row) judge() (line string, holds bool) {
	got, err := r.measure()
	if err != nil {
		return fmt.Sprintf("%-28s FAILED: %v", r.name, err), false
	}
	time := got.cost.wall.Seconds() / got.baseline.wall.Seconds()
	memory := float64(got.cost.peak) / float64(got.baseline.peak)
	holds = r.time.holds(time) && r.memory.holds(memory)
	verdict := "MISSED"
	if r.time == (target{}) && r.memory == (target{}) {
		verdict = ""
	} else if holds {
		verdict = "holds"
	}
	return fmt.Sprintf(columns, r.name, fmt.Sprintf("%.2f", time), r.time, fmt.Sprintf("%.2f", memory), r.memory,
		verdict, got.cost, got.baseline, got.remark), holds
}
