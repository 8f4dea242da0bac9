package main

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/dev/testedition"
)

const repository = "../.."

func pages(t *testing.T) []string {
	paths, err := filepath.Glob(repository + "/docs/*.md")
	if err != nil || len(paths) == 0 {
		t.Fatal("no pages: ", err)
	}
	return append(paths, repository+"/README.md")
}

// TestExamplesInDocs runs the commands of every console block, and compares what they print.
func TestExamplesInDocs(t *testing.T) {
	shell := testedition.Program(t, "sh")
	block := regexp.MustCompile("(?s)```console\n\\$ (.*?)```")
	for _, page := range pages(t) {
		for _, match := range block.FindAllStringSubmatch(string(testedition.Read(t, page)), -1) {
			for example := range strings.SplitSeq(strings.TrimSuffix(match[1], "\n"), "\n$ ") {
				line, want, _ := strings.Cut(example, "\n")
				command := exec.Command(shell, "-c", line)
				command.Dir = repository
				got, _ := command.CombinedOutput() // check and diff exit 1 when they have something to show
				if strings.TrimSuffix(string(got), "\n") != want {
					t.Errorf("%s: %s prints\n%s", filepath.Base(page), line, got)
				}
			}
		}
	}
}

// TestMarkupInReadme checks that what the README shows is in the output of the commands that it names.
func TestMarkupInReadme(t *testing.T) {
	output := string(testedition.Read(t, repository+"/fixtures/heron.xml"))
	for _, args := range [][]string{{"psm2dep", "fixtures/heron.xml"}, {"dep2psm", "--no-hints", "fixtures/overlap/chaucer-117.xml"}} {
		command := exec.Command("teiconv", args...)
		command.Dir = repository
		converted, err := command.Output()
		if err != nil {
			t.Fatal(err)
		}
		output += string(converted)
	}
	readme := strings.ReplaceAll(string(testedition.Read(t, repository+"/README.md")), "\n    ", " ")
	shown := regexp.MustCompile(`(?m)^<(l|app) .*$`).FindAllString(readme, -1)
	for _, line := range shown {
		if !strings.Contains(output, line) {
			t.Errorf("no command prints %s", line)
		}
	}
	if len(shown) == 0 {
		t.Error("the README shows no markup")
	}
}

func TestLinksInDocs(t *testing.T) {
	link := regexp.MustCompile(`\]\(([\w/.-]+)(#[\w-]+)?\)`)
	for _, page := range pages(t) {
		for _, match := range link.FindAllStringSubmatch(string(testedition.Read(t, page)), -1) {
			target := strings.ToLower(string(testedition.Read(t, filepath.Join(filepath.Dir(page), match[1]))))
			if heading := strings.TrimPrefix(match[2], "#"); heading != "" && !strings.Contains(strings.ReplaceAll(target, " ", "-"), "#-"+heading+"\n") {
				t.Errorf("%s: %s has no heading %s", filepath.Base(page), match[1], heading)
			}
		}
	}
}
