package batch

import (
	"cmp"
	"slices"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/safefile"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/report/laws"
)

// job is the conversion of one edition.
type job struct {
	*Plan
	Outcome
	in     Input
	main   string // where its main file goes; "" is standard output
	source *source.Source
}

// Convert converts one of the plan's inputs, and writes its files: all of them, or none.
func (p *Plan) Convert(in Input) Outcome {
	j := job{Plan: p, in: in, main: p.target(in)}
	j.Err = j.run()
	return j.Outcome
}

func (j *job) run() (err error) {
	options := j.Source
	options.Expected, options.Output = cmp.Or(j.Request.From, options.Expected), j.main
	if j.source, err = j.in.Load(options); err != nil {
		return err
	}
	j.Warnings = j.source.Findings.Diagnostics(j.source.Place)
	switch {
	case j.InPlace && !isRegular(j.in.Path):
		return diag.FileFailure(j.in.Path, diag.Unwritable, "only a regular file can be rewritten in place; use -o")
	case j.InPlace && j.source.ReadOnly:
		return diag.FileFailure(j.in.Path, diag.Unwritable, "the 1990 draft is only read, and could not be restored from its conversion; use -o")
	case j.folder && j.read[identify(j.main)]:
		return overwrites(j.main)
	case j.source.Streams() && !j.InPlace && !j.Verify && !j.Strict && j.Transform == nil:
		return j.stream()
	}
	return j.buffer()
}

// stream is the plain case, in which the converted text goes straight to its file.
func (j *job) stream() (err error) {
	if j.main == "" {
		return j.record(convert.Convert(convert.Open(j.source), j.Request, j.Stdout))
	}
	file := safefile.New(j.main, j.writing())
	defer file.Discard()
	if err := j.record(convert.Convert(convert.Open(j.source), j.Request, file)); err != nil {
		return err
	}
	return safefile.Commit(file)
}

func (j *job) record(report convert.Report, err error) error {
	j.Warnings = append(j.Warnings, report.Diagnostics...)
	j.Report, j.Report.Diagnostics = report, nil
	return err
}

func (j *job) writing() safefile.Options {
	return safefile.Options{MakeFolders: j.folder || j.Source.XInclude, Durable: j.InPlace}
}

func (j *job) buffer() error {
	text, err := j.convert()
	if err != nil {
		return err
	}
	files, err := j.source.Files(text)
	if err != nil {
		return err
	}
	outputs, err := j.outputs(files)
	if err != nil {
		return err
	}
	if j.Withheld = j.Strict && len(j.Warnings) > 0; j.Withheld {
		return nil
	}
	return j.write(outputs)
}

// convert returns the new text, unless it has failed a check that must pass before it is written.
func (j *job) convert() (string, error) {
	in := convert.Open(j.source)
	if j.Transform != nil {
		text := in.Buffer()
		err := j.record(j.Transform(in, j.Request, text))
		return text.String(), err
	}
	result, err := convert.InMemory(in, j.Request)
	if err := j.record(result.Report, err); err != nil || !j.InPlace && !j.Verify {
		return result.Text, err
	}
	if len(result.Differences) > 0 {
		return "", diag.FileFailure(j.in.Name(), diag.Unwritable, "nothing was written, because the conversion would change a text")
	}
	if len(result.Faults) > 0 {
		return "", diag.FileFailure(j.in.Name(), diag.Unwritable, "nothing was written, because the conversion would not give valid TEI")
	}
	trial := laws.Trial{Source: j.source, Request: j.Request, Result: result}
	if j.Findings = trial.WayBack(); len(j.Findings) > 0 {
		return "", diag.FileFailure(j.in.Name(), diag.Unwritable, "nothing was written, because the conversion could not be undone")
	}
	return result.Text, nil
}

// write stages every file before it renames any, and prints only what has its files staged.
func (j *job) write(outputs []output) error {
	// Entries move from file to file. If those that gain them are replaced first, a kill between
	// two renames leaves an entry in both, and not in neither.
	slices.SortStableFunc(outputs, func(a, b output) int { return cmp.Compare(b.growth(), a.growth()) })
	var staged []*safefile.File
	var printed []byte
	for _, out := range outputs {
		if out.path == "" {
			printed = out.data
			continue
		}
		options := j.writing()
		if j.InPlace && out.path != j.Source.ApparatusOut {
			options.Replaces = out.original
		}
		file := safefile.New(out.path, options)
		defer file.Discard()
		_, err := file.Write(out.data)
		if err = cmp.Or(err, file.Close()); err != nil {
			return err
		}
		staged = append(staged, file)
	}
	if printed != nil {
		if _, err := j.Stdout.Write(printed); err != nil {
			return err
		}
	}
	return safefile.Commit(staged...)
}

func overwrites(path string) error {
	return diag.FileFailure(path, diag.Unwritable, "the output would overwrite this input; choose another folder, or use -w")
}
