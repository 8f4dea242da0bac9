package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/batch"
	"github.com/teiconv/teiconv/internal/files/safefile"
	"github.com/teiconv/teiconv/internal/files/source"
)

// reading is the run of a command that reads editions and changes none.
type reading struct {
	*reporter
	paths   []string
	source  source.Options
	options convert.Options
	workers int
}

func newReading(c *cli.Context) (r reading, err error) {
	r = reading{reporter: newReporter(c), options: conversionOptions(c), workers: jobs(c)}
	if r.paths, err = paths(c); err != nil {
		return r, err
	}
	r.source, err = sourceOptions(c)
	r.source.Insist = true // nothing is rewritten, so the user's word can outweigh all evidence
	return r, err
}

// newBatchReading is for a command that takes any number of files and folders.
func newBatchReading(c *cli.Context) (reading, error) {
	r, err := newReading(c)
	if err == nil && r.source.Apparatus != "" && batch.IsBatch(r.paths) {
		err = errors.New("--apparatus goes with one text, not with several")
	}
	return r, err
}

// newSingleReading is for a command that makes one thing of one edition.
func newSingleReading(c *cli.Context) (reading, error) {
	r, err := newReading(c)
	if err != nil {
		return r, err
	}
	if batch.IsBatch(r.paths) {
		return r, fmt.Errorf("%s takes one file, not several or a folder", c.Command.Name)
	}
	if output := c.String("output"); batch.NamesFolder(output) && !c.Bool("all") {
		return r, fmt.Errorf("-o %s is a folder; name a file", output)
	}
	if c.IsSet("output") {
		cleanUpOnSignal()
	}
	return r, nil
}

// run calls work with each edition, and with an outcome that has the warnings from loading it.
func (r reading) run(work func(*source.Source, *batch.Outcome) error) {
	r.each(batch.Find(r.paths, r.source, r.workers), r.workers, func(in batch.Input) (o batch.Outcome) {
		s, err := r.load(in, r.source, &o)
		if o.Err = err; err == nil {
			o.Err = work(s, &o)
		}
		return o
	})
}

func (r reading) load(in batch.Input, options source.Options, o *batch.Outcome) (*source.Source, error) {
	s, err := in.Load(options)
	if err != nil {
		return nil, err
	}
	o.Warnings = append(o.Warnings, s.Findings.Diagnostics(s.Place)...)
	if err := convert.Open(s).Check(r.options); err != nil {
		return nil, err
	}
	return s, nil
}

// writeResult sends what write makes of an edition to the file at path, or else to standard output.
func writeResult(s *source.Source, path string, write func(io.Writer) error) error {
	if path == "" || path == "-" {
		return write(os.Stdout)
	}
	if err := refuseInputs(s, path); err != nil {
		return err
	}
	file := safefile.New(path, safefile.Options{})
	defer file.Discard()
	if err := write(file); err != nil {
		return err
	}
	return safefile.Commit(file)
}

// refuseInputs keeps a witness's text or a review page from taking the place of the edition.
func refuseInputs(s *source.Source, paths ...string) error {
	var files []source.File
	for _, path := range paths {
		old, err := os.Stat(path)
		if err != nil || !safefile.IsRegular(old) || s == nil {
			continue
		}
		if files == nil {
			files, _ = s.Files(s.Doc.Src) // without them, the main file is still known
			files = append(files, source.File{Path: s.Place(0).File})
		}
		for _, f := range files {
			if input, err := os.Stat(f.Path); err == nil && os.SameFile(input, old) {
				return diag.FileFailure(path, diag.Unwritable, "the output would overwrite the edition; choose another name")
			}
		}
	}
	return nil
}
