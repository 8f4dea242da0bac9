package transform_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/teiconv/teiconv"
)

func TestWrongStepsAreRefused(t *testing.T) {
	refuses(t, teiconv.Steps{}, "needs a step")
	refuses(t, teiconv.Steps{To: teiconv.DEP}, "needs a step")
	refuses(t, teiconv.Steps{Tidy: true, To: "xml"}, "not a method")
	refuses(t, teiconv.Steps{Positive: true, Negative: true}, "contradict")
	refuses(t, teiconv.Steps{Portable: true, Negative: true}, "contradicts")
	refuses(t, teiconv.Steps{Portable: true, To: teiconv.LOC}, "contradicts")
	refuses(t, teiconv.Steps{Keep: []string{"A"}, Drop: []string{"A"}}, "contradicts")
	refuses(t, teiconv.Steps{Drop: []string{"B"}, Rebase: "B"}, "contradicts")
	refuses(t, teiconv.Steps{Keep: []string{"A"}, Rebase: "B"}, "no witness B")
	refuses(t, teiconv.Steps{Keep: []string{"Z"}}, "no witness Z")
	refuses(t, teiconv.Steps{Drop: []string{"A", "fam", "D"}}, "no witness would be left")
	refuses(t, teiconv.Steps{Ignore: map[string][]string{"type": {""}}}, "attribute and its value")
}

func TestStepsRunInTheirOrder(t *testing.T) {
	try(t, teiconv.Steps{Rename: map[string]string{"B": "Q"}, Keep: []string{"A", "Q"}, Rebase: "Q"}, example{
		name: "a later step knows the new siglum",
		text: `<l><app><lem>red</lem><rdg wit="#B">black</rdg><rdg wit="#D">dead</rdg></app></l>`,
		want: `<l><app><lem wit="#Q">black</lem><rdg wit="#A">red</rdg></app></l>`,
	})
}

func TestAStepWithNothingToDoSaysSo(t *testing.T) {
	const text = `<l><app><lem>red</lem><rdg wit="#B">black</rdg></app></l>`
	for _, steps := range []teiconv.Steps{{Flatten: true}, {Negative: true}, {Rebase: "A"}, {Ignore: map[string][]string{"type": {"x"}}}} {
		try(t, steps, example{text: text, want: text, warning: teiconv.CodeNothingToDo})
	}
}

func TestATooDeepNestIsRefusedAtItsPlace(t *testing.T) {
	text := "<p>" + strings.Repeat("<app><lem>", 501) + "word" + strings.Repeat("</lem></app>", 501) + "</p>"
	_, err := teiconv.Transform([]byte(document("", text)), teiconv.Steps{Positive: true}, teiconv.Options{})
	if refusal, ok := errors.AsType[teiconv.Diagnostic](err); !ok || refusal.Code != teiconv.CodeLimit || refusal.Line != 1 {
		t.Error(err)
	}
}
