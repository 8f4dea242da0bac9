package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/transform"
)

func transformCommand() *cli.Command {
	list := func(name, usage string) cli.Flag { return &cli.StringSliceFlag{Name: name, Usage: usage} }
	return &cli.Command{
		Name:      "transform",
		Usage:     "reshape an apparatus: another base text, fewer witnesses, flat or positive",
		ArgsUsage: "[PATH...]",
		Description: `The steps run in the order in which they are listed here. The method stays,
unless --to names another. There is no way back, so keep the original.

` + aboutOutput + examples("transform --portable edition.xml -o for-viewer.xml", "transform --keep A,B,C --rebase B edition.xml", "transform --ignore type=orthographic editions/ -o slim/"),
		Flags: slices.Concat([]cli.Flag{
			list("rename", "change a siglum everywhere: `OLD=NEW`"),
			list("keep", "leave only these witnesses: `SIGLA` between commas"),
			list("drop", "take these witnesses out: `SIGLA` between commas"),
			list("ignore", "take out the variants with this attribute: `NAME=VALUE`, such as type=orthographic"),
			&cli.StringFlag{Name: "rebase", Usage: "make the text of the witness `SIGLUM` the base text"},
			list("adopt", "put a reading into the text: `ENTRY=WHO`, of a witness or scholar, or a reading's id"),
			switchFlag("flatten", "leave no entry inside or across another"),
			switchFlag("positive", "name every witness at every entry"),
			switchFlag("negative", "take the sigla off the lemmata"),
			switchFlag("tidy", "give entries a lem and an id, and sigla a declaration"),
			portableFlag(),
			silenceFlag(),
			choiceFlag("to", "write the result in this `METHOD`: psm, dep or loc", methodNames...),
		}, conversionFlags()),
		Action: func(c *cli.Context) error {
			steps, err := stepsOf(c)
			if err != nil {
				return err
			}
			return runTransformation(c, steps, convert.Request{To: tei.MethodNamed(c.String("to"))})
		},
	}
}

func portableFlag() cli.Flag {
	return switchFlag("portable", "write the form that other tools read: flat, positive and tidy psm without hints")
}

func stepsOf(c *cli.Context) (transform.Steps, error) {
	steps := transform.Steps{
		Keep: siglaIn(c.StringSlice("keep")), Drop: siglaIn(c.StringSlice("drop")), Rebase: siglum(c.String("rebase")),
		Flatten: c.Bool("flatten"), Positive: c.Bool("positive"), Negative: c.Bool("negative"), Tidy: c.Bool("tidy"), Portable: c.Bool("portable"),
	}
	for _, name := range [...]string{"keep", "drop"} {
		if c.IsSet(name) && len(siglaIn(c.StringSlice(name))) == 0 {
			return steps, fmt.Errorf("--%s needs a siglum", name)
		}
	}
	if c.IsSet("rebase") && steps.Rebase == "" {
		return steps, errors.New("--rebase needs a siglum")
	}
	for pair := range strings.FieldsFuncSeq(strings.Join(c.StringSlice("rename"), ","), isComma) {
		old, updated, _ := strings.Cut(strings.TrimSpace(pair), "=")
		steps.Rename = append(steps.Rename, transform.Renaming{Old: siglum(old), New: siglum(updated)})
	}
	for choice := range strings.SplitSeq(strings.Join(c.StringSlice("adopt"), ","), ",") {
		if c.IsSet("adopt") {
			steps.Adopt = append(steps.Adopt, transform.ParseChoice(choice))
		}
	}
	for _, pair := range c.StringSlice("ignore") {
		name, values, _ := strings.Cut(pair, "=")
		for value := range strings.SplitSeq(values, ",") {
			if other, own, isPair := strings.Cut(value, "="); isPair {
				name, value = other, own
			}
			steps.Ignore = append(steps.Ignore, transform.Kind{Attribute: strings.TrimPrefix(name, "@"), Value: value})
		}
	}
	return steps, nil
}

func isComma(r rune) bool { return r == ',' }

func siglaIn(lists []string) (sigla []tei.Siglum) {
	for name := range strings.FieldsSeq(strings.ReplaceAll(strings.Join(lists, " "), ",", " ")) {
		sigla = append(sigla, siglum(name))
	}
	return sigla
}

func runTransformation(c *cli.Context, steps transform.Steps, request convert.Request) error {
	to, err := steps.Method(request.To)
	if err != nil {
		return err
	}
	request.To = to
	return runBatch(c, request, steps.Passes)
}
