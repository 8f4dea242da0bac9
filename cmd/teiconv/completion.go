package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/teiconv/teiconv/internal/diag"
)

var shellNames = []string{"bash", "zsh", "fish", "powershell"}

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "print a completion script for bash, zsh, fish or powershell",
		ArgsUsage: "SHELL",
		Description: examples(
			"completion bash > ~/.local/share/bash-completion/completions/teiconv",
			`completion zsh > "${fpath[1]}/_teiconv"`,
			"completion fish > ~/.config/fish/completions/teiconv.fish",
			"completion powershell | Out-String | Invoke-Expression"),
		Action: func(c *cli.Context) error {
			scripts := map[string]func([]completable) string{"bash": bashScript, "zsh": zshScript, "fish": fishScript, "powershell": powershellScript}
			script := scripts[c.Args().First()]
			if script == nil || c.NArg() > 1 {
				return errors.New("completion takes one shell: " + diag.Alternatives(shellNames))
			}
			_, err := fmt.Print(script(completables(c.App)))
			return err
		},
	}
}

// completable is a command as the scripts see it. They hold all that they offer, so that a
// press of the tab key starts no program.
type completable struct {
	name, usage string
	options     []option
	operands    []string // what it takes in place of paths
}

// option is a flag as the scripts, the help and the man page see it.
type option struct {
	names       []string // with dashes
	usage       string
	placeholder string   // empty if it takes no value
	values      []string // its possible values, if they are few
	takesPath   bool
}

func completables(app *cli.App) (commands []completable) {
	var names []string
	for _, command := range ownCommands(app) {
		c := completable{name: command.Name, usage: command.Usage, options: optionsOf(command)}
		if c.name == "completion" {
			c.operands = shellNames
		}
		commands, names = append(commands, c), append(names, c.name)
	}
	return append(commands, completable{name: "help", usage: "show a command's flags and examples", operands: names})
}

// ownCommands leaves out the help command that the library adds.
func ownCommands(app *cli.App) (commands []*cli.Command) {
	for _, command := range app.VisibleCommands() {
		if command.Name != "help" {
			commands = append(commands, command)
		}
	}
	return commands
}

func optionsOf(command *cli.Command) (options []option) {
	for _, flag := range flagsOf(command) {
		o := option{names: spellings(flag), usage: strings.ReplaceAll(flag.GetUsage(), "`", "")}
		if flag.TakesValue() {
			_, rest, _ := strings.Cut(flag.GetUsage(), "`")
			o.placeholder, _, _ = strings.Cut(cmp.Or(rest, "VALUE"), "`")
		}
		switch flag := flag.(type) {
		case choice:
			o.values = flag.values
		case *cli.StringSliceFlag:
			if command.Name == "check" {
				o.values = checkCodes()
			}
		case *cli.IntFlag:
			o.usage += prefixed("; by default ", flag.DefaultText)
		case *cli.StringFlag:
			o.takesPath = flag.TakesFile
		}
		options = append(options, o)
	}
	return options
}

func (c completable) flags() (names []string) {
	for _, o := range c.options {
		names = append(names, o.names[0])
	}
	return append(names, "--help")
}

func commandNames(commands []completable) (names []string) {
	for _, c := range commands {
		names = append(names, c.name)
	}
	return names
}
