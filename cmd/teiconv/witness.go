package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/urfave/cli/v2"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/batch"
	"github.com/teiconv/teiconv/internal/files/safefile"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/report/witness"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

func witnessCommand() *cli.Command {
	return &cli.Command{
		Name:      "witness",
		Usage:     "print the text of one witness, or the base text",
		ArgsUsage: "[FILE]",
		Description: `The text is UTF-8, one line or paragraph a line, without header, notes or
apparatus. Where the witness is not extant, ` + ir.Gap + ` is printed.

` + examples("witness --wit B edition.xml", "witness --wit B --hand corrector --xml edition.xml", "witness --all edition.xml -o texts/"),
		Flags: slices.Concat([]cli.Flag{
			&cli.StringFlag{Name: "wit", Usage: "print the witness `SIGLUM`, not the base text"},
			&cli.StringFlag{Name: "hand", Usage: "where the witness has several readings, take that of this `HAND`"},
			stateFlag(),
			partFlag(),
			silenceFlag(),
			switchFlag("xml", "print the whole document, with the witness's readings in place of the apparatus"),
			switchFlag("all", "write every witness to a file of its own, in the folder that -o names"),
			pathFlag("output", "write to this `PATH`: a file, or a folder with --all", "o"),
		}, readingFlags(), messageFlags()),
		Action: printWitness,
	}
}

func printWitness(c *cli.Context) error {
	r, err := newSingleReading(c)
	all, output := c.Bool("all"), c.String("output")
	switch {
	case err != nil:
		return err
	case all && c.IsSet("wit"):
		return errors.New("--all and --wit exclude each other")
	case all && (output == "" || output == "-"):
		return errors.New("--all needs a folder: -o DIR")
	}
	hand := strings.TrimPrefix(c.String("hand"), "#")
	r.run(func(s *source.Source, o *batch.Outcome) error {
		w, err := s.Doc.FindWitness(siglum(c.String("wit")))
		if err != nil {
			return diag.FileFailure(s.Place(0).File, diag.UnknownWitness, err.Error())
		}
		edition := convert.Read(convert.Open(s), r.options)
		edition.Pieces() // cutting the overlaps may give warnings
		edition.WarnOfUnknownHand(hand)
		if c.IsSet("state") && !edition.HasStates() {
			edition.Warn(xmlscan.Root, diag.IdleFlag, "--state changes nothing: the edition marks no correction, no hand and no choice")
		}
		defer func() { o.Warnings = append(o.Warnings, edition.Warnings()...) }()
		extension, spell := ".txt", edition.Text
		if c.Bool("xml") {
			extension, spell = ".xml", func(who ir.Who) string { return witness.XML(edition, who, s.EntityMarkup) }
		}
		textOf := func(w *tei.WitnessInfo) string {
			who := ir.Who{Witness: w, State: state(c), Hand: hand}
			edition.WarnOfDoubts(who)
			return spell(who)
		}
		if all {
			edition.WarnOfSilence(s.Doc.Individuals(), state(c))
			return writeWitnesses(s, output, extension, textOf)
		}
		if w != nil {
			edition.WarnOfSilence([]*tei.WitnessInfo{w}, state(c))
		}
		return writeResult(s, output, func(out io.Writer) error { return writeText(out, textOf(w)) })
	})
	return r.finish()
}

// writeText keeps an edition from steering a terminal; a file or a pipe gets the text as it is.
func writeText(out io.Writer, text string) error {
	if out == os.Stdout && isTerminal(os.Stdout) {
		text = harmless(text)
	}
	_, err := io.WriteString(out, text)
	return err
}

// harmless leaves the marks of writing direction, which a right-to-left text needs.
func harmless(text string) string {
	var out strings.Builder
	for _, r := range strings.ReplaceAll(text, "\r\n", "\n") {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			out.WriteString(diag.Printable(string(r)))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

func writeWitnesses(s *source.Source, folder, extension string, textOf func(*tei.WitnessInfo) string) error {
	witnesses, names := s.Doc.Individuals(), fileNames{}
	if len(witnesses) == 0 {
		return diag.FileFailure(s.Place(0).File, diag.UnknownWitness, "the edition declares and cites no witness; without --all you get its base text")
	}
	paths := make([]string, len(witnesses))
	for i, w := range witnesses {
		paths[i] = filepath.Join(folder, names.take(string(w.Siglum))+extension)
	}
	if err := refuseInputs(s, paths...); err != nil {
		return err
	}
	files := make([]*safefile.File, len(witnesses))
	for i, w := range witnesses {
		files[i] = safefile.New(paths[i], safefile.Options{MakeFolders: true})
		defer files[i].Discard()
		_, _ = files[i].WriteString(textOf(w)) // Close returns the error
		if err := files[i].Close(); err != nil {
			return err
		}
	}
	return safefile.Commit(files...)
}
