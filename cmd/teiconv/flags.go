package main

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

var methodNames = []string{"psm", "dep", "loc"}

// choice is a flag with a few possible values, which the completion scripts offer.
type choice struct {
	*cli.StringFlag
	values []string
}

func choiceFlag(name, usage string, values ...string) cli.Flag {
	flag := &cli.StringFlag{Name: name, Usage: usage, Action: func(_ *cli.Context, value string) error {
		if !slices.Contains(values, value) {
			return fmt.Errorf("--%s is %s, not %q", name, diag.Alternatives(values), value)
		}
		return nil
	}}
	return choice{flag, values}
}

func switchFlag(name, usage string, aliases ...string) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, Aliases: aliases, DisableDefaultText: true}
}

func pathFlag(name, usage string, aliases ...string) cli.Flag {
	return &cli.StringFlag{Name: name, Usage: usage, Aliases: aliases, TakesFile: true}
}

// readingFlags say how an edition is read, and go with every command that reads one.
func readingFlags() []cli.Flag {
	return []cli.Flag{
		choiceFlag("from", "the entries use this `METHOD`, where that is in doubt: psm, dep or loc", methodNames...),
		&cli.StringFlag{Name: "base", Usage: "take the base text from the witness `SIGLUM` where an entry has no lem"},
		switchFlag("guess", "take the best candidate for an ambiguous lemma"),
		switchFlag("trust-lemma", "prefer the lem where it disagrees with the base text"),
		switchFlag("xinclude", "follow inclusions, and entity files with markup"),
		pathFlag("root", "let the edition name files below `DIR` too"),
		pathFlag("apparatus", "read entries that point into the text from `FILE`"),
	}
}

// spellingFlags say how a conversion is written.
func spellingFlags() []cli.Flag {
	return []cli.Flag{
		choiceFlag("location", "put dep and loc entries in this `PLACE`: external (the default) or internal", "external", "internal"),
		choiceFlag("anchors", "mark each lemma in dep with these `ANCHORS`: both (the default), start or none", "both", "start", "none"),
		switchFlag("no-hints", "write no <?teiconv?> hints and remove any; the way back is then not exact"),
		switchFlag("keep-anchors", "keep the anchors that no entry points at any more"),
	}
}

func stateFlag() cli.Flag {
	return choiceFlag("state", "take each witness in this `STATE`: first (before correction), last (after it) or all (every word written)", "first", "last", "all")
}

func silenceFlag() cli.Flag {
	return choiceFlag("silence", "overrule the edition's habit: a witness that an entry does not name has this `STANDING`: "+
		"agrees or unknown", "agrees", "unknown")
}

func partFlag() cli.Flag {
	return &cli.StringFlag{Name: "part", Usage: "take only this `PART` of the edition: body, or the id of an element"}
}

func state(c *cli.Context) ir.State {
	return map[string]ir.State{"first": ir.First, "last": ir.Last, "all": ir.Every}[c.String("state")]
}

func messageFlags() []cli.Flag {
	return []cli.Flag{
		switchFlag("quiet", "print no warnings, progress or summary on standard error", "q"),
		switchFlag("all-warnings", fmt.Sprintf("print every warning, not only the first %d of a kind in a file", mostRepeats)),
	}
}

func jobsFlag() cli.Flag {
	return &cli.IntFlag{Name: "jobs", Aliases: []string{"j"}, Usage: "work on `N` files at once", DefaultText: "all cores",
		Action: func(_ *cli.Context, n int) error {
			if n < 1 {
				return fmt.Errorf("--jobs is at least 1, not %d", n)
			}
			return nil
		}}
}

func formatFlag() cli.Flag {
	return choiceFlag("format", "print findings in this `FORMAT`: text (the default), json or github", "text", "json", "github")
}

func jobs(c *cli.Context) int {
	if n := c.Int("jobs"); n > 0 {
		return n
	}
	return runtime.GOMAXPROCS(0)
}

func sourceOptions(c *cli.Context) (source.Options, error) {
	options := source.Options{Expected: tei.MethodNamed(c.String("from")), XInclude: c.Bool("xinclude"), Root: c.String("root"), Apparatus: c.String("apparatus"), ApparatusOut: c.String("apparatus-out")}
	if options.Root != "" {
		if info, err := os.Stat(options.Root); err != nil || !info.IsDir() {
			return options, fmt.Errorf("--root %s is not a folder", options.Root)
		}
	}
	return options, nil
}

func conversionOptions(c *cli.Context) convert.Options {
	locations := map[string]convert.Location{"external": convert.External, "internal": convert.Internal}
	anchors := map[string]convert.Anchors{"start": convert.StartAnchor, "none": convert.NoAnchors}
	silences := map[string]ir.Silence{"agrees": ir.Agrees, "unknown": ir.Unknown}
	return convert.Options{
		Anchors: anchors[c.String("anchors")], NoVerify: c.Bool("no-verify"), Silence: silences[c.String("silence")],
		Location: locations[c.String("location")], Base: siglum(c.String("base")), Part: strings.TrimPrefix(c.String("part"), "#"),
		NoHints: c.Bool("no-hints"), KeepAnchors: c.Bool("keep-anchors"), TrustLemma: c.Bool("trust-lemma"), Guess: c.Bool("guess"),
	}
}

// siglum takes a witness's name as the edition cites it too, with "#".
func siglum(name string) tei.Siglum { return tei.Siglum(strings.TrimPrefix(name, "#")) }
