package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/batch"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/report/check"
)

func checkCommand() *cli.Command {
	return &cli.Command{
		Name:      "check",
		Usage:     "find the faults in an apparatus that a schema cannot",
		ArgsUsage: "[PATH...]",
		Description: `Findings go to standard output, each with a code, and make the exit code 1.
As JSON there is one object a line.

` + examples("check edition.xml", "check --format github --ignore "+string(diag.UnknownEntity)+" editions/"),
		Flags: slices.Concat([]cli.Flag{
			formatFlag(),
			&cli.StringSliceFlag{Name: "ignore", Usage: "leave out the findings with these `CODES`, separated by commas"},
			pathFlag("baseline", "accept the findings in `FILE`, which check --format json has written, and report only new ones"),
		}, readingFlags(), []cli.Flag{jobsFlag()}, messageFlags()),
		Action: checkEditions,
	}
}

func checkEditions(c *cli.Context) error {
	ignored, err := ignoredCodes(c.StringSlice("ignore"))
	if err != nil {
		return err
	}
	baseline, err := readBaseline(c.String("baseline"))
	if err != nil {
		return err
	}
	r, err := newBatchReading(c)
	if err != nil {
		return err
	}
	r.run(func(s *source.Source, o *batch.Outcome) error {
		// What could not be loaded was not checked either, so that is a finding too.
		all := slices.Concat(o.Warnings, check.Run(convert.Read(convert.Open(s), r.options)))
		all = slices.DeleteFunc(all, func(d diag.Diagnostic) bool { return ignored[d.Code] })
		if baseline != nil {
			all = baseline.New(all)
		}
		o.Warnings, o.Findings = nil, plain(all)
		return nil
	})
	if batch.IsBatch(r.paths) && r.findings.format == text {
		r.say(r.tally.checks())
	}
	return r.finish()
}

func readBaseline(path string) (check.Baseline, error) {
	if path == "" {
		return nil, nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("--baseline: %w", err)
	}
	text, _, err := source.PlainText(path, data) // some shells save what is printed as UTF-16
	if err != nil {
		return nil, err
	}
	return check.ReadBaseline(path, text)
}

// checkCodes returns the codes of the rules, and those of the warnings from loading.
func checkCodes() (names []string) {
	loading := []diag.Code{
		diag.Encoding, diag.UnknownEntity, diag.BadEntity, diag.EntryInEntity, diag.NotIncluded, diag.OutsideRoot,
		diag.OtherText, diag.MissingApparatus, diag.DoubtfulMethod, diag.OtherNamespace,
	}
	for _, code := range slices.Concat(check.Codes(), loading) {
		names = append(names, string(code))
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func ignoredCodes(lists []string) (map[diag.Code]bool, error) {
	known, ignored := checkCodes(), map[diag.Code]bool{}
	for _, name := range strings.Fields(strings.ReplaceAll(strings.Join(lists, " "), ",", " ")) {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("check has no code %q; %s", name, suggest(name, known, "it has "+strings.Join(known, ", ")))
		}
		ignored[diag.Code(name)] = true
	}
	return ignored, nil
}
