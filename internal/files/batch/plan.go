package batch

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/files/safefile"
	"github.com/teiconv/teiconv/internal/files/source"
)

// Conversion is what the user asks for.
type Conversion struct {
	Request convert.Request
	Source  source.Options
	Output  string // a file or a folder; if empty, and not InPlace, Stdout
	InPlace bool
	Strict  bool // a file with warnings is not written
	Verify  bool // the way back is checked first, as it always is InPlace
	Workers int
	Stdout  io.Writer

	// Transform, if set, takes the place of convert.Convert. There is then no way back to check.
	// If it returns an error, nothing is written.
	Transform func(convert.Input, convert.Request, io.Writer) (convert.Report, error)
}

// Plan is a conversion whose inputs are known, and whose outputs do not collide.
type Plan struct {
	Conversion
	Inputs []Input

	folder bool              // Output is a folder
	read   map[identity]bool // the files that must not be overwritten
	users  map[identity]int  // how many editions each included file belongs to
	roots  map[identity]bool // the files that are converted in their own right
	linked map[identity]bool // those of them that have hard links
}

// NewPlan finds the inputs and their outputs. An error is one of usage, and nothing was written.
func NewPlan(paths []string, c Conversion) (*Plan, error) {
	p := &Plan{Conversion: c, read: map[identity]bool{}, users: map[identity]int{}, roots: map[identity]bool{}, linked: map[identity]bool{}}
	if err := p.chooseOutput(paths); err != nil {
		return nil, err
	}
	var skip identity
	if p.folder {
		skip = identify(p.Output)
	}
	inputs := distinct(list(paths, skip), func(in Input) identity {
		if p.folder { // a link and its file each have a place in the new tree
			return in.id + "\x00" + fold(in.rel)
		}
		return in.id
	})
	for _, in := range inputs {
		p.read[in.id] = true
	}
	found := surveyInclusions(inputs, c.Source, c.Workers)
	p.Inputs = found.editions(inputs)
	p.note(found)
	return p, p.checkCollisions(found)
}

func (p *Plan) chooseOutput(paths []string) error {
	several, piped := IsBatch(paths), slices.Contains(paths, StandardInput)
	if p.Output == "-" && !p.InPlace {
		p.Output = ""
	}
	p.folder = p.Output != "" && (several || NamesFolder(p.Output) || p.Source.XInclude && !piped && namesNoFile(p.Output))
	switch {
	case p.InPlace && p.Output != "":
		return errors.New("-w and -o exclude each other")
	case p.Verify && p.Request.NoVerify:
		return errors.New("--verify and --no-verify exclude each other")
	case p.InPlace && piped:
		return errors.New("-w needs a file to rewrite, not standard input")
	case several && !p.InPlace && p.Output == "":
		return errors.New("several files or a folder need -o DIR, or -w to convert them in place")
	case several && (p.Source.Apparatus != "" || p.Source.ApparatusOut != ""):
		return errors.New("--apparatus and --apparatus-out go with one text, not with several")
	case p.folder && piped:
		return fmt.Errorf("standard input has no name to take in the folder %s; use -o FILE", p.Output)
	case p.folder && exists(p.Output) && !isFolder(p.Output):
		return fmt.Errorf("-o %s is not a folder, and several files need one", p.Output)
	case !p.folder && p.Output != "" && !piped && isRegular(p.Output) && identify(p.Output) == identify(paths[0]):
		p.Output, p.InPlace = "", true
	}
	return nil
}

// NamesFolder reports whether an output path is a folder, or is spelled like one.
func NamesFolder(path string) bool {
	return path != "" && os.IsPathSeparator(path[len(path)-1]) || isFolder(path)
}

func namesNoFile(path string) bool { return filepath.Ext(path) == "" && !exists(path) }

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func isRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && safefile.IsRegular(info) && path != StandardInput
}

func (p *Plan) note(found inclusions) {
	for _, in := range p.Inputs {
		if !p.roots[in.id] {
			for _, part := range found[in.id] {
				p.read[part.id] = true
				p.users[part.id]++
			}
		}
		p.roots[in.id] = true
		// Asked now, since the answer changes once another of its names has been replaced.
		if p.InPlace && safefile.HasOtherNames(in.Path) {
			p.linked[in.id] = true
		}
	}
}

// checkCollisions refuses two files with one place in the output folder, and a place that an input has.
func (p *Plan) checkCollisions(found inclusions) error {
	if !p.folder {
		return nil
	}
	root, taken := safefile.Resolve(p.Output), make(map[identity]Input, len(p.Inputs))
	claim := func(in Input) error {
		place := fold(filepath.Join(root, in.rel))
		switch other, ok := taken[place]; {
		case ok && other.id != in.id:
			return fmt.Errorf("%s and %s would both be written to %s; name the folder that holds both, or convert them apart", other.Path, in.Path, p.target(in))
		case p.read[place] && filepath.IsLocal(in.rel):
			return fmt.Errorf("the output would overwrite the input %s; choose another folder, or use -w", p.target(in))
		}
		taken[place] = in
		return nil
	}
	for _, in := range p.Inputs {
		if in.err != nil {
			continue
		}
		err := claim(in)
		for _, part := range found[in.id] {
			if err == nil {
				err = claim(Input{Path: part.path, rel: filepath.Join(filepath.Dir(in.rel), part.rel), id: part.id})
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// target returns where an input's main file goes; "" is standard output.
func (p *Plan) target(in Input) string {
	switch {
	case p.InPlace:
		return in.Path
	case p.folder:
		return filepath.Join(p.Output, in.rel)
	}
	return p.Output
}
