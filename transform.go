package teiconv

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/transform"
)

// Steps says how Transform reshapes an apparatus. They run in the order of these fields.
// docs/transformations.md shows each of them.
type Steps struct {
	// Rename changes sigla, from each key to its value.
	Rename map[string]string
	// Keep leaves only these witnesses, and Drop takes these out. A group stands for its members.
	Keep, Drop []string
	// Ignore takes out the variants whose app, rdgGrp or rdg has one of the values in that attribute.
	Ignore map[string][]string
	// Rebase makes the text of this witness the base text.
	Rebase string
	// Adopt puts readings into the text. Each is "ENTRY=WHO", an entry's id or row in the table with a witness
	// or a scholar, or else the id of a reading.
	Adopt []string
	// Flatten leaves no entry inside or across another.
	Flatten bool
	// Positive names every witness at every entry, and Negative takes the sigla off the lemmata.
	Positive, Negative bool
	// Tidy gives each entry a lem and an id, and each siglum a declaration.
	Tidy bool
	// Portable is Flatten, Positive and Tidy in parallel segmentation: the form that other tools read.
	Portable bool
	// To is the method of the result. If it is empty, the method stays.
	To Method
}

// Transform reshapes the apparatus of the edition in data. There is no way back. If a text would change
// that the steps promise to keep, the error is a Diagnostic, and the result has only the warnings that say where.
func Transform(data []byte, steps Steps, options Options) (Result, error) {
	to := tei.MethodNamed(string(steps.To))
	if to == tei.NoMethod && steps.To != "" {
		return Result{}, fmt.Errorf("teiconv: %q is not a method", steps.To)
	}
	if slices.Contains(sigla(slices.Concat(steps.Keep, steps.Drop)), "") {
		return Result{}, errors.New("teiconv: a siglum to keep or drop is empty")
	}
	asked := steps.internal()
	to, err := asked.Method(to)
	if err != nil {
		return Result{}, fmt.Errorf("teiconv: %w", err)
	}
	return rewrite(data, to, options, func(in convert.Input, request convert.Request, out io.Writer) (convert.Report, error) {
		return convert.Transform(in, request, asked.Passes(), out)
	})
}

func (s Steps) internal() transform.Steps {
	steps := transform.Steps{
		Keep: sigla(s.Keep), Drop: sigla(s.Drop), Rebase: siglum(s.Rebase),
		Flatten: s.Flatten, Positive: s.Positive, Negative: s.Negative, Tidy: s.Tidy, Portable: s.Portable,
	}
	for _, old := range slices.Sorted(maps.Keys(s.Rename)) {
		steps.Rename = append(steps.Rename, transform.Renaming{Old: siglum(old), New: siglum(s.Rename[old])})
	}
	for _, choice := range s.Adopt {
		steps.Adopt = append(steps.Adopt, transform.ParseChoice(choice))
	}
	for attribute, values := range s.Ignore {
		for _, value := range values {
			steps.Ignore = append(steps.Ignore, transform.Kind{Attribute: attribute, Value: value})
		}
	}
	return steps
}

func sigla(names []string) (all []tei.Siglum) {
	for _, name := range names {
		all = append(all, siglum(name))
	}
	return all
}

// siglum takes a name with or without the "#" by which an edition cites it.
func siglum(name string) tei.Siglum { return tei.Siglum(strings.TrimPrefix(name, "#")) }
