package batch

import (
	"bytes"
	"cmp"
	"slices"
	"sync"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/source"
)

// part is a file that an edition includes.
type part struct {
	path, rel string
	id        identity
	whole     bool // the edition takes in all its entries, not just, say, its witness list
}

// inclusions lists the parts of each input that has any.
type inclusions map[identity][]part

// surveyInclusions reads the inputs ahead of the run. Whatever fails here is reported then.
func surveyInclusions(inputs []Input, options source.Options, workers int) inclusions {
	found := inclusions{}
	if !options.XInclude || len(inputs) < 2 {
		return found
	}
	var lock sync.Mutex
	Run(inputs, workers, func(in Input) Outcome {
		if parts := partsOf(in, options); parts != nil {
			lock.Lock()
			defer lock.Unlock()
			found[in.id] = parts
		}
		return Outcome{}
	}, func(Input, Outcome) bool { return true })
	return found
}

func partsOf(in Input, options source.Options) (parts []part) {
	if !isRegular(in.Path) { // a pipe can be read only once
		return nil
	}
	data, err := in.read()
	if wide := bytes.IndexByte(data, 0) >= 0; err != nil || !wide && !bytes.Contains(data, []byte("include")) && !bytes.Contains(data, []byte("<!DOCTYPE")) {
		return nil
	}
	s, err := source.Load(in.Path, data, options)
	if err != nil {
		return nil
	}
	files, err := s.Files(s.Doc.Src)
	if err != nil {
		return nil
	}
	taken := entriesByFile(s)
	for _, f := range files[1:] {
		alone, err := source.Load(f.Path, f.Original, source.Options{Root: options.Root})
		parts = append(parts, part{f.Path, f.Rel, identify(f.Path), err != nil || len(alone.Doc.Apps) <= taken[f.Path]})
	}
	return parts
}

func entriesByFile(s *source.Source) map[string]int {
	counts, seen := map[string]int{}, map[diag.Place]bool{}
	for _, app := range s.Doc.Apps {
		if place := s.Place(s.Doc.El(app.Node).Start); !seen[place] {
			seen[place] = true
			counts[place.File]++
		}
	}
	return counts
}

// editions leaves out the inputs that are converted as parts of others. The larger editions claim
// their parts first, so of two files that include each other one remains.
func (found inclusions) editions(inputs []Input) []Input {
	if len(found) == 0 {
		return inputs
	}
	bySize, claimed := slices.Clone(inputs), map[identity]bool{}
	slices.SortStableFunc(bySize, func(a, b Input) int { return cmp.Compare(len(found[b.id]), len(found[a.id])) })
	for _, in := range bySize {
		for _, p := range found[in.id] {
			claimed[p.id] = claimed[p.id] || p.whole && !claimed[in.id]
		}
	}
	return slices.DeleteFunc(inputs, func(in Input) bool { return claimed[in.id] })
}
