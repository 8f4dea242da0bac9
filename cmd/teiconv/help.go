package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// commandGroups arranges the commands by what people come to do, as the manual does.
var commandGroups = []struct{ heading, commands string }{
	{"Begin an edition", "collate import"},
	{"Change it", "transform"},
	{"Convert it", "convert psm2dep dep2psm psm2loc loc2psm dep2loc loc2dep"},
	{"Check it", "info witness check diff roundtrip view"},
	{"Hand it on", "export"},
	{"Get help", "help completion"},
}

// flagGroups are the headings of a command's help, in order, with the flags under each. The first
// also takes all flags that are named nowhere. "COMMAND.FLAG" holds for that command alone.
var flagGroups = []struct{ heading, flags string }{
	{"Flags", ""},
	{"Steps, in the order in which they run", "rename keep drop transform.ignore rebase adopt flatten positive negative tidy transform.portable"},
	{"Which text", "wit hand state part witness.all"},
	{"Output", "output write apparatus-out format rows numbers signs series fragment xml transform.to import.to collate.to"},
	{"How the entries are written", "location anchors no-hints keep-anchors portable"},
	{"Checks", "verify no-verify strict"},
	{"How the edition is read", "sigla import.apparatus import.series import.verse from base silence guess trust-lemma"},
	{"Editions in several files", "xinclude root apparatus apparatus-b"},
	{"Messages and speed", "quiet all-warnings jobs"},
}

// optionGroup is the flags of one command that stand under one heading.
type optionGroup struct {
	heading string
	options []option
}

func groupsOf(command *cli.Command) []optionGroup {
	groups := make([]optionGroup, len(flagGroups))
	for _, o := range optionsOf(command) {
		flag := strings.TrimLeft(o.names[0], "-")
		i := groupNaming(command.Name + "." + flag)
		if i == 0 {
			i = groupNaming(flag)
		}
		groups[i] = optionGroup{flagGroups[i].heading, append(groups[i].options, o)}
	}
	return slices.DeleteFunc(groups, func(g optionGroup) bool { return g.options == nil })
}

func groupNaming(flag string) int {
	for i, group := range flagGroups {
		if slices.Contains(strings.Fields(group.flags), flag) {
			return i
		}
	}
	return 0
}

// printHelp takes the place of the library's printer, which sorts headings by the alphabet.
func printHelp(w io.Writer, _ string, subject any) {
	switch subject := subject.(type) {
	case *cli.Command:
		fmt.Fprint(w, commandHelp(subject))
	case *cli.App:
		fmt.Fprint(w, programHelp(subject))
	}
}

func programHelp(app *cli.App) string {
	var help strings.Builder
	fmt.Fprintf(&help, "%s: %s\n\nUsage: %s\n", app.Name, app.Usage, app.UsageText)
	usages := map[string]string{}
	for _, command := range completables(app) {
		usages[command.name] = command.usage
	}
	for _, group := range commandGroups {
		help.WriteString("\n" + group.heading + ":\n")
		for name := range strings.FieldsSeq(group.commands) {
			help.WriteString(helpRow(name, len("completion"), usages[name]))
		}
	}
	return help.String() + "\n" + app.Description + "\n"
}

func commandHelp(command *cli.Command) string {
	var help strings.Builder
	groups, flags := groupsOf(command), ""
	if len(groups) > 0 {
		flags = " [flags]"
	}
	fmt.Fprintf(&help, "teiconv %s: %s\n\nUsage: teiconv %[1]s%[3]s %s\n\n%s\n", command.Name, command.Usage, flags, command.ArgsUsage, command.Description)
	width := 0
	for _, o := range optionsOf(command) {
		width = max(width, len(o.synopsis()))
	}
	for _, group := range groups {
		help.WriteString("\n" + group.heading + ":\n")
		for _, o := range group.options {
			help.WriteString(helpRow(o.synopsis(), width, o.usage))
		}
	}
	return help.String()
}

func (o option) synopsis() string { return strings.Join(o.names, ", ") + prefixed(" ", o.placeholder) }

// helpRow sets a name and what it does in two columns that fit a terminal.
func helpRow(name string, width int, usage string) (row string) {
	const columns = 80
	line := fmt.Sprintf("  %-*s ", width, name)
	indent := len(line)
	for word := range strings.FieldsSeq(usage) {
		if len(line) > indent && len(line)+1+len(word) > columns {
			row, line = row+line+"\n", strings.Repeat(" ", indent)
		}
		line += " " + word
	}
	return row + line + "\n"
}
