package main

import (
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// makeEditions fills a new folder with copies of one edition, and returns both.
func makeEditions(t testing.TB, files, lines int) (folder, edition string) {
	folder = t.TempDir()
	edition = `<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>` + strings.Repeat(`
<l>The <app><lem wit="#A">grey</lem><rdg wit="#B">old</rdg></app> heron waits beside the weir at dusk</l>`, lines) + "</body></text></TEI>\n"
	for i := range files {
		must(t, os.WriteFile(filepath.Join(folder, fmt.Sprintf("%04d.xml", i)), []byte(edition), 0o666))
	}
	return folder, edition
}

// stopMidway signals a -w run once it has replaced its first file, and checks that each file is
// whole, old or new. It returns the run's exit code and the other files in the folder.
func stopMidway(t *testing.T, stop os.Signal) (code int, others []string) {
	const files = 200
	folder, old := makeEditions(t, files, 500)
	first := filepath.Join(folder, "0000.xml")
	converted, err := exec.Command("teiconv", "psm2dep", first).Output()
	must(t, err)

	run := exec.Command("teiconv", "psm2dep", "-w", "--jobs", "4", folder)
	must(t, run.Start())
	ended := make(chan error, 1)
	go func() { ended <- run.Wait() }()
	for len(ended) == 0 {
		if info, err := os.Stat(first); err != nil || info.Size() != int64(len(old)) {
			break
		}
	}
	_ = run.Process.Signal(stop) // if it has ended, the counts below say so
	t.Log("the run ended with:", <-ended)

	names, err := filesBelow(folder)
	must(t, err)
	counts := map[string]int{}
	for _, name := range names {
		if filepath.Ext(name) != ".xml" {
			others = append(others, name)
			continue
		}
		data, err := os.ReadFile(filepath.Join(folder, name))
		must(t, err)
		counts[string(data)]++
	}
	if before, after := counts[old], counts[string(converted)]; before+after != files || after == 0 {
		t.Fatalf("of %d files, %d are old and %d new", files, before, after)
	} else if before == 0 {
		t.Skip("the run was over before the signal came")
	}
	return run.ProcessState.ExitCode(), others
}

func TestAKillLeavesEachFileWhole(t *testing.T) {
	_, others := stopMidway(t, os.Kill)
	for _, name := range others {
		if !strings.HasPrefix(name, ".teiconv-") {
			t.Errorf("%s is left over, and not hidden", name)
		}
	}
}

func TestCtrlCLeavesNoTemporaryFile(t *testing.T) {
	if runtime.GOOS == "windows" || signal.Ignored(os.Interrupt) {
		t.Skip("no interrupt can be sent here")
	}
	if code, others := stopMidway(t, os.Interrupt); code != 130 || others != nil {
		t.Errorf("exit code %d, with %q left over", code, others)
	}
}
