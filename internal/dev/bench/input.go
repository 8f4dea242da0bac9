package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

type method string

const (
	psm method = "psm"
	dep method = "dep"
	loc method = "loc"
)

// input is an edition that is written when a row first asks for its path.
type input struct {
	name        string // with every method that it has gone through: chain-20000.dep.psm
	method      method
	source      *input // what it was converted from, if it was
	path        func() (string, error)
	flags       []string // that name its other files
	conversions map[method]*input
	xmllint     cost // once it has been measured
}

func (b *bench) newInput(name string, m method, write func(path string) error) *input {
	in := &input{name: name + "." + string(m), method: m, conversions: map[method]*input{}}
	in.path = sync.OnceValues(func() (string, error) {
		path := filepath.Join(b.folder, in.name+".xml")
		return path, write(path)
	})
	return in
}

func (b *bench) generated(name string, m method, text func() string) *input {
	return b.newInput(name, m, func(path string) error { return os.WriteFile(path, []byte(text()), 0o666) })
}

// converted is what teiconv makes of an input.
func (b *bench) converted(in *input, to method) *input {
	if in.conversions[to] == nil {
		out := b.newInput(in.name, to, func(path string) error { return b.convert(in, to, path) })
		out.source, in.conversions[to] = in, out
	}
	return in.conversions[to]
}

// convert also checks the output, since a conversion that leaves its entries alone would be fast.
func (b *bench) convert(in *input, to method, path string) error {
	j, err := b.job(task{in: in, to: to})
	if err != nil {
		return err
	}
	j.stdout, j.after = path, func(messages string) error {
		if strings.Contains(messages, "[text-changed]") {
			return fmt.Errorf("the conversion of %s to %s changes a text", in.name, to)
		}
		return nil
	}
	if _, err := j.run(); err != nil {
		return err
	}
	output, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if in.source != nil && in.source.method == to {
		return checkWayBack(in.source, output)
	}
	return checkEntries(in, to, output)
}

func (in *input) read() ([]byte, error) {
	path, err := in.path()
	if err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}

func checkWayBack(in *input, output []byte) error {
	original, err := in.read()
	if err == nil && !bytes.Equal(original, output) {
		return fmt.Errorf("the way back to %s is not exact", in.name)
	}
	return err
}

func checkEntries(in *input, to method, output []byte) error {
	original, err := in.read()
	if err != nil {
		return err
	}
	// Splitting makes more entries than there were.
	if want, got := entries(original)[in.method], entries(output)[to]; want == 0 || got < want {
		return fmt.Errorf("%d of the %d entries of %s were converted to %s", got, want, in.name, to)
	}
	return nil
}

// entries counts the app tags of each method, without the help of the code that is measured.
// An entry inside a rdg stays there whatever the method, so it does not count.
func entries(edition []byte) map[method]int {
	counts, readings := map[method]int{}, 0
	for tag := range strings.SplitSeq(string(edition), "<") {
		tag, _, _ = strings.Cut(tag, ">")
		name := tag[:strings.IndexAny(tag+" ", " \t\r\n")]
		switch {
		case name == "rdg" && !strings.HasSuffix(tag, "/"):
			readings++
		case name == "/rdg":
			readings--
		case name != "app" || readings > 0:
		case strings.Contains(tag, ` from="#`):
			counts[dep]++
		case strings.Contains(tag, ` loc="`):
			counts[loc]++
		default:
			counts[psm]++
		}
	}
	return counts
}

// task is a command on an input: the conversion to a method with args as its flags, or else the
// one that args spell.
type task struct {
	name string // if empty, that of the command
	in   *input
	to   method
	args []string
}

func (t task) command() []string {
	if t.to == "" {
		return t.args
	}
	return append([]string{string(t.in.method + "2" + t.to)}, t.args...)
}

func (t task) title() string { return cmp.Or(t.name, t.command()[0]) }

func (b *bench) job(t task) (job, error) {
	path, err := t.in.path()
	return job{args: slices.Concat([]string{b.teiconv}, t.command(), t.in.flags, []string{path})}, err
}

// checkedJob is the job of a task whose result has been checked.
func (b *bench) checkedJob(t task) (job, error) {
	if t.to != "" {
		if _, err := b.converted(t.in, t.to).path(); err != nil {
			return job{}, err
		}
	}
	return b.job(t)
}
