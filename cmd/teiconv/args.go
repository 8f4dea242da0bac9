package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"github.com/teiconv/teiconv/internal/files/batch"
)

// arrange moves a command's flags before its paths, where urfave/cli wants them. On the way it
// catches the mistakes that the library would word badly.
func arrange(app *cli.App, args []string) ([]string, error) {
	if len(args) == 0 {
		return nil, errors.New("no command given; try teiconv help")
	}
	switch name := args[0]; {
	case slices.Contains([]string{"-v", "-version", "--version", "version"}, name):
		return []string{"--version"}, nil
	case (name == "help" || isHelp(name)) && (len(args) == 1 || args[1] == "help"):
		return []string{"--help"}, nil
	case name == "help" || isHelp(name):
		args = []string{args[1], "--help"}
	}
	command := app.Command(args[0])
	if command == nil {
		return nil, unknownCommand(app, args[0])
	}
	rest, err := flagsFirst(command, args[1:])
	return append([]string{command.Name}, rest...), err
}

func isHelp(arg string) bool { return arg == "-h" || arg == "-help" || arg == "--help" }

func flagsFirst(command *cli.Command, args []string) ([]string, error) {
	var flags, paths []string
	for i := 0; i < len(args); i++ {
		arg := args[i]
		switch {
		case arg == "--":
			return slices.Concat(flags, []string{"--"}, paths, args[i+1:]), nil
		case isHelp(arg):
			return []string{"--help"}, nil
		case arg == "-" || !strings.HasPrefix(arg, "-"):
			paths = append(paths, arg)
			continue
		}
		spelled, value, joined := strings.Cut(arg, "=")
		flag := flagNamed(command, strings.TrimLeft(spelled, "-"))
		if flag == nil {
			apart := separated(command, arg)
			if apart == nil {
				return nil, unknownFlag(command, spelled)
			}
			args, i = slices.Concat(args[:i], apart, args[i+1:]), i-1
			continue
		}
		if flag.TakesValue() && !joined && i+1 < len(args) {
			i++
			value = args[i]
		}
		// An empty value is most likely an unset variable, and must not pass for "not given".
		if value == "" && (joined || flag.TakesValue()) {
			return nil, fmt.Errorf("%s needs a value", spelled)
		}
		flags = append(flags, "--"+flag.Names()[0]+prefixed("=", value))
	}
	return slices.Concat(flags, []string{"--"}, paths), nil
}

// separated reads -qw as -q -w, and -j4 as -j 4. A value must be a number, or a mistyped -outptu
// would name a file.
func separated(command *cli.Command, arg string) (args []string) {
	for i := 1; i < len(arg); i++ {
		flag, rest := flagNamed(command, arg[i:i+1]), arg[i+1:]
		if flag == nil || flag.TakesValue() && strings.Trim(rest, "0123456789") != "" {
			return nil
		}
		if args = append(args, "-"+arg[i:i+1]); flag.TakesValue() && rest != "" {
			return append(args, rest)
		}
	}
	return args
}

func prefixed(prefix, value string) string {
	if value == "" {
		return ""
	}
	return prefix + value
}

func flagsOf(command *cli.Command) (flags []cli.DocGenerationFlag) {
	for _, flag := range command.Flags {
		if documented, ok := flag.(cli.DocGenerationFlag); ok && flag != cli.HelpFlag {
			flags = append(flags, documented)
		}
	}
	return flags
}

func flagNamed(command *cli.Command, name string) cli.DocGenerationFlag {
	for _, flag := range flagsOf(command) {
		if slices.Contains(flag.Names(), name) {
			return flag
		}
	}
	return nil
}

// spellings returns a flag's names with their dashes, the long one first.
func spellings(flag cli.Flag) (names []string) {
	for _, name := range flag.Names() {
		names = append(names, "--"[:min(2, len(name))]+name)
	}
	return names
}

func unknownCommand(app *cli.App, name string) error {
	if strings.HasPrefix(name, "-") {
		return fmt.Errorf("the command comes before %s; try teiconv help", name)
	}
	var names []string
	for _, command := range app.VisibleCommands() {
		names = append(names, command.Name)
	}
	return fmt.Errorf("there is no command %q; %s", name, suggest(name, append(names, "help"), "try teiconv help"))
}

func unknownFlag(command *cli.Command, spelled string) error {
	var names []string
	for _, flag := range flagsOf(command) {
		names = append(names, spellings(flag)[0])
	}
	return fmt.Errorf("%s has no flag %s; %s", command.Name, spelled, suggest(spelled, names, "try teiconv help "+command.Name))
}

// suggest asks about the name nearest to a mistyped one, if any is near.
func suggest(typed string, names []string, otherwise string) string {
	least := min(3, (len(typed)+1)/2)
	for _, name := range names {
		if distance := levenshtein.ComputeDistance(strings.ToLower(typed), name); distance < least {
			least, otherwise = distance, "did you mean "+name+"?"
		}
	}
	return otherwise
}

// paths returns a command's paths: at least one, if only standard input.
func paths(c *cli.Context) ([]string, error) {
	switch {
	case c.NArg() > 0:
		return expanded(c.Args().Slice())
	case isTerminal(os.Stdin):
		return nil, fmt.Errorf("name a file, or pipe an edition in; try teiconv help %s", c.Command.Name)
	}
	return []string{batch.StandardInput}, nil
}

// expanded does with wildcards what the shells of Windows leave undone.
func expanded(given []string) ([]string, error) {
	switch {
	case slices.Contains(given, ""):
		return nil, errors.New("a path is empty")
	case runtime.GOOS == "windows":
		return batch.Expand(given), nil
	}
	return given, nil
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }
