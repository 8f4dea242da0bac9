package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/collate"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/batch"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
)

func collateCommand() *cli.Command {
	return &cli.Command{
		Name:      "collate",
		Usage:     "make an apparatus from transcriptions, or add witnesses to an edition",
		ArgsUsage: "[SIGLUM=]FILE...",
		Description: `A transcription is plain text or TEI, and its siglum is the file's name unless
one is given. The first gives the lemmata and the structure. Nothing is written
unless each witness reads its transcription in the result.

` + examples("collate A.txt B.txt C.txt -o edition.xml", "collate --verse --base V P=paris.txt V=vatican.txt",
			"collate --into edition.xml -w N=new.xml"),
		Flags: slices.Concat([]cli.Flag{
			pathFlag("into", "add the witnesses to this `EDITION`"),
			&cli.StringFlag{Name: "base", Usage: "take the lemmata from the witness `SIGLUM`"},
			switchFlag("verse", "take each line of plain text as a line of verse"),
			&cli.StringFlag{Name: "overlook",
				Usage:       "make no entry for these `KINDS` of difference: case, punctuation, accents, spacing, or none",
				DefaultText: "case,punctuation"},
			pathFlag("equal", "count the spellings on each line of `FILE` as one word"),
			partFlag(),
			pathFlag("output", "write to `FILE`", "o"),
			switchFlag("write", "with --into, rewrite the edition in place", "w"),
			choiceFlag("to", "write the result in this `METHOD`: psm, dep or loc", methodNames...),
			switchFlag("strict", "write nothing if there are warnings, and exit 1"),
		}, slices.DeleteFunc(readingFlags(), func(f cli.Flag) bool { return f.Names()[0] == "base" }), messageFlags()),
		Action: runCollation,
	}
}

func runCollation(c *cli.Context) error {
	switch {
	case c.NArg() == 0:
		return errors.New("name the transcriptions; try teiconv help collate")
	case c.Bool("write") && !c.IsSet("into"):
		return errors.New("-w goes with --into; name the new edition with -o")
	case batch.NamesFolder(c.String("into")):
		return errors.New("--into takes one file, not a folder")
	case batch.NamesFolder(c.String("output")) && !c.Bool("xinclude"):
		return fmt.Errorf("-o %s is a folder; name a file", c.String("output"))
	}
	r := newReporter(c)
	r.findings = r.messages // standard output is the edition's
	bar := progress{unit: "witnesses"}
	collation, err := readTranscriptions(c, bar.advance)
	if _, isOfFile := errors.AsType[diag.Diagnostic](err); isOfFile {
		r.fail("", err)
		return r.finish()
	} else if err != nil {
		return err
	}
	if bar.total = collation.Count(); r.showsProgress() {
		bar.out = os.Stderr
	}
	document := collate.File{Path: c.String("into")}
	if !collation.Into {
		document = collation.Document()
	}
	request := convert.Request{To: tei.MethodNamed(c.String("to")), Options: conversionOptions(c)}
	plan, err := planConversion(c, []string{document.Path}, request)
	if err != nil {
		return err
	}
	plan.Inputs[0].Data = document.Data
	plan.Transform = func(in convert.Input, request convert.Request, out io.Writer) (convert.Report, error) {
		defer bar.clear()
		return collation.Write(in, request, out)
	}
	cleanUpOnSignal()
	var summary []string
	r.each(plan.Inputs, 1, func(in batch.Input) batch.Outcome {
		o := plan.Convert(in)
		summary, o.Report.Remarks = o.Report.Remarks, nil
		return o
	})
	for i := 0; i < len(summary) && r.status == done; i++ {
		r.say(diag.Printable(summary[i]))
	}
	return r.finish()
}

func readTranscriptions(c *cli.Context, advance func()) (*collate.Collation, error) {
	options := collate.Options{
		Into: c.IsSet("into"), Base: siglum(c.String("base")), Verse: c.Bool("verse"),
		Part: conversionOptions(c).Part, Progress: advance,
	}
	var err error
	kinds := strings.Fields(strings.ReplaceAll(c.String("overlook"), ",", " "))
	if options.Overlook, err = collate.ParseOverlook(kinds); err != nil {
		return nil, err
	}
	if options.Source, err = sourceOptions(c); err != nil {
		return nil, err
	}
	options.Source.Apparatus = "" // it is the edition's
	if path := c.String("equal"); path != "" {
		if options.Equal, err = readInput(c, collate.File{Path: path}); err != nil {
			return nil, err
		}
	}
	var files []collate.File
	for _, arg := range c.Args().Slice() {
		f := collate.File{Path: arg}
		if name, path, isPair := strings.Cut(arg, "="); isPair && !isFile(arg) {
			f = collate.File{Siglum: siglum(name), Path: path}
		}
		paths, err := expanded([]string{f.Path})
		for i := 0; i < len(paths) && err == nil; i++ {
			f.Path = paths[i]
			f, err = readInput(c, f)
			files = append(files, f)
		}
		if err != nil {
			return nil, err
		}
	}
	return collate.New(files, options)
}

func isFile(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// readInput also refuses a file that the result would take the place of.
func readInput(c *cli.Context, f collate.File) (_ collate.File, err error) {
	if f.Path == batch.StandardInput {
		f.Data, err = source.ReadInput(os.Stdin)
		return f, err
	}
	input, inputErr := os.Stat(f.Path)
	output, outputErr := os.Stat(c.String("output"))
	if cmp.Or(inputErr, outputErr) == nil && input.Mode().IsRegular() && os.SameFile(input, output) {
		return f, diag.FileFailure(f.Path, diag.Unwritable, "the output would overwrite this input; choose another name")
	}
	f.Data, err = source.ReadFile(f.Path)
	return f, err
}
