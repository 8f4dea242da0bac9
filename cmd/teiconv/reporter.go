package main

import (
	"bufio"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"syscall"

	"github.com/urfave/cli/v2"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/batch"
	"github.com/teiconv/teiconv/internal/report/laws"
)

// reporter prints what came of each file, and keeps the score.
type reporter struct {
	hungry         bool // for memory; see tuneCollector
	stdout, stderr *bufio.Writer
	findings       printer // on standard output, in the format asked for
	messages       printer // on standard error
	between, due   string  // what parts the texts of two files, and what goes before the next
	quiet          bool
	tally          tally
	status         status
}

func newReporter(c *cli.Context) *reporter {
	r := &reporter{stdout: bufio.NewWriter(os.Stdout), stderr: bufio.NewWriter(os.Stderr), quiet: c.Bool("quiet")}
	r.messages = printer{out: r.stderr, folds: !c.Bool("all-warnings")}
	r.findings = printer{out: r.stdout, folds: r.messages.folds, format: formats[c.String("format")]}
	return r
}

// each runs work over the inputs and reports on them in order.
func (r *reporter) each(inputs []batch.Input, workers int, work func(batch.Input) batch.Outcome) {
	defer runtime.KeepAlive(tuneCollector(inputs, r.hungry))
	bar := progress{unit: "files", total: len(inputs)}
	if len(inputs) > 1 && r.showsProgress() {
		bar.out = os.Stderr
	}
	batch.Run(inputs, workers, work, func(in batch.Input, o batch.Outcome) bool {
		if len(o.Warnings)+len(o.Findings)+len(o.Text) > 0 || o.Err != nil {
			bar.clear()
		}
		r.report(in, o)
		_ = r.stderr.Flush() // there is nowhere to report that, and the files matter more
		open := r.stdout.Flush() == nil
		bar.advance()
		return open
	})
	bar.clear()
}

func (r *reporter) showsProgress() bool {
	return !r.quiet && isTerminal(os.Stderr) && os.Getenv("TERM") != "dumb"
}

func (r *reporter) report(in batch.Input, o batch.Outcome) {
	r.tally.add(o)
	if !r.quiet {
		r.messages.print(plain(o.Warnings))
	}
	for _, remark := range o.Report.Remarks {
		r.say(diag.Printable(in.Name() + ": " + remark))
	}
	r.findings.print(o.Findings)
	if len(o.Text) > 0 {
		_, _ = r.stdout.WriteString(r.due + string(o.Text)) // the error comes back from Flush
		r.due = r.between
	}
	if o.Withheld {
		message := "nothing was written, because --strict met " + diag.Count(len(o.Warnings), "warning")
		r.messages.print(plain([]diag.Diagnostic{diag.FileFailure(in.Name(), diag.Strict, message)}))
	}
	if o.Withheld || len(o.Findings) > 0 {
		r.status = max(r.status, found)
	}
	if o.Err != nil {
		r.fail(in.Name(), o.Err)
	}
}

// fail reports an error on standard error, and to a program that reads the findings as well.
func (r *reporter) fail(file string, err error) {
	if r.status = failed; isClosedPipe(err) { // the reader has seen enough, as head does
		return
	}
	failure := plain([]diag.Diagnostic{diagnose(file, err)})
	r.messages.print(failure)
	if r.findings.format != text {
		r.findings.print(failure)
	}
}

// diagnose gives an error its place. Those of reading have one, so any other is from writing.
func diagnose(file string, err error) diag.Diagnostic {
	if d, ok := errors.AsType[diag.Diagnostic](err); ok {
		return d
	}
	code := diag.InternalError
	if write, ok := errors.AsType[*fs.PathError](err); ok {
		file, code, err = write.Path, diag.Unwritable, fmt.Errorf("cannot write: %w", write.Err)
	}
	return diag.FileFailure(file, code, err.Error())
}

func isClosedPipe(err error) bool {
	const brokenOnWindows, closingOnWindows = syscall.Errno(109), syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) || runtime.GOOS == "windows" && (errors.Is(err, brokenOnWindows) || errors.Is(err, closingOnWindows))
}

func plain(diagnostics []diag.Diagnostic) []laws.Breach {
	findings := make([]laws.Breach, len(diagnostics))
	for i, d := range diagnostics {
		findings[i].Diagnostic = d
	}
	return findings
}

// say prints a closing line.
func (r *reporter) say(line string) {
	if !r.quiet {
		_, _ = r.stderr.WriteString("teiconv: " + line + "\n")
	}
}

// finish returns the command's exit code, as the error that carries it.
func (r *reporter) finish() error {
	if err := r.stdout.Flush(); err != nil {
		r.fail(os.Stdout.Name(), err)
	}
	_ = r.stderr.Flush()
	return r.status
}
