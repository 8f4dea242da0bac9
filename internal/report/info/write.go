package info

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/teiconv/teiconv/internal/diag"
)

// Write prints the summary as aligned text.
func (s Summary) Write(w io.Writer) error {
	out := new(strings.Builder)
	out.WriteString(diag.Printable(s.File) + "\n")
	writeTable(out, "  ", [][]string{
		{"dialect", s.Dialect},
		{"method", linking(s.Method, s.Location) + s.Methods.mixture()},
		{"declared", linking(s.Declared, s.DeclaredLocation)},
		{"entries", strconv.Itoa(s.Entries)},
		{"readings", strconv.Itoa(s.Readings)},
		{"depth", strconv.Itoa(s.Depth)},
		{"overlaps", strconv.Itoa(s.Overlaps)},
		{"split", strconv.Itoa(s.Split)},
		{"unplaced", strconv.Itoa(s.Unplaced)},
		{"hints", strconv.Itoa(s.Hints)},
		{"habit", s.Habit + meanings[s.Habit]},
		{"witnesses", s.witnessCount()},
	})
	if len(s.Witnesses) > 0 {
		rows := [][]string{{"siglum", "citations", "variants", ""}}
		for _, w := range s.Witnesses {
			rows = append(rows, []string{w.Siglum, strconv.Itoa(w.Citations), strconv.Itoa(w.Variants), w.remarks()})
		}
		writeTable(out, "    ", rows)
	}
	_, err := io.WriteString(w, out.String())
	return err
}

var meanings = map[string]string{
	"positive": ": a witness that an entry does not name is unknown there",
	"negative": ": a witness that an entry does not name agrees with the lemma",
}

func linking(method, location string) string {
	if location == "none" {
		return method
	}
	return method + ", " + location
}

func (m Methods) mixture() string {
	counts := []string{fmt.Sprint(m.PSM, " psm"), fmt.Sprint(m.DEP, " dep"), fmt.Sprint(m.LOC, " loc")}
	if counts = slices.DeleteFunc(counts, func(count string) bool { return count[0] == '0' }); len(counts) < 2 {
		return ""
	}
	return " (mixed: " + strings.Join(counts, ", ") + ")"
}

func (s Summary) witnessCount() string {
	groups, hands := 0, 0
	for _, w := range s.Witnesses {
		if len(w.Members) > 0 {
			groups++
		} else if w.HandOf != "" {
			hands++
		}
	}
	return strconv.Itoa(len(s.Witnesses)-groups-hands) + besides(hands, "hand") + besides(groups, "group")
}

func besides(count int, noun string) string {
	switch count {
	case 0:
		return ""
	case 1:
		return ", and 1 " + noun
	}
	return fmt.Sprintf(", and %d %ss", count, noun)
}

func (w Witness) remarks() string {
	var remarks []string
	if w.Printed != "" {
		remarks = append(remarks, "printed "+w.Printed)
	}
	if w.HandOf != "" {
		remarks = append(remarks, "hand of "+w.HandOf)
	}
	if len(w.Members) > 0 {
		remarks = append(remarks, "group of "+strings.Join(w.Members, " "))
	}
	if len(w.Groups) > 0 {
		remarks = append(remarks, "in "+strings.Join(w.Groups, " "))
	}
	if w.Uncited > 0 {
		remarks = append(remarks, "uncited at "+diag.Count(w.Uncited, "entry"))
	}
	if !w.Declared && w.HandOf == "" {
		remarks = append(remarks, "not declared")
	}
	return strings.Join(remarks, "; ")
}

// writeTable pads by the columns that a terminal uses. text/tabwriter counts characters, which
// misplaces Chinese sigla and combining marks.
func writeTable(out *strings.Builder, indent string, rows [][]string) {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			row[i] = diag.Printable(cell)
			widths[i] = max(widths[i], columns(row[i]))
		}
	}
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			line.WriteString(cell + strings.Repeat(" ", widths[i]-columns(cell)+2))
		}
		out.WriteString(indent + strings.TrimRight(line.String(), " ") + "\n")
	}
}

func columns(s string) (count int) {
	for _, r := range s {
		switch kind := width.LookupRune(r).Kind(); {
		case kind == width.EastAsianWide, kind == width.EastAsianFullwidth:
			count += 2
		case !unicode.Is(unicode.Mn, r):
			count++
		}
	}
	return count
}
