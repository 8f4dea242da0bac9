package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/teiconv/teiconv/internal/transform"
	"github.com/teiconv/teiconv/ir/edit"

	"github.com/urfave/cli/v2"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/batch"
	"github.com/teiconv/teiconv/internal/tei"
)

var methodTitles = [...]string{tei.PSM: "parallel segmentation", tei.DEP: "double end-points", tei.LOC: "location references"}

const aboutOutput = `The result goes to standard output, to -o FILE, into -o DIR (the tree is kept),
or in place with -w. An entry that cannot be converted stays, with a warning.

`

func conversionCommands() (commands []*cli.Command) {
	flags := conversionFlags()
	for _, pair := range [][2]tei.Method{{tei.PSM, tei.DEP}, {tei.PSM, tei.LOC}, {tei.DEP, tei.LOC}} {
		commands = append(commands, conversionCommand(pair[0], pair[1], flags), conversionCommand(pair[1], pair[0], flags))
	}
	anyMethod := &cli.Command{
		Name:        "convert",
		Usage:       "convert to a method, from whichever the edition uses",
		ArgsUsage:   "[PATH...]",
		Description: aboutOutput + examples("convert --to psm edition.xml -o segmented.xml", "convert --to dep editions/ -o anchored/"),
		Flags:       slices.Concat([]cli.Flag{choiceFlag("to", "convert to this `METHOD`: psm, dep or loc", methodNames...), portableFlag(), silenceFlag()}, flags),
		Action: func(c *cli.Context) error {
			if !c.IsSet("to") {
				return errors.New("convert needs --to psm, dep or loc")
			}
			return runConversion(c, tei.NoMethod, tei.MethodNamed(c.String("to")))
		},
	}
	return append(commands, anyMethod, transformCommand())
}

func conversionCommand(from, to tei.Method, flags []cli.Flag) *cli.Command {
	name := from.String() + "2" + to.String()
	if to == tei.PSM {
		flags = append(slices.Clip(flags), portableFlag(), silenceFlag())
	}
	return &cli.Command{
		Name:        name,
		Usage:       "convert " + methodTitles[from] + " to " + methodTitles[to],
		ArgsUsage:   "[PATH...]",
		Description: aboutOutput + examples(name+" edition.xml -o converted.xml", name+" editions/ -o converted/", name+" -w edition.xml"),
		Flags:       slices.Clip(flags),
		Action:      func(c *cli.Context) error { return runConversion(c, from, to) },
	}
}

func conversionFlags() []cli.Flag {
	return slices.Concat([]cli.Flag{
		pathFlag("output", "write to this `PATH`: a file, or a folder for several files", "o"),
		switchFlag("write", "rewrite the files in place, once they have passed their checks", "w"),
		switchFlag("verify", "check the way back before writing"),
		switchFlag("no-verify", "do not read the result again to compare each witness with the source"),
		switchFlag("strict", "write no file that has warnings, and exit 1"),
		pathFlag("apparatus-out", "write the entries to a `FILE` of their own"),
	}, spellingFlags(), readingFlags(), []cli.Flag{jobsFlag()}, messageFlags())
}

func runConversion(c *cli.Context, from, to tei.Method) error {
	if said := tei.MethodNamed(c.String("from")); said != tei.NoMethod {
		if said == to || from != tei.NoMethod && said != from {
			return fmt.Errorf("--from %s contradicts %s", said, c.Command.Name)
		}
		from = said
	}
	request := convert.Request{From: from, To: to}
	if c.Bool("portable") {
		return runTransformation(c, transform.Steps{Portable: true}, request)
	}
	return runBatch(c, request, nil)
}

// runBatch converts the files on the command line or, if there are passes, transforms them.
func runBatch(c *cli.Context, request convert.Request, passes func() []edit.Pass) error {
	paths, err := paths(c)
	if err != nil {
		return err
	}
	request.Options = conversionOptions(c)
	plan, err := planConversion(c, paths, request)
	if err != nil {
		return err
	}
	if passes != nil {
		plan.Transform = func(in convert.Input, request convert.Request, out io.Writer) (convert.Report, error) {
			return convert.Transform(in, request, passes(), out)
		}
	}
	if plan.InPlace || plan.Output != "" || plan.Source.ApparatusOut != "" {
		cleanUpOnSignal()
	}
	r := newReporter(c)
	r.findings = r.messages // standard output is the edition's
	r.each(plan.Inputs, plan.Workers, plan.Convert)
	r.warnOfIdleFlags()
	switch {
	case batch.IsBatch(paths) && passes != nil:
		r.say(diag.Count(r.tally.files, "file") + ", " + diag.Count(r.tally.warnings, "warning") + some(r.tally.withheld, "not written") + some(r.tally.failed, "failed"))
	case batch.IsBatch(paths):
		r.say(r.tally.conversions())
	case r.tally.fromLocations && passes == nil:
		r.say(r.tally.placements())
	}
	return r.finish()
}

func planConversion(c *cli.Context, paths []string, request convert.Request) (*batch.Plan, error) {
	options, err := sourceOptions(c)
	switch {
	case err != nil:
		return nil, err
	case c.IsSet("anchors") && request.To != tei.DEP:
		return nil, errors.New("--anchors goes with a conversion to dep, or with --to dep")
	case options.ApparatusOut != "" && request.Anchors == convert.StartAnchor:
		return nil, errors.New("--apparatus-out needs external entries, and with --anchors start each stands at the end of its lemma")
	case options.ApparatusOut == "-":
		return nil, errors.New("--apparatus-out needs a file, not standard output")
	case options.ApparatusOut != "" && options.Apparatus == "" && (request.To == tei.PSM || c.String("location") == "internal"):
		return nil, errors.New("--apparatus-out needs external entries, which psm and --location internal do not have")
	}
	if err := request.CheckAnchors(); err != nil {
		return nil, err
	}
	return batch.NewPlan(paths, batch.Conversion{
		Request: request, Source: options, Output: c.String("output"), InPlace: c.Bool("write"),
		Strict: c.Bool("strict"), Verify: c.Bool("verify"), Workers: jobs(c), Stdout: os.Stdout,
	})
}
