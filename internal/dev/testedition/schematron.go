package testedition

import (
	"bytes"
	_ "embed"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

//go:embed schematron.xsl
var schematron []byte

// saxon is where Debian's libsaxonhe-java puts its XSLT processor.
const saxon = "/usr/share/java/Saxon-HE.jar"

// BreaksRules returns, by index, the Schematron rules of the TEI's schema that each document
// breaks, one a line. jing ignores those rules.
func BreaksRules(t testing.TB, documents [][]byte) map[int]string {
	t.Helper()
	schema, java := filepath.Join(Shared(t), "schema", "tei_all.rng"), Program(t, "java")
	if _, err := os.Stat(saxon); err != nil && os.Getenv("CI") != "" {
		t.Fatalf("CI needs libsaxonhe-java: %v", err)
	} else if err != nil {
		t.Skip("libsaxonhe-java is not installed")
	}
	dir := t.TempDir()
	write := func(name string, data []byte) string {
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
		return filepath.Join(dir, name)
	}
	for i, data := range documents {
		write("document-"+strconv.Itoa(i)+".xml", selfContained(data))
	}
	folder := url.URL{Scheme: "file", Path: filepath.ToSlash(dir)}
	command := exec.Command(java, "-XX:TieredStopAtLevel=1", "-cp", saxon, "net.sf.saxon.Transform", "-s:"+schema,
		"-xsl:"+write("schematron.xsl", schematron), "folder="+folder.String(), "count="+strconv.Itoa(len(documents)))
	var messages bytes.Buffer
	command.Stderr = &messages
	output, err := command.Output()
	if err != nil {
		t.Fatalf("Saxon did not read all the documents: %v\n%.2000s", err, messages.String())
	}
	broken := map[int]string{}
	for line := range strings.Lines(string(output)) {
		number, rule, _ := strings.Cut(line, " ")
		i, err := strconv.Atoi(number)
		if err != nil {
			t.Fatalf("Saxon printed %q", line)
		}
		broken[i] += rule
	}
	return broken
}

var (
	doctypePattern = regexp.MustCompile(`(?s)<!DOCTYPE[^\[>]*(\[.*?\]\s*)?>`)
	entityPattern  = regexp.MustCompile(`&([A-Za-z][\w.-]*);`)
)

// selfContained keeps another program from loading a document's DTD and inclusions, also from a network.
func selfContained(data []byte) []byte {
	data = bytes.ReplaceAll(doctypePattern.ReplaceAll(data, nil), []byte("2001/XInclude"), []byte("2001/NoInclude"))
	return entityPattern.ReplaceAll(data, []byte("&amp;$1;"))
}
