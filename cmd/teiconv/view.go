package main

import (
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/files/batch"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/report/view"
	"github.com/teiconv/teiconv/ir"
)

func viewCommand() *cli.Command {
	return &cli.Command{
		Name:      "view",
		Usage:     "make a web page for reviewing an edition and its apparatus",
		ArgsUsage: "[FILE]",
		Description: `The page is one HTML file, and loads nothing from outside.

` + examples("view edition.xml -o review.html"),
		Flags: slices.Concat([]cli.Flag{partFlag(),
			silenceFlag(), pathFlag("output", "write the page to `FILE`", "o")}, readingFlags(), messageFlags()),
		Action: writePage,
	}
}

func writePage(c *cli.Context) error {
	r, err := newSingleReading(c)
	if err != nil {
		return err
	}
	r.run(func(s *source.Source, o *batch.Outcome) error {
		return writeResult(s, c.String("output"), func(out io.Writer) error {
			read := func() *ir.Edition { return convert.Read(convert.Open(s), r.options) }
			return view.Write(out, read, o.Warnings)
		})
	})
	return r.finish()
}
