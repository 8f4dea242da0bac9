package check

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
)

// Baseline is the findings that an editor has accepted, so that only new ones count.
type Baseline map[likeness][]diag.Diagnostic

// likeness is what stays the same in a finding while the file round it is edited.
type likeness struct {
	file, message string
	code          diag.Code
}

var (
	places = regexp.MustCompile(`\b(line|column) \d+`)
	total  = regexp.MustCompile(` \((\d+) \w+ in all\)`)
)

func likenessOf(d diag.Diagnostic) likeness {
	message := places.ReplaceAllString(total.ReplaceAllString(d.Message, ""), "$1")
	return likeness{filepath.ToSlash(filepath.Clean(d.File)), message, d.Code}
}

// cases returns how many faults a finding stands for.
func cases(d diag.Diagnostic) int {
	if match := total.FindStringSubmatch(d.Message); match != nil {
		n, _ := strconv.Atoi(match[1])
		return n
	}
	return 1
}

// ReadBaseline reads what check has printed as JSON.
func ReadBaseline(path, text string) (Baseline, error) {
	b := Baseline{}
	for i, line := range strings.Split(text, "\n") {
		if strings.TrimSpace(line) == "" {
			continue
		}
		var d diag.Diagnostic
		if err := json.Unmarshal([]byte(line), &d); err != nil || d.Code == "" {
			return nil, fmt.Errorf("%s:%d: this is not a finding; write the baseline with check --format json", path, i+1)
		}
		b[likenessOf(d)] = append(b[likenessOf(d)], d)
	}
	return b, nil
}

// New returns the findings that the baseline lacks. Each accepted one excuses one that is like it: at best in
// the same place, else in the same column of a line that has moved, else anywhere in the file.
func (b Baseline) New(findings []diag.Diagnostic) []diag.Diagnostic {
	unspent := Baseline{}
	for _, matches := range []func(a, b diag.Place) bool{
		func(a, b diag.Place) bool { return a.Line == b.Line && a.Column == b.Column },
		func(a, b diag.Place) bool { return a.Column == b.Column },
		func(_, _ diag.Place) bool { return true },
	} {
		findings = slices.DeleteFunc(findings, func(d diag.Diagnostic) bool {
			key := likenessOf(d)
			if _, met := unspent[key]; !met {
				unspent[key] = slices.Clone(b[key])
			}
			i := slices.IndexFunc(unspent[key], func(old diag.Diagnostic) bool {
				return matches(old.Place, d.Place) && cases(d) <= cases(old)
			})
			if i >= 0 {
				unspent[key] = slices.Delete(unspent[key], i, i+1)
			}
			return i >= 0
		})
	}
	return findings
}
