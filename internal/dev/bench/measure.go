package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"
)

// cost is what one run of a program takes.
type cost struct {
	wall time.Duration
	peak int64 // resident bytes
}

func (c cost) String() string {
	return fmt.Sprintf("%7.1f ms %4.0f MB", c.wall.Seconds()*1e3, float64(c.peak)/1e6)
}

// job is a command line to measure.
type job struct {
	args   []string
	stdout string // a file; if empty, the output is thrown away

	// after, if set, checks each run by its messages, and clears up for the next.
	after func(messages string) error
}

// race gives the least cost of each job. They take turns, so that a busy spell hits both alike.
func race(rounds int, jobs ...job) ([]cost, error) {
	best := make([]cost, len(jobs))
	for round := range rounds {
		for i, j := range jobs {
			c, err := j.run()
			if err != nil {
				return nil, err
			}
			if round == 0 {
				best[i] = c
			}
			best[i] = cost{min(best[i].wall, c.wall), min(best[i].peak, c.peak)}
		}
	}
	return best, nil
}

// run goes by way of a fresh copy of this program, because on Linux a child's peak memory starts
// from its parent's, and this process has held the inputs.
func (j job) run() (c cost, err error) {
	self, err := os.Executable()
	if err != nil {
		return c, err
	}
	if j.stdout == "" {
		j.stdout = os.DevNull
	}
	var messages strings.Builder
	launcher := exec.Command(self, append([]string{launchCommand, j.stdout}, j.args...)...)
	launcher.Stderr = &messages
	out, err := launcher.Output()
	if err != nil {
		first, _, _ := strings.Cut(messages.String(), "\n")
		return c, fmt.Errorf("%s: %.300s", strings.Join(j.args, " "), first)
	}
	if _, err = fmt.Sscan(string(out), &c.wall, &c.peak); err == nil && j.after != nil {
		err = j.after(messages.String())
	}
	return c, err
}

const (
	launchCommand = "launch"
	patience      = time.Minute // a quadratic case would take hours
)

// launch is the fresh copy's main function. It runs a program and prints the cost.
func launch(stdout string, args []string) (exitCode int) {
	c, err := timed(stdout, args)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	fmt.Println(int64(c.wall), c.peak)
	return 0
}

func timed(stdout string, args []string) (cost, error) {
	out, err := os.Create(stdout)
	if err != nil {
		return cost{}, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	program := exec.CommandContext(ctx, args[0], args[1:]...)
	program.Stdout, program.Stderr = out, os.Stderr
	start := time.Now()
	if err := program.Run(); ctx.Err() != nil {
		return cost{}, fmt.Errorf("not done after %v", patience)
	} else if err != nil {
		return cost{}, err
	}
	wall := time.Since(start)
	peak, err := peakMemory(program.ProcessState)
	if err != nil {
		return cost{}, err
	}
	return cost{wall, peak}, out.Close()
}
