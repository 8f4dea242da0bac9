package main

import (
	"cmp"
	"errors"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/batch"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/report/export"
	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

func exportCommand() *cli.Command {
	return &cli.Command{
		Name:      "export",
		Usage:     "write the apparatus as a table, as JSON, as NEXUS or as a printed edition",
		ArgsUsage: "[FILE]",
		Description: `A table has a row for each entry and a column for each witness. An omission is
an empty cell, ` + ir.Gap + ` a witness that is not extant or not concerned, and ? one that
is uncited. JSON has one object a line for each entry. NEXUS is for stemma tools.
LaTeX is a document for reledmac and LuaLaTeX, and docx one for Word, with each
entry as a footnote.

` + examples(
			"export --format csv edition.xml -o variants.csv", "export --wit A,B,C edition.xml -o stemma.nex",
			"export --series source edition.xml -o edition.tex", "export edition.xml -o edition.docx"),
		Flags: slices.Concat([]cli.Flag{
			choiceFlag("format", "write this `FORMAT`, if the name after -o does not say which: "+diag.Alternatives(export.Names()), export.Names()...),
			choiceFlag("rows", "give a table these `ROWS`: entries (the default), readings, witnesses or pairs", export.Layouts()...),
			&cli.StringSliceFlag{Name: "wit", Usage: "show only the witnesses with these `SIGLA`, separated by commas"},
			switchFlag("numbers", "in a table, write 1 for the lemma, 2, 3 and so on for the other readings, 0 for an omission and NA for the rest"),
			switchFlag("fragment", "in latex, leave out the preamble"),
			choiceFlag("signs", "in print, use these `SIGNS`: classical or leiden (default: leiden for inscriptions and papyri)", "classical", "leiden"),
			&cli.StringSliceFlag{Name: "series", Usage: "in print, give entries and notes of this `TYPE` a series of their own"},
			stateFlag(),
			partFlag(),
			silenceFlag(),
			pathFlag("output", "write to `FILE`", "o"),
		}, readingFlags(), messageFlags()),
		Action: writeExport,
	}
}

func writeExport(c *cli.Context) error {
	format := cmp.Or(export.Format(c.String("format")), export.FormatOf(c.String("output")))
	options := export.Options{Numbers: c.Bool("numbers"), Fragment: c.Bool("fragment"), State: state(c)}
	options.Signs = printed.Signs(c.String("signs"))
	options.Series = export.Types(strings.Join(c.StringSlice("series"), ","))
	if format == "docx" && c.String("output") == "" && isTerminal(os.Stdout) {
		return errors.New("a Word file is not for a terminal; name one with -o")
	}
	options.Rows, options.Witnesses = export.Layout(c.String("rows")), tei.SiglaIn(strings.Join(c.StringSlice("wit"), ","))
	if format == "" {
		return errors.New("export needs --format " + diag.Alternatives(export.Names()))
	}
	if err := options.Check(format); err != nil {
		return err
	}
	r, err := newSingleReading(c)
	if err != nil {
		return err
	}
	r.findings = r.messages // standard output is the export's
	r.run(func(s *source.Source, o *batch.Outcome) error {
		if format == "docx" {
			keepsAll()
		}
		edition := convert.Read(convert.Open(s), r.options)
		err := writeResult(s, c.String("output"), func(out io.Writer) error {
			if out != os.Stdout || !isTerminal(os.Stdout) {
				return export.Write(out, edition, format, options)
			}
			var text strings.Builder
			return cmp.Or(export.Write(&text, edition, format, options), writeText(out, text.String()))
		})
		o.Warnings = append(o.Warnings, edition.Warnings()...)
		return err
	})
	return r.finish()
}
