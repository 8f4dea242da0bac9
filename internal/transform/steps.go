// Package transform holds the passes that a user asks for, one a file. Each is a function of the
// IR: it asks who reads what, and changes entries, readings and witnesses, but no bytes.
package transform

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir/edit"
)

// Steps says what to do. They run in the order of these fields, so a later step knows a renamed
// witness by its new siglum.
type Steps struct {
	Rename     []Renaming
	Keep, Drop []tei.Siglum
	Ignore     []Kind
	Rebase     tei.Siglum
	Adopt      []Choice
	Flatten    bool
	Positive   bool
	Negative   bool
	Tidy       bool
	Portable   bool // Flatten, Positive and Tidy, in parallel segmentation
}

// Passes returns the passes for steps that Method has accepted. They serve for one document.
func (s Steps) Passes() []edit.Pass { return inOneHabit(s.passes(), s.Positive || s.Portable) }

func (s Steps) passes() []edit.Pass {
	var passes []edit.Pass
	add := func(asked bool, name string, own ...edit.Pass) {
		for _, pass := range own {
			if pass.Name = name; asked {
				passes = append(passes, pass)
			}
		}
	}
	add(len(s.Rename) > 0, "--rename", rename(s.Rename))
	add(len(s.Keep) > 0, "--keep", keep(s.Keep))
	add(len(s.Drop) > 0, "--drop", drop(s.Drop))
	add(len(s.Ignore) > 0, "--ignore", ignore(s.Ignore))
	add(s.Rebase != "", "--rebase", writeOutCopies, rebase(s.Rebase))
	add(len(s.Adopt) > 0, "--adopt", adopt(s.Adopt))
	if s.Portable {
		add(true, "--portable", portable...)
		return passes
	}
	add(s.Flatten, "--flatten", flatten)
	add(s.Tidy, "--tidy", tidySpaces)
	add(s.Tidy, "--tidy", tidy(false))
	add(s.Negative, "--negative", negative)
	add(s.Positive, "--positive", positive)
	return passes
}

// Method refuses steps that make no sense, and returns the method to write: the one asked for, unless a step settles it.
func (s Steps) Method(to tei.Method) (tei.Method, error) {
	if s.Portable {
		return tei.PSM, s.check(to)
	}
	return to, s.check(to)
}

func (s Steps) check(to tei.Method) error {
	switch {
	case len(s.passes()) == 0:
		return errors.New("a transformation needs a step, such as --portable, --rebase SIGLUM or --keep SIGLA")
	case s.Negative && s.Positive:
		return errors.New("--positive and --negative contradict each other")
	case s.Negative && s.Portable:
		return errors.New("--portable makes the apparatus positive, which contradicts --negative")
	case s.Portable && to != tei.NoMethod && to != tei.PSM:
		return fmt.Errorf("--portable writes psm, which contradicts --to %s", to)
	case slices.Contains(s.Keep, "") || slices.Contains(s.Drop, ""):
		return errors.New("--keep and --drop need a siglum")
	case s.Rebase != "" && slices.Contains(s.Drop, s.Rebase):
		return fmt.Errorf("--rebase %s contradicts --drop %[1]s", s.Rebase)
	}
	for _, siglum := range s.Keep {
		if slices.Contains(s.Drop, siglum) {
			return fmt.Errorf("--keep %s contradicts --drop %[1]s", siglum)
		}
	}
	for _, choice := range s.Adopt {
		if err := s.checkChoice(choice); err != nil {
			return err
		}
	}
	for _, kind := range s.Ignore {
		if kind.Attribute == "" || kind.Value == "" {
			return errors.New("--ignore takes an attribute and its value, as in --ignore type=orthographic")
		}
	}
	return checkRenamings(s.Rename)
}

func (s Steps) checkChoice(choice Choice) error {
	_, notRow := strconv.Atoi(choice.Entry)
	rowsChange := len(s.Keep)+len(s.Drop)+len(s.Ignore) > 0 || s.Rebase != ""
	switch {
	case choice.Who == "":
		return errors.New("--adopt takes an entry and a witness or scholar, as in --adopt e12=B, or the id of a reading")
	case notRow == nil && rowsChange:
		return fmt.Errorf("--adopt %s=%s goes by a row of the table, which the steps before it change; adopt in a run of its own", choice.Entry, choice.Who)
	}
	return nil
}

// ParseChoice reads ENTRY=WHO, or the id of a reading.
func ParseChoice(written string) Choice {
	bare := func(name string) string { return strings.TrimPrefix(strings.TrimSpace(name), "#") }
	if entry, who, isPair := strings.Cut(written, "="); isPair {
		return Choice{bare(entry), bare(who)}
	}
	return Choice{Who: bare(written)}
}
