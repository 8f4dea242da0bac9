// Package testedition gives the tests their editions, and the opinions of other programs on them.
package testedition

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// Shared returns the folder with the corpus, the cases and the schema, or skips the test.
func Shared(t testing.TB) string {
	t.Helper()
	dir := os.Getenv("TEICONV_SHARED")
	if dir == "" {
		t.Skip("TEICONV_SHARED does not name the corpus")
	}
	return dir
}

// Program returns the path of another program. Without it a test is skipped, but fails in CI.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil && os.Getenv("CI") != "" {
		t.Fatalf("CI needs %s: %v", name, err)
	} else if err != nil {
		t.Skipf("%s is not installed", name)
	}
	return path
}

// Python returns an interpreter that has a module, as Program does. The first on the path need not be the system's.
func Python(t testing.TB, module string) string {
	t.Helper()
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if exec.Command(python, "-c", "import "+module).Run() == nil {
			return python
		}
	}
	return Program(t, "python3 with "+module)
}

// Files returns the XML files below a folder, in order.
func Files(t testing.TB, dir string) []string {
	t.Helper()
	var paths []string
	err := filepath.WalkDir(dir, func(path string, _ os.DirEntry, err error) error {
		if strings.HasSuffix(path, ".xml") {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil || len(paths) == 0 {
		t.Fatalf("no editions in %s: %v", dir, err)
	}
	return paths
}

// Read returns a file's bytes.
func Read(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// Invalid returns jing's first complaint about each document that is not valid TEI, by index.
func Invalid(t testing.TB, documents [][]byte) map[int]string {
	t.Helper()
	schema := filepath.Join(Shared(t), "schema", "tei_all.rng")
	prepared := make([][]byte, len(documents))
	for i, data := range documents {
		prepared[i] = selfContained(data)
	}
	return complaints(t, prepared, ": (error|fatal): ", Program(t, "jing"), "-i", schema)
}

// IllFormed returns xmllint's first complaint about each document that is not well formed, by index.
func IllFormed(t testing.TB, documents [][]byte) map[int]string {
	t.Helper()
	return complaints(t, documents, " (parser|namespace) error : ", Program(t, "xmllint"), "--nonet", "--noout", "--huge")
}

// complaints runs a program once over all the documents, since starting it is the slow part.
func complaints(t testing.TB, documents [][]byte, sign, program string, args ...string) map[int]string {
	t.Helper()
	dir := t.TempDir()
	for i, data := range documents {
		name := "document-" + strconv.Itoa(i) + ".xml"
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
		args = append(args, name)
	}
	command := exec.Command(program, args...)
	command.Dir = dir
	output, err := command.CombinedOutput()
	found := map[int]string{}
	for _, match := range regexp.MustCompile(`document-(\d+)\.xml:(.*`+sign+`.{0,200})`).FindAllSubmatch(output, -1) {
		if i, _ := strconv.Atoi(string(match[1])); found[i] == "" {
			found[i] = string(match[2])
		}
	}
	if err != nil && len(found) == 0 || bytes.Contains(output, []byte(": fatal: ")) {
		t.Fatalf("%s did not read all the documents: %v\n%.2000s", program, err, output)
	}
	return found
}
