// Bench measures teiconv against xmllint, and against itself on ten times the input. It prints one
// row for each measurement, and exits 1 if a row misses its target. Run it with "make bench".
package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
)

// bench is what all rows share.
type bench struct {
	teiconv string
	against string // another build of it, if one is to be compared
	folder  string // of the inputs
	scratch string // for what is not kept
	rounds  int
}

func main() {
	if len(os.Args) > 1 && os.Args[1] == launchCommand {
		os.Exit(launch(os.Args[2], os.Args[3:]))
	}
	pattern := flag.String("run", "", "measure only the rows whose name matches this `regexp`")
	keep := flag.String("keep", "", "write the inputs to this `folder`, and leave them there")
	program := flag.String("teiconv", "", "measure this `program` instead of building one")
	against := flag.String("against", "", "also set psm2dep and dep2psm against this `program`, a teiconv that does not check itself")
	rounds := flag.Int("rounds", 3, "take the best of `n` runs")
	flag.Parse()
	b := &bench{teiconv: *program, against: *against, folder: *keep, rounds: max(1, *rounds)}
	misses, err := b.run(*pattern)
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(2)
	}
	os.Exit(min(1, misses))
}

func (b *bench) run(pattern string) (misses int, err error) {
	rows, err := b.rows(pattern)
	if err != nil {
		return 0, err
	}
	if b.scratch, err = os.MkdirTemp("", "teiconv-bench"); err != nil {
		return 0, err
	}
	defer func() { _ = os.RemoveAll(b.scratch) }()
	if err := b.prepare(); err != nil {
		return 0, err
	}
	return report(os.Stdout, rows), nil
}

func (b *bench) rows(pattern string) ([]row, error) {
	wanted, err := regexp.Compile(pattern)
	if err != nil {
		return nil, err
	}
	samples := b.samples(os.Getenv("TEICONV_SHARED"))
	largest := samples[len(samples)-1]
	rows := slices.Concat(b.editionRows(samples), b.startUpRows(), b.transformationRows(largest), b.shapeRows(), b.stepRows(), b.witnessRows(), b.collationRows(), b.importRows(), b.batchRows())
	if b.against != "" {
		rows = append(rows, b.releaseRows(largest)...)
	}
	rows = slices.DeleteFunc(rows, func(r row) bool { return !wanted.MatchString(r.name) })
	if len(rows) == 0 {
		return nil, fmt.Errorf("no row matches %q", pattern)
	}
	return rows, nil
}

func (b *bench) prepare() error {
	if _, err := exec.LookPath("xmllint"); err != nil {
		return fmt.Errorf("the baseline is libxml2's xmllint: %w", err)
	}
	if b.folder == "" {
		b.folder = b.scratch
	}
	if err := os.MkdirAll(b.folder, 0o777); err != nil || b.teiconv != "" {
		return err
	}
	b.teiconv = filepath.Join(b.scratch, "teiconv")
	build := exec.Command("go", "build", "-o", b.teiconv, "github.com/teiconv/teiconv/cmd/teiconv")
	build.Env, build.Stderr = append(os.Environ(), "CGO_ENABLED=0"), os.Stderr
	return build.Run()
}
