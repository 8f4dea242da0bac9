package main

import (
	"os"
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
// Each page has a folder of its own with a copy of the fixtures, so its examples may write files.
func TestExamplesInDocs(t *testing.T) {
	shell := testedition.Program(t, "sh")
	block := regexp.MustCompile("(?s)```console\n\\$ (.*?)```")
	for _, page := range pages(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			if err := os.CopyFS(filepath.Join(dir, "fixtures"), os.DirFS(repository+"/fixtures")); err != nil {
				t.Fatal(err)
			}
			for _, match := range block.FindAllStringSubmatch(string(testedition.Read(t, page)), -1) {
				for example := range strings.SplitSeq(strings.TrimSuffix(match[1], "\n"), "\n$ ") {
					line, want, _ := strings.Cut(example, "\n")
					command := exec.Command(shell, "-c", line)
					command.Dir = dir
					got, _ := command.CombinedOutput() // check and diff exit 1 when they have something to show
					if strings.TrimSuffix(string(got), "\n") != want {
						t.Errorf("%s prints\n%s", line, got)
					}
				}
			}
		})
	}
}

func TestReadmeListsEveryPage(t *testing.T) {
	readme := string(testedition.Read(t, repository+"/README.md"))
	for _, page := range pages(t) {
		if name := filepath.Base(page); name != "README.md" && !strings.Contains(readme, "](docs/"+name+") |") {
			t.Errorf("the README's table lacks %s", name)
		}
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
