package transform_test

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/internal/dev/testedition"
)

// drawAnySteps draws one step as a rule, and now and then several, for an edition of A, B and C.
func drawAnySteps(t *rapid.T) (steps teiconv.Steps) {
	each := []func(){
		func() { steps.Rename = map[string]string{"C": "Q"} },
		func() { steps.Drop, steps.Keep = []string{"A"}, nil },
		func() { steps.Keep, steps.Drop = []string{"B"}, nil },
		func() { steps.Ignore = map[string][]string{"resp": {"ed"}} },
		func() { steps.Rebase = "B" },
		func() { steps.Flatten = true },
		func() { steps.Positive, steps.Negative = true, false },
		func() { steps.Negative, steps.Positive = !steps.Portable, false },
		func() { steps.Tidy = true },
		func() { steps.Portable, steps.Negative = true, false },
	}
	for range rapid.SampledFrom([]int{1, 1, 2, 3}).Draw(t, "steps") {
		each[rapid.IntRange(0, len(each)-1).Draw(t, "step")]()
	}
	if !steps.Portable {
		steps.To = rapid.SampledFrom([]teiconv.Method{"", "", teiconv.PSM, teiconv.DEP, teiconv.LOC}).Draw(t, "to")
	}
	return steps
}

// deliver runs steps as a user does. The fault is a refusal, an invalid result, or a second run that changes more.
func deliver(data []byte, steps teiconv.Steps) (result teiconv.Result, fault error) {
	result, err := teiconv.Transform(data, steps, teiconv.Options{})
	if err != nil {
		return result, fmt.Errorf("refused: %w\n%v", err, result.Warnings)
	}
	isBroken := func(w teiconv.Diagnostic) bool {
		return w.Code == teiconv.CodeInvalidResult || w.Code == teiconv.CodeBrokenOutput
	}
	if i := slices.IndexFunc(result.Warnings, isBroken); i >= 0 {
		return result, fmt.Errorf("broken: %w", result.Warnings[i])
	}
	// These are the two limits in docs/transformations.md. The corpus is held to a second run without them.
	if slices.ContainsFunc(result.Warnings, func(w teiconv.Diagnostic) bool { return isSpared(w) || w.Code == teiconv.CodeUncitedWitness }) {
		return result, nil
	}
	if steps.Rebase != "" || steps.Flatten || steps.Portable {
		steps.Ignore = nil // old lemmata have become variants, or parts of them, and may be of that kind
	}
	steps.Drop = nil // that witness can no longer be named
	twice, err := teiconv.Transform(result.XML, steps, teiconv.Options{})
	if err == nil && !bytes.Equal(twice.XML, result.XML) {
		return result, fmt.Errorf("a second run changes more:\n%s", between(string(twice.XML), "<text>", "</text>"))
	}
	return result, nil
}

func TestUntidyEditionsGoThroughEveryStep(t *testing.T) {
	t.Parallel()
	const sample = 400
	var pairs [][]byte
	rapid.Check(t, func(t *rapid.T) {
		data, steps := testedition.Untidy(t), drawAnySteps(t)
		result, fault := deliver(data, steps)
		if fault != nil {
			t.Fatalf("%+v\n%s\n%s\n%v", steps, between(string(data), "<text>", "</text>"), between(string(result.XML), "<text>", "</text>"), fault)
		}
		if len(pairs) < 2*sample {
			pairs = append(pairs, data, result.XML)
		}
	})
	t.Run("valid in, valid out", func(t *testing.T) {
		faults := testedition.Invalid(t, pairs)
		for i, fault := range faults {
			if i%2 == 1 && faults[i-1] == "" {
				t.Errorf("%s\nfrom %s\n  to %s", fault, pairs[i-1], pairs[i])
			}
		}
	})
}
