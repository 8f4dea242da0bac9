package main

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/collate"
	"github.com/teiconv/teiconv/internal/files/batch"
	"github.com/teiconv/teiconv/internal/importing"
	"github.com/teiconv/teiconv/internal/tei"
)

func importCommand() *cli.Command {
	return &cli.Command{
		Name:      "import",
		Usage:     "make a TEI edition of an apparatus in Word, reledmac, plain text or a table",
		ArgsUsage: "[FILE]",
		Description: `FILE is an edition in LaTeX, or in Word with its entries as footnotes. With
--apparatus it is the text alone, as plain text, Word or TEI. An entry is worded
as in print: 12 grey] old B : om. C. One that is not understood whole becomes a
note, with a warning.

` + examples(
			"import --sigla A,B,C edition.tex -o edition.xml",
			"import --sigla A,B,C --verse --apparatus list.docx poem.txt",
			"import --apparatus readings.csv text.xml -o edition.xml"),
		Flags: slices.Concat([]cli.Flag{
			&cli.StringSliceFlag{Name: "sigla", Usage: "the witnesses: `SIGLA` between commas"},
			pathFlag("apparatus", "read the entries from `LIST`: plain text, Word or a table"),
			&cli.StringSliceFlag{Name: "series", Usage: "in LaTeX, the `SERIES` that hold variants, such as A,D"},
			switchFlag("verse", "take each line of the text as a verse, and count them"),
			switchFlag("guess", "take the best candidate for an ambiguous lemma"),
			pathFlag("output", "write to `FILE`", "o"),
			choiceFlag("to", "write the result in this `METHOD`: psm (the default), dep or loc", methodNames...),
			switchFlag("strict", "write nothing, and exit with 1, if there is a warning"),
		}, messageFlags()),
		Action: runImport,
	}
}

func runImport(c *cli.Context) error {
	r, err := newSingleReading(c)
	if err != nil {
		return err
	}
	if r.paths[0] == batch.StandardInput && c.String("apparatus") == batch.StandardInput {
		return errors.New("the text and the apparatus cannot both be standard input")
	}
	r.each([]batch.Input{{Path: r.paths[0]}}, 1, func(in batch.Input) (o batch.Outcome) {
		result, err := importFiles(c, in.Path)
		if o.Warnings, o.Err = result.Warnings, err; err != nil {
			return o
		}
		o.Report.Remarks = []string{result.Summary()}
		if o.Withheld = c.Bool("strict") && len(o.Warnings) > 0; !o.Withheld {
			o.Err = writeResult(nil, c.String("output"), func(out io.Writer) error {
				_, err := out.Write(result.XML)
				return err
			})
		}
		return o
	})
	return r.finish()
}

func importFiles(c *cli.Context, path string) (result importing.Result, err error) {
	request := importing.Request{Sigla: siglaIn(c.StringSlice("sigla")), Verse: c.Bool("verse")}
	request.Request = convert.Request{To: tei.MethodNamed(c.String("to")), Options: conversionOptions(c)}
	for _, series := range siglaIn(c.StringSlice("series")) {
		request.Series = append(request.Series, strings.ToUpper(string(series)))
	}
	text, err := readInput(c, collate.File{Path: path})
	if request.Text = importedFile(text); err == nil && c.IsSet("apparatus") {
		text, err = readInput(c, collate.File{Path: c.String("apparatus")})
		request.Apparatus = new(importedFile(text))
	}
	if err != nil {
		return result, err
	}
	return importing.Import(request)
}

func importedFile(f collate.File) importing.File {
	if f.Path == batch.StandardInput {
		f.Path = ""
	}
	return importing.File{Path: f.Path, Data: f.Data}
}
