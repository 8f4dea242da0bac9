package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// manCommand is for those who build a package.
func manCommand() *cli.Command {
	return &cli.Command{
		Name:   "man",
		Usage:  "print the manual page",
		Hidden: true,
		Action: func(c *cli.Context) error {
			_, err := fmt.Print(manPage(c.App))
			return err
		},
	}
}

func manPage(app *cli.App) string {
	page := fmt.Sprintf(".TH TEICONV 1 \"\" \"teiconv %s\" \"User Commands\"\n.SH NAME\nteiconv \\- %s\n.SH SYNOPSIS\n%s\n.SH DESCRIPTION\n%s.SH COMMANDS\n",
		app.Version, roff(app.Usage), roff(app.UsageText), manText(app.Description))
	var previous *cli.Command
	for _, command := range ownCommands(app) {
		page += fmt.Sprintf(".SS \"%s\"\n%s.\n", roff(command.Name+" "+command.ArgsUsage), roff(strings.ToUpper(command.Usage[:1])+command.Usage[1:]))
		if previous != nil && slices.Equal(flagNames(previous), flagNames(command)) {
			page += "The flags are those of " + previous.Name + ".\n"
			continue
		}
		page += manText(command.Description)
		for _, group := range groupsOf(command) {
			page += ".PP\n" + roff(group.heading) + ":\n"
			for _, o := range group.options {
				page += fmt.Sprintf(".TP\n\\fB%s\\fR \\fI%s\\fR\n%s\n", roff(strings.Join(o.names, ", ")), o.placeholder, roff(o.usage))
			}
		}
		previous = command
	}
	return page
}

func flagNames(command *cli.Command) []string {
	return completable{options: optionsOf(command)}.flags()
}

// manText fills the paragraphs of a description, but not its examples.
func manText(description string) (page string) {
	for paragraph := range strings.SplitSeq(description, "\n\n") {
		if strings.HasPrefix(paragraph, examplesHeading) {
			page += ".PP\n.nf\n" + roff(paragraph) + "\n.fi\n"
		} else {
			page += ".PP\n" + roff(paragraph) + "\n"
		}
	}
	return page
}

func roff(s string) string {
	return strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "~", `\(ti`, "…", `\[u2026]`, "\n.", "\n\\&.").Replace(s)
}
