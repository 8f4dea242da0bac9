package main

import (
	"bytes"
	"cmp"
	"errors"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/files/batch"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/report/diff"
)

func diffCommand() *cli.Command {
	return &cli.Command{
		Name:      "diff",
		Usage:     "show what changed in the apparatus, across methods",
		ArgsUsage: "A B",
		Description: `The editions are compared by meaning, so a file and its conversion are equal.
The exit code is 1 if they differ. One of the two may be -, standard input.

` + examples("diff old.xml new.xml", "diff --apparatus apparatus.xml text.xml segmented.xml"),
		Flags: slices.Concat([]cli.Flag{
			choiceFlag("format", "print the changes in this `FORMAT`: text (the default) or json", "text", "json"),
		}, readingFlags(), []cli.Flag{pathFlag("apparatus-b", "as --apparatus, which is A's, but the `FILE` for B")}, messageFlags()),
		Action: printDiff,
	}
}

func printDiff(c *cli.Context) error {
	if c.NArg() == 0 {
		return errTwoFiles
	}
	r, err := newReading(c)
	switch {
	case err != nil:
		return err
	case len(r.paths) != 2:
		return errTwoFiles
	case r.paths[0] == batch.StandardInput && r.paths[1] == batch.StandardInput:
		return errors.New("only one of the two editions can be standard input")
	}
	differ := false
	r.each([]batch.Input{{Path: r.paths[0]}}, 1, func(a batch.Input) (o batch.Outcome) {
		forB := r.source
		forB.Apparatus = c.String("apparatus-b")
		var changes []diff.Change
		if changes, o.Err = r.changes(a, batch.Input{Path: r.paths[1]}, forB, &o); o.Err == nil {
			differ = len(changes) > 0
			o.Text, o.Err = spellChanges(changes, r.findings.format)
		}
		return o
	})
	if differ {
		r.status = max(r.status, found)
	}
	return r.finish()
}

var errTwoFiles = errors.New("diff takes two files: teiconv diff A B")

func (r reading) changes(a, b batch.Input, forB source.Options, o *batch.Outcome) ([]diff.Change, error) {
	older, err := r.load(a, r.source, o)
	if err != nil {
		return nil, err
	}
	newer, err := r.load(b, forB, o)
	if err != nil {
		return nil, err
	}
	return diff.Editions(convert.Read(convert.Open(older), r.options), convert.Read(convert.Open(newer), r.options)), nil
}

func spellChanges(changes []diff.Change, f format) (_ []byte, err error) {
	var out bytes.Buffer
	if f == text {
		err = diff.Write(&out, changes)
		return out.Bytes(), err
	}
	for _, change := range changes {
		err = cmp.Or(err, newEncoder(&out).Encode(change))
	}
	return out.Bytes(), err
}
