package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// editionRows set every command against xmllint, which only parses and prints the same file.
func (b *bench) editionRows(shared string) []row {
	rows := b.commandRows("made", b.generated("made", psm, func() string { return verse(50_000) }), "w2")
	if shared == "" {
		return rows
	}
	largest := filepath.Join(shared, "corpus", "psm", "pta", "pta0022.pta001.pta-grc1.xml")
	once := b.derived("corpus", largest, func(edition string) string { return edition })
	repeated := b.commandRows("corpus30", b.derived("corpus30", largest, thirtyfold), "")
	for i := range repeated[:2] {
		repeated[i].time, repeated[i].memory = atMost(0.5), atMost(0.6)
	}
	return append(append(rows, b.commandRows("corpus", once, "")...), repeated...)
}

// commandRows begin with psm2dep and dep2psm. Without a siglum, witness prints the base text.
func (b *bench) commandRows(name string, segmented *input, siglum string) (rows []row) {
	anchored, located := b.converted(segmented, dep), b.converted(segmented, loc)
	witness := []string{"witness"}
	if siglum != "" {
		witness = append(witness, "--wit", siglum)
	}
	for _, t := range []task{
		{in: segmented, to: dep}, {in: anchored, to: psm},
		{in: segmented, to: loc}, {in: located, to: psm},
		{in: anchored, to: loc}, {in: located, to: dep},
		{in: segmented, args: []string{"roundtrip"}}, {in: segmented, args: witness},
	} {
		rows = append(rows, b.againstXmllint(name, t, b.rounds))
	}
	return rows
}

func (b *bench) startUpRows() []row {
	small := b.generated("small", psm, func() string { return verse(3) })
	r := b.againstXmllint("start-up", task{in: small, to: dep}, 50*b.rounds)
	r.time = atMost(3)
	return []row{r}
}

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
		best, err := race(rounds, ours, job{args: []string{"xmllint", "--nonet", path}})
		if err != nil {
			return result{}, err
		}
		return result{best[0], best[1], aboutSize(file.Size(), best[0].peak)}, nil
	}
	return row{section: "teiconv over xmllint --nonet, on the same file", name: name + "/" + t.command()[0], measure: measure}
}

func aboutSize(size, peak int64) string {
	if size < 1e6 {
		return fmt.Sprintf("file of %d bytes", size)
	}
	return fmt.Sprintf("memory is %.1f x the file of %.1f MB", float64(peak)/float64(size), float64(size)/1e6)
}

func (b *bench) derived(name, source string, change func(string) string) *input {
	return b.newInput(name, psm, func(path string) error {
		edition, err := os.ReadFile(source)
		if err != nil {
			return err
		}
		return os.WriteFile(path, []byte(change(string(edition))), 0o666)
	})
}

// thirtyfold repeats the body, without the ids that would then repeat.
func thirtyfold(edition string) string {
	head, rest, _ := strings.Cut(edition, "<body>")
	body, tail, _ := strings.Cut(rest, "</body>")
	body = regexp.MustCompile(`\s+xml:id="[^"]*"`).ReplaceAllString(body, "")
	return head + "<body>" + strings.Repeat(body, 30) + "</body>" + tail
}
