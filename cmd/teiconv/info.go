package main

import (
	"bytes"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/files/batch"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/report/info"
)

func infoCommand() *cli.Command {
	return &cli.Command{
		Name:      "info",
		Usage:     "describe an edition: its method, witnesses and entries",
		ArgsUsage: "[PATH...]",
		Description: `As JSON there is one object a line, for each edition.

` + examples("info edition.xml", "info --format json editions/"),
		Flags: slices.Concat([]cli.Flag{
			choiceFlag("format", "print in this `FORMAT`: text (the default) or json", "text", "json"),
		}, readingFlags(), []cli.Flag{jobsFlag()}, messageFlags()),
		Action: describe,
	}
}

func describe(c *cli.Context) error {
	r, err := newBatchReading(c)
	if err != nil {
		return err
	}
	asJSON := r.findings.format == jsonLines
	if r.findings.format = text; !asJSON { // an error is no summary, so it stays out of the JSON
		r.between = "\n"
	}
	r.run(func(s *source.Source, o *batch.Outcome) (err error) {
		var out bytes.Buffer
		if summary := info.Describe(convert.Read(convert.Open(s), r.options)); asJSON {
			err = newEncoder(&out).Encode(summary)
		} else {
			err = summary.Write(&out)
		}
		o.Text = out.Bytes()
		return err
	})
	return r.finish()
}
