package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/dev/testedition"
)

// A transcript, testdata/transcripts/TOPIC.txt, runs in a copy of the folder TOPIC. Its lines are:
//
//	# what the case is about
//	$ a command for bash, where xp 'XPATH' evaluates an XPath on standard input,
//	  and page [FLAGS] FILE typesets an edition as page.pdf and prints its text
//	its standard output; white space is collapsed, and ignored beside […]
//	! exit N, ! warning, ! quiet, or ! or a warning (which will do in place of the output)
const transcriptShell = `xp() { sed 's| xmlns="http://www.tei-c.org/ns/1.0"||' | xmllint --nonet --xpath "$1" -; echo; }
page() {
	teiconv export -q --format latex "$@" -o page.tex && rm -f page.{aux,pdf,1} &&
		lualatex -interaction=batchmode -draftmode page >/dev/null && lualatex -interaction=batchmode page >/dev/null &&
		pdftotext -layout page.pdf - | tr -s ' \n\f' ' '
}
`

// programsFor names what a command needs besides bash, by a word in it.
var programsFor = map[string]string{
	"page ": "lualatex", "pandoc": "pandoc", "xp '": "xmllint", "lualatex": "lualatex", "pdftotext": "pdftotext", "python3": "python3",
}

func TestTranscripts(t *testing.T) {
	paths, err := filepath.Glob("testdata/transcripts/*.txt")
	if err != nil || len(paths) == 0 {
		t.Fatal("no transcripts: ", err)
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txt"), func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			if err := os.CopyFS(dir, os.DirFS(strings.TrimSuffix(path, ".txt"))); err != nil {
				t.Fatal(err)
			}
			for i, block := range strings.Split("\n"+string(testedition.Read(t, path)), "\n$ ")[1:] {
				t.Run(strconv.Itoa(i+1), func(t *testing.T) { parseStep(block).run(t, dir) })
			}
		})
	}
}

type transcriptStep struct {
	command, output string
	conditions      []string
	exit            int
}

func parseStep(block string) transcriptStep {
	lines := strings.Split(block, "\n")
	step := transcriptStep{command: lines[0]}
	for _, line := range lines[1:] {
		if code, ok := strings.CutPrefix(line, "! exit "); ok {
			step.exit, _ = strconv.Atoi(code)
		} else if condition, ok := strings.CutPrefix(line, "! "); ok {
			step.conditions = append(step.conditions, condition)
		} else if !strings.HasPrefix(line, "# ") {
			step.output += line + "\n"
		}
	}
	return step
}

var placedWarning = regexp.MustCompile(`:\d+:\d+: warning: `)

func (step transcriptStep) run(t *testing.T, dir string) {
	if strings.Contains(step.command, "page ") {
		testedition.Shared(t) // TeX takes seconds for each, which only a run with the corpus has to spare
	}
	for word, program := range programsFor {
		if strings.Contains(step.command, word) {
			testedition.Program(t, program)
		}
	}
	var stdout, stderr bytes.Buffer
	command := exec.Command(testedition.Program(t, "bash"), "-c", transcriptShell+step.command)
	command.Dir, command.Stdout, command.Stderr = dir, &stdout, &stderr
	_ = command.Run() // the exit code is compared below
	warned := placedWarning.Match(stderr.Bytes())
	asks := func(condition string) bool { return slices.Contains(step.conditions, condition) }
	switch got, want := transcriptWords(stdout.String()), transcriptWords(step.output); {
	case asks("or a warning") && warned:
	case got != want:
		t.Errorf("%s\nprints %q\n  want %q\n%s", step.command, got, want, &stderr)
	case command.ProcessState.ExitCode() != step.exit:
		t.Errorf("%s\nexits %d, want %d\n%s", step.command, command.ProcessState.ExitCode(), step.exit, &stderr)
	case asks("warning") && !warned:
		t.Errorf("%s\ngives no warning", step.command)
	case asks("quiet") && warned:
		t.Errorf("%s\nwarns: %s", step.command, &stderr)
	}
}

func transcriptWords(text string) string {
	return regexp.MustCompile(` ?\[…\] ?`).ReplaceAllString(strings.Join(strings.Fields(text), " "), "[…]")
}
