package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/batch"
	"github.com/teiconv/teiconv/internal/tei"
)

// tally adds up a run, for its closing line.
type tally struct {
	files, failed      int
	faulty, findings   int // the files with findings, and those findings
	withheld, warnings int
	entries, split     int
	left               map[diag.Code]int
	fromLocations      bool
	idle               []diag.Diagnostic // the first file's, of the flags that have had nothing to do in any
}

func (t *tally) add(o batch.Outcome) {
	t.files++
	t.warnings += len(o.Warnings)
	if o.Err != nil {
		t.failed++
		return
	}
	if t.files-t.failed == 1 {
		t.idle = o.Report.Idle
	}
	t.idle = slices.DeleteFunc(t.idle, func(idle diag.Diagnostic) bool {
		return !slices.ContainsFunc(o.Report.Idle, func(d diag.Diagnostic) bool { return d.Message == idle.Message })
	})
	t.findings += len(o.Findings)
	t.faulty += min(1, len(o.Findings))
	if o.Withheld {
		t.withheld++
	}
	t.entries += o.Report.Entries
	t.split += o.Report.Split
	t.fromLocations = t.fromLocations || o.Report.From == tei.LOC
	if t.left == nil {
		t.left = map[diag.Code]int{}
	}
	for code, n := range o.Report.Left {
		t.left[code] += n
	}
}

// warnOfIdleFlags speaks once for a whole run, since a flag may be meant for only some of the files.
// It is about the command line, so it keeps no file from being written.
func (r *reporter) warnOfIdleFlags() {
	for _, idle := range r.tally.idle {
		if r.tally.files > 1 {
			idle.Place = diag.Place{File: "teiconv"}
		}
		if r.tally.warnings++; !r.quiet {
			r.messages.print(plain([]diag.Diagnostic{idle}))
		}
	}
}

func (t *tally) conversions() string {
	verb := "converted"
	if t.fromLocations {
		verb = "placed"
	}
	return fmt.Sprintf("%s, %s %s, %d split, %s, %s", diag.Count(t.files, "file"), diag.Count(t.entries, "entry"), verb,
		t.split, t.leftByReason(), diag.Count(t.warnings, "warning")) + some(t.withheld, "not written") + some(t.failed, "failed")
}

func (t *tally) placements() string {
	return diag.Count(t.entries, "entry") + " placed, " + t.leftByReason()
}

func (t *tally) roundTrips() string {
	return fmt.Sprintf("%s, %s there and back, %s, %s", diag.Count(t.files, "file"), diag.Count(t.entries, "entry"),
		t.leftByReason(), diag.Count(t.findings, "law")+" broken") + some(t.failed, "failed")
}

func (t *tally) checks() string {
	line := diag.Count(t.files, "file") + ", " + diag.Count(t.findings, "finding")
	if t.faulty > 0 {
		line += fmt.Sprintf(" in %d of them", t.faulty)
	}
	return line + some(t.failed, "failed")
}

// leftByReason puts the commonest reason first.
func (t *tally) leftByReason() string {
	codes := slices.SortedFunc(maps.Keys(t.left), func(a, b diag.Code) int {
		return cmp.Or(cmp.Compare(t.left[b], t.left[a]), cmp.Compare(a, b))
	})
	total, reasons := 0, make([]string, len(codes))
	for i, code := range codes {
		total += t.left[code]
		reasons[i] = fmt.Sprintf("%d %s", t.left[code], code)
	}
	if total == 0 {
		return "0 left"
	}
	return fmt.Sprintf("%d left (%s)", total, strings.Join(reasons, ", "))
}

func some(n int, what string) string {
	if n == 0 {
		return ""
	}
	return fmt.Sprintf(", %d %s", n, what)
}
