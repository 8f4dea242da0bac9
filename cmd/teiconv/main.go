// Teiconv converts the critical apparatus of a TEI edition between parallel segmentation, double
// end-point attachment and location references, transforms it, and exports it as a table or a
// printed page. Run "teiconv help" for its commands.
package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/urfave/cli/v2"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/safefile"
)

// version is set for a release, with -ldflags "-X main.version=...".
var version string

// status is an exit code. As an error it ends a command that has said all there is to say.
type status int

const (
	done   status = iota // warnings or not
	found                // a finding, a difference, or a warning under --strict
	failed               // wrong usage, unreadable input or a failed write
)

func (s status) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

func main() {
	// A closed pipe is then an error like any other, and cannot end the program between two renames.
	signal.Ignore(syscall.SIGPIPE)
	os.Exit(int(run(os.Args[1:])))
}

func run(args []string) status {
	app := newApp()
	args, err := arrange(app, args)
	if err == nil {
		err = app.Run(append([]string{app.Name}, args...))
	}
	if s, ok := errors.AsType[status](err); ok || err == nil {
		return s
	}
	fmt.Fprintln(os.Stderr, "teiconv:", diag.Printable(err.Error()))
	return failed
}

func newApp() *cli.App {
	cli.VersionPrinter = func(c *cli.Context) { fmt.Println(c.App.Name, c.App.Version) }
	cli.HelpPrinter = printHelp
	app := &cli.App{
		Name:      "teiconv",
		Usage:     "make, convert, check and print the critical apparatus of a TEI edition",
		UsageText: "teiconv COMMAND [flags] [PATH...]",
		Version:   versionName(),
		Description: `The methods are psm (parallel segmentation), dep (double end-point attachment)
and loc (location references). A conversion changes no byte outside the
apparatus, keeps every witness's text, and can be undone exactly.

No path, or -, is standard input. Flags may stand before or after the paths.
The exit code is 0 when done, warnings or not; 1 for a finding, a difference or
a warning under --strict; 2 for wrong usage, unreadable input or a failed write.

` + examples(
			"collate A.txt B.txt C.txt -o edition.xml", "psm2dep edition.xml -o anchored.xml", "transform --rebase B edition.xml -o after-b.xml",
			"export edition.xml -o edition.docx", "witness --wit B edition.xml", "help psm2dep"),
		Commands:                  append(conversionCommands(), otherCommands()...),
		DisableSliceFlagSeparator: true,
		OnUsageError:              usageError,
		ExitErrHandler:            func(*cli.Context, error) {},
	}
	for _, command := range app.Commands {
		// Otherwise a file named "help" or "h" could not be converted.
		command.HideHelpCommand, command.OnUsageError = true, usageError
	}
	return app
}

func otherCommands() []*cli.Command {
	return []*cli.Command{
		collateCommand(), importCommand(), exportCommand(), roundtripCommand(), witnessCommand(), checkCommand(), diffCommand(), infoCommand(), viewCommand(),
		completionCommand(), manCommand(),
	}
}

// usageError keeps the library from printing the whole help after a mistake.
func usageError(_ *cli.Context, err error, _ bool) error { return err }

const examplesHeading = "Examples:"

func examples(lines ...string) string {
	text := examplesHeading
	for _, line := range lines {
		text += "\n  teiconv " + line
	}
	return text
}

func versionName() string {
	if version != "" {
		return version
	}
	if build, ok := debug.ReadBuildInfo(); ok && build.Main.Version != "" {
		return build.Main.Version
	}
	return "(devel)"
}

// cleanUpOnSignal is for the commands that write files.
func cleanUpOnSignal() {
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(signals, s)
		}
	}
	go func() {
		number, _ := (<-signals).(syscall.Signal)
		safefile.Abandon()
		os.Exit(128 + int(number))
	}()
}
