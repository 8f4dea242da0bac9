// Package export writes an apparatus for other programs: as a table, as JSON, as NEXUS or as a printed page.
package export

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// Format names what is written.
type Format string

// format is all that is known of one.
type format struct {
	name    Format
	endings string // of the file names that imply it
	takes   string // the flags of the options that it has a use for
	write   func(*bufio.Writer, *ir.Edition, Options) error
}

var formats = []format{
	{"csv", ".csv", "--numbers --rows --wit", collating(csv.write)},
	{"tsv", ".tsv .tab", "--numbers --rows --wit", collating(tsv.write)},
	{"json", ".json .jsonl .ndjson", "--wit", collating(writeJSON)},
	{"nexus", ".nex .nexus .nxs", "--wit", collating(writeNexus)},
	{"latex", ".tex", "--fragment --signs --series", writeLaTeX},
	{"docx", ".docx", "--signs --series", writeWord},
}

// Options are the choices within a format.
type Options struct {
	Numbers   bool          // a table has the number of each reading, not its words
	Fragment  bool          // LaTeX has no preamble
	Signs     printed.Signs // of a printed edition
	Series    []string      // the types of entries and notes that are printed apart
	State     ir.State      // of each witness
	Rows      Layout
	Witnesses []tei.Siglum // those to show; all, if there are none
}

// given says which of the options that only some formats take are set.
func (o Options) given() map[string]bool {
	return map[string]bool{
		"--rows": o.Rows != "", "--wit": len(o.Witnesses) > 0,
		"--numbers": o.Numbers, "--fragment": o.Fragment, "--signs": o.Signs != "", "--series": o.Series != nil,
	}
}

// Names lists the formats.
func Names() []string { return namesOf(func(format) bool { return true }) }

func namesOf(chosen func(format) bool) (names []string) {
	for _, f := range formats {
		if chosen(f) {
			names = append(names, string(f.name))
		}
	}
	return names
}

// FormatOf returns the format that the name of a file implies, or "".
func FormatOf(path string) Format {
	for _, f := range formats {
		if slices.Contains(strings.Fields(f.endings), strings.ToLower(filepath.Ext(path))) {
			return f.name
		}
	}
	return ""
}

// Check returns an error if the format is unknown, or has no use for one of the options.
func (o Options) Check(name Format) error {
	if !slices.Contains(Names(), string(name)) {
		return fmt.Errorf("the format is %s, not %q", diag.Alternatives(Names()), name)
	}
	if layouts[o.Rows] == nil {
		return fmt.Errorf("the rows are %s, not %q", diag.Alternatives(Layouts()), o.Rows)
	}
	for _, flag := range slices.Sorted(maps.Keys(o.given())) {
		takers := namesOf(func(f format) bool { return slices.Contains(strings.Fields(f.takes), flag) })
		if o.given()[flag] && !slices.Contains(takers, string(name)) {
			return fmt.Errorf("%s goes with %s, not with %s", flag, diag.Alternatives(takers), name)
		}
	}
	return o.checkPrint()
}

// Write exports an edition. It joins the pieces of split entries, and may add to the edition's warnings.
func Write(w io.Writer, ed *ir.Edition, name Format, options Options) error {
	if err := options.Check(name); err != nil {
		return err
	}
	ed.WarnOfDoubtfulReadings()
	out := bufio.NewWriterSize(w, 1<<16)
	err := formats[slices.Index(Names(), string(name))].write(out, ed, options)
	return cmp.Or(err, out.Flush())
}

// collating makes a format of a function that writes who reads what.
func collating(write func(*bufio.Writer, *collation, Options) error) func(*bufio.Writer, *ir.Edition, Options) error {
	return func(out *bufio.Writer, ed *ir.Edition, options Options) error {
		witnesses, err := chosen(ed.Doc, options.Witnesses)
		if err != nil {
			return diag.FileFailure(ed.Place(0).File, diag.UnknownWitness, err.Error())
		}
		c := newCollation(ed, options.State, witnesses)
		defer c.columns.Warn()
		return write(out, c, options)
	}
}
