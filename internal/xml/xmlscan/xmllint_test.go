package xmlscan

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// damage deletes, inserts, replaces or repeats a few bytes.
func damage(random *rand.Rand, src string) string {
	pieces := []string{"<", ">", "&", ";", `"`, "'", "/", "=", " ", "-", "--", "]]>", "?", "!", "[", "]",
		"(", ")", "|", ",", "*", "%", "#", "x", "1", "é", "\x00", "\xFF", "<b>", "</b>", "<!--", "<?"}
	at := random.IntN(len(src))
	end := min(len(src), at+1+random.IntN(4))
	piece := pieces[random.IntN(len(pieces))]
	return [...]string{src[:at] + src[end:], src[:at] + piece + src[at:], src[:at] + piece + src[at+1:], src[:end] + src[at:]}[random.IntN(4)]
}

// tolerated matches what xmllint refuses and the scanner accepts on purpose, or leaves to the
// packages that read encodings and entities.
var tolerated = regexp.MustCompile(`Entity '.*' not defined|PEReference: .* not found|Unsupported encoding|` +
	`Invalid URI|Fragment not allowed`)

// overlooked matches what XML forbids and xmllint lets pass.
var overlooked = regexp.MustCompile(`\x00|NDATA >|'standalone`)

var complaint = regexp.MustCompile(`(?m)^(\d+\.xml):\d+: parser error : (.*)`)

// xmllintFaults returns what xmllint holds against each of the files.
func xmllintFaults(t *testing.T, dir string, names []string) map[string][]string {
	if _, err := exec.LookPath("xmllint"); err != nil {
		if os.Getenv("CI") == "true" {
			t.Fatal(err)
		}
		t.Skip(err)
	}
	cmd := exec.CommandContext(t.Context(), "xmllint", append([]string{"--nonet", "--noout"}, names...)...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if _, refused := errors.AsType[*exec.ExitError](err); !refused {
		t.Fatalf("xmllint refused nothing: %v", err)
	}
	faults := map[string][]string{}
	for _, match := range complaint.FindAllStringSubmatch(string(out), -1) {
		faults[match[1]] = append(faults[match[1]], match[2])
	}
	return faults
}

func TestVerdictsAgreeWithXmllint(t *testing.T) {
	const copies = 3000
	dir, random := t.TempDir(), rand.New(rand.NewPCG(1, 2))
	var names, sources []string
	for i := range copies {
		// xmllint refuses the blank line before a declaration.
		src := strings.TrimLeft(damage(random, sound[i%len(sound)]), "\uFEFF"+Spaces)
		names, sources = append(names, fmt.Sprintf("%d.xml", i)), append(sources, src)
		if err := os.WriteFile(filepath.Join(dir, names[i]), []byte(src), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	faults := xmllintFaults(t, dir, names)
	for i, src := range sources {
		_, err := Scan(src)
		theirs := strings.Join(faults[names[i]], "; ")
		if (err == nil) != (theirs == "") && !tolerated.MatchString(theirs) && (err == nil || !overlooked.MatchString(src)) {
			t.Errorf("%q\nscanner: %v\nxmllint: %s", src, err, theirs)
		}
	}
}
