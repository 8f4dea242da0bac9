package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// sample is an edition on which every command is measured.
type sample struct {
	name         string
	whole, tenth *input // without a tenth, growth is not measured
	siglum       string // of a witness that often leaves the base text
	hasTargets   bool
}

func (b *bench) samples(shared string) []sample {
	made := func(name string, lines int) *input {
		return b.generated(name, psm, func() string { return verse(lines) })
	}
	samples := []sample{{"made", made("made", 50_000), made("made-tenth", 5_000), "w2", false}}
	if shared == "" {
		return samples
	}
	largest := filepath.Join(shared, "corpus", "psm", "pta", "pta0022.pta001.pta-grc1.xml")
	return append(samples,
		sample{"corpus", b.derived("corpus", largest, 1), nil, "fn", false},
		sample{"corpus30", b.derived("corpus30", largest, 30), b.derived("corpus3", largest, 3), "fn", true})
}

// command is a task with its targets, as ratios to xmllint. Zero is no target.
type command struct {
	task
	time, memory float64
}

func (b *bench) commands(s sample) []command {
	segmented, anchored, located := s.whole, b.converted(s.whole, dep), b.converted(s.whole, loc)
	run := func(name string, args ...string) task { return task{name: name, in: segmented, args: args} }
	commands := []command{
		{task{in: segmented, to: dep}, 1, 0.8},
		{task{in: anchored, to: psm}, 1, 0.8},
		{unchecked(segmented, dep), 0.5, 0.6},
		{unchecked(anchored, psm), 0.5, 0.6},
		{task{in: segmented, to: loc}, 3, 1.2},
		{task{in: anchored, to: loc}, 3, 1.2},
		{task{in: located, to: psm}, 2, 1},
		{task{in: located, to: dep}, 2, 1},
		{run("roundtrip", "roundtrip"), 2.5, 1.5},
		{run("witness", "witness", "--wit", s.siglum), 0, 0},
		{run("export-csv", "export", "--format", "csv"), 2, 1},
		{run("export-json", "export", "--format", "json"), 2, 1},
		{run("export-docx", "export", "--format", "docx"), 3, 0},
	}
	steps := transformations(segmented, s.siglum)
	return append(commands, command{steps[0], 5, 1.5}, command{steps[1], 3.5, 1.5})
}

func unchecked(in *input, to method) task {
	return task{name: string(in.method+"2"+to) + "-no-verify", in: in, to: to, args: []string{"--no-verify"}}
}

func transformations(in *input, siglum string) []task {
	return []task{
		{name: "portable", in: in, args: []string{"transform", "--portable"}},
		{name: "rebase", in: in, args: []string{"transform", "--rebase", siglum}},
	}
}

// editionRows set every command against xmllint, which only parses and prints the same file.
func (b *bench) editionRows(samples []sample) (rows []row) {
	for _, s := range samples {
		for _, c := range b.commands(s) {
			r := b.againstXmllint(s.name, c.task, b.rounds)
			if s.hasTargets {
				r.time, r.memory = atMost(c.time), atMost(c.memory)
			}
			rows = append(rows, r)
		}
	}
	return rows
}

func (b *bench) startUpRows() []row {
	small := b.generated("small", psm, func() string { return verse(3) })
	r := b.againstXmllint("start-up", task{in: small, to: dep}, 50*b.rounds)
	r.time = atMost(3)
	return []row{r}
}

// againstXmllint runs xmllint in turns with the first row of each file, and keeps its cost for the others.
func (b *bench) againstXmllint(name string, t task, rounds int) row {
	measure := func() (result, error) {
		ours, err := b.checkedJob(t)
		if err != nil {
			return result{}, err
		}
		path := ours.args[len(ours.args)-1]
		file, err := os.Stat(path)
		if err != nil {
			return result{}, err
		}
		jobs := []job{ours}
		if t.in.xmllint == (cost{}) {
			jobs = append(jobs, job{args: []string{"xmllint", "--nonet", path}})
		}
		best, err := race(rounds, jobs...)
		if err != nil {
			return result{}, err
		}
		if len(best) > 1 {
			t.in.xmllint = best[1]
		}
		return result{best[0], t.in.xmllint, aboutSize(file.Size(), best[0].peak)}, nil
	}
	return row{section: "teiconv over xmllint --nonet, on the same file", name: name + "/" + t.title(), measure: measure}
}

// releaseRows set the plain conversions against those of another build, which must not check itself.
func (b *bench) releaseRows(s sample) (rows []row) {
	for _, t := range []task{unchecked(s.whole, dep), unchecked(b.converted(s.whole, dep), psm)} {
		measure := func() (result, error) {
			ours, err := b.checkedJob(t)
			if err != nil {
				return result{}, err
			}
			theirs := job{args: []string{b.against, t.command()[0], ours.args[len(ours.args)-1]}}
			return b.compare(ours, theirs, s.name)
		}
		rows = append(rows, row{
			section: "teiconv over " + b.against, name: "against/" + t.title(), measure: measure,
			time: atMost(1.15), memory: atMost(1.15),
		})
	}
	return rows
}

func aboutSize(size, peak int64) string {
	if size < 1e6 {
		return fmt.Sprintf("file of %d bytes", size)
	}
	return fmt.Sprintf("memory is %.1f x the file of %.1f MB", float64(peak)/float64(size), float64(size)/1e6)
}

// derived is an edition with its body repeated, and then without the ids that would repeat.
func (b *bench) derived(name, source string, times int) *input {
	return b.newInput(name, psm, func(path string) error {
		data, err := os.ReadFile(source)
		if err != nil {
			return err
		}
		if times > 1 {
			head, rest, _ := strings.Cut(string(data), "<body>")
			body, tail, _ := strings.Cut(rest, "</body>")
			body = regexp.MustCompile(`\s+xml:id="[^"]*"`).ReplaceAllString(body, "")
			data = []byte(head + "<body>" + strings.Repeat(body, times) + "</body>" + tail)
		}
		return os.WriteFile(path, data, 0o666)
	})
}
