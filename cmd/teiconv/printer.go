package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/report/laws"
)

type format uint8

const (
	text format = iota
	jsonLines
	github
)

var formats = map[string]format{"text": text, "json": jsonLines, "github": github}

// mostRepeats is how many warnings of one code a person is shown for one file.
const mostRepeats = 5

// printer spells diagnostics. A failed write shows when out is flushed.
type printer struct {
	out    *bufio.Writer
	format format
	folds  bool
}

// print prints the diagnostics of one edition.
func (p printer) print(findings []laws.Breach) {
	if p.format == text {
		p.printText(findings)
		return
	}
	for _, f := range findings {
		if p.format == github {
			p.line(annotation(f))
			continue
		}
		_ = newEncoder(p.out).Encode(struct {
			diag.Diagnostic
			Diff string `json:"diff,omitempty"`
		}{f.Diagnostic, f.Diff})
	}
}

func newEncoder(out io.Writer) *json.Encoder {
	encoder := json.NewEncoder(printableJSON{out})
	encoder.SetEscapeHTML(false)
	return encoder
}

// printableJSON escapes the control characters that JSON allows raw, such as U+009B, which steers a terminal.
// An encoder writes each value at once, so no character is cut in two.
type printableJSON struct{ out io.Writer }

func (p printableJSON) Write(value []byte) (int, error) {
	escaped := make([]byte, 0, len(value))
	for _, r := range string(value) {
		if r > '~' && diag.Printable(string(r)) != string(r) {
			escaped = fmt.Appendf(escaped, `\u%04x`, r)
		} else {
			escaped = utf8.AppendRune(escaped, r)
		}
	}
	_, err := p.out.Write(escaped)
	return len(value), err
}

func (p printer) line(line string) { _, _ = p.out.WriteString(line + "\n") }

func (p printer) printText(findings []laws.Breach) {
	type kind struct {
		file string
		code diag.Code
	}
	counts := map[kind]int{}
	var folded []kind
	for _, f := range findings {
		k := kind{f.File, f.Code}
		switch counts[k]++; {
		case !p.folds || counts[k] <= mostRepeats:
			p.line(f.Error())
			for line := range strings.Lines(f.Diff) {
				p.line(diag.Printable(strings.TrimSuffix(line, "\n")))
			}
		case counts[k] == mostRepeats+1:
			folded = append(folded, k)
		}
	}
	for _, k := range folded {
		p.line(fmt.Sprintf("%s: note: %d more of this kind; --all-warnings shows them [%s]", diag.Printable(k.file), counts[k]-mostRepeats, k.code))
	}
}

// annotation spells a workflow command, which GitHub Actions shows beside the line it concerns.
func annotation(f laws.Breach) string {
	properties := "file=" + escapeProperty(filepath.ToSlash(f.File))
	if f.Line > 0 {
		properties += fmt.Sprintf(",line=%d,col=%d", f.Line, f.Column)
	}
	message := strings.TrimSuffix(f.Message+"\n"+f.Diff, "\n")
	return fmt.Sprintf("::%s %s,title=%s::%s", f.Severity, properties, escapeProperty(string(f.Code)), escapeData(message))
}

func escapeData(s string) string { return diag.Printable(dataEscapes.Replace(s)) }

func escapeProperty(s string) string { return propertyEscapes.Replace(escapeData(s)) }

var (
	dataEscapes     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	propertyEscapes = strings.NewReplacer(":", "%3A", ",", "%2C")
)
