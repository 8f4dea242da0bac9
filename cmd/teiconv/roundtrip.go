package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/files/batch"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/report/laws"
	"github.com/teiconv/teiconv/internal/tei"
)

func roundtripCommand() *cli.Command {
	return &cli.Command{
		Name:      "roundtrip",
		Usage:     "convert there and back in memory, and check that nothing is lost",
		ArgsUsage: "[PATH...]",
		Description: `The way back must give the original bytes, every witness must keep its text, and
no id or pointer may break. Where one of these laws fails, the difference is
shown and the exit code is 1. No file is written.

` + examples("roundtrip edition.xml", "roundtrip --via loc --format github editions/"),
		Flags: slices.Concat([]cli.Flag{
			choiceFlag("via", "go by this `METHOD`: psm, dep or loc (default: dep, and psm for a dep edition)", methodNames...),
			formatFlag(),
			switchFlag("strict", "exit 1 if a conversion has warnings"),
		}, spellingFlags(), readingFlags(), []cli.Flag{jobsFlag()}, messageFlags()),
		Action: roundtrip,
	}
}

func roundtrip(c *cli.Context) error {
	r, err := newBatchReading(c)
	if err != nil {
		return err
	}
	r.hungry = true
	via := tei.MethodNamed(c.String("via"))
	r.run(func(s *source.Source, o *batch.Outcome) (err error) {
		request := convert.Request{Options: r.options}
		if via != s.Doc.MainMethod(tei.NoMethod) {
			request.To = via
		}
		o.Report, o.Findings, err = laws.RoundTrip(s, request)
		o.Warnings, o.Report.Diagnostics = append(o.Warnings, o.Report.Diagnostics...), nil
		return err
	})
	if c.Bool("strict") && r.tally.warnings > 0 {
		r.status = max(r.status, found)
	}
	if batch.IsBatch(r.paths) {
		r.say(r.tally.roundTrips())
	}
	return r.finish()
}
