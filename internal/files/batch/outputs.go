package batch

import (
	"bytes"
	"path/filepath"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/safefile"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
)

// output is one file to write; without a path, to standard output.
type output struct {
	path     string
	data     []byte
	original []byte // as it was read; nil for a new file
}

func (o output) growth() int { return len(o.data) - len(o.original) }

// converted is one file of a converted edition.
type converted struct {
	source.File
	id identity
}

func (f converted) changed() bool { return f.Original == nil || !bytes.Equal(f.Data, f.Original) }

// outputs decides where each file of an edition goes.
func (j *job) outputs(files []source.File) (outputs []output, err error) {
	all, own := j.identify(files)
	taken := map[identity]bool{}
	for _, f := range all {
		path, wanted, err := j.place(f)
		if err != nil {
			return nil, err
		}
		if !wanted {
			continue
		}
		if path != "" && !j.InPlace {
			id := identify(path)
			switch {
			case id == f.id && !f.changed():
				continue
			case (own[id] || j.read[id]) && !j.isApparatusOut(f):
				return nil, overwrites(path)
			case taken[id]:
				return nil, diag.FileFailure(path, diag.Unwritable, "two files of the edition would be written here; choose another name")
			}
			taken[id] = true
		}
		outputs = append(outputs, output{path, f.Data, f.Original})
	}
	return outputs, nil
}

// identify returns the files with their identities, and the set of those that were read.
func (j *job) identify(files []source.File) (all []converted, own map[identity]bool) {
	all, own = []converted{{files[0], j.in.id}}, map[identity]bool{j.in.id: true}
	if j.Source.Apparatus != "" {
		own[identify(j.Source.Apparatus)] = true
	}
	for _, f := range files[1:] {
		id := identify(f.Path)
		all, own[id] = append(all, converted{f, id}), own[id] || f.Original != nil
	}
	return all, own
}

// isApparatusOut is true for the one input that may be overwritten without -w: the user has named
// it as an output.
func (j *job) isApparatusOut(f converted) bool {
	return f.Role == source.Apparatus && j.Source.ApparatusOut != ""
}

// place returns where a file goes, if it is to be written at all.
func (j *job) place(f converted) (path string, wanted bool, err error) {
	switch {
	case j.isApparatusOut(f):
		return j.Source.ApparatusOut, f.changed(), nil
	case f.Role == source.Included && f.changed() && (j.users[f.id] > 1 || j.roots[f.id]):
		return "", false, diag.FileFailure(j.in.Name(), diag.Unwritable, "its conversion would change "+f.Path+", which belongs to another edition too; convert them apart, with -o")
	case j.InPlace:
		if f.changed() && (j.linked[f.id] || f.Role != source.Main && safefile.HasOtherNames(f.Path)) {
			j.Warnings = append(j.Warnings, warning(f.Path, diag.HardLink, "the file's other names (hard links) keep the old text; link them again"))
		}
		return f.Path, f.changed(), nil
	case f.Role == source.Main:
		return j.main, true, nil
	case f.Role == source.Apparatus:
		return j.placeApparatus(f)
	}
	return j.placeIncluded(f)
}

// placeApparatus needs no place for a file whose entries have gone into the text.
func (j *job) placeApparatus(f converted) (path string, wanted bool, err error) {
	switch {
	case j.folder && filepath.IsLocal(f.Rel):
		return filepath.Join(j.Output, f.Rel), true, nil
	case j.Request.To != tei.PSM && f.changed():
		return "", false, diag.FileFailure(f.Path, diag.Unwritable, "the converted entries need a file; name one with --apparatus-out, or use -w")
	}
	return "", false, nil
}

func (j *job) placeIncluded(f converted) (path string, wanted bool, err error) {
	if j.main == "" || exists(j.main) && !isRegular(j.main) || safefile.IsOpenFile(j.main) {
		if f.changed() {
			err = diag.FileFailure(j.in.Name(), diag.Unwritable, "the conversion changes "+f.Path+" too, so it cannot go to standard output; use -o DIR or -w")
		}
		return "", false, err
	}
	rel := filepath.FromSlash(f.Rel)
	path = filepath.Join(filepath.Dir(j.main), rel)
	if j.folder {
		rel = filepath.Join(filepath.Dir(j.in.rel), rel)
	}
	const remedy = "convert the folder that holds both files, or use -w"
	switch {
	case filepath.IsLocal(rel):
		return path, !j.roots[f.id], nil // else its own conversion writes it
	case f.changed():
		err = diag.FileFailure(j.in.Name(), diag.Unwritable, f.Path+" would be written outside the output folder; "+remedy)
	case identify(path) != f.id:
		j.Warnings = append(j.Warnings, warning(j.in.Name(), diag.NotCopied, f.Path+" is included, but its copy would lie outside the output folder; "+remedy))
	}
	return "", false, err
}
