package ir_test

import (
	"fmt"
	"regexp"
	"testing"

	"github.com/teiconv/teiconv"
)

func TestCuttingRepeatsNoID(t *testing.T) {
	const entries = `<listApp><app %s from="#a" to="#b"><rdg xml:id="r" wit="#B"><hi xml:id="h">old crane sits</hi></rdg>` +
		`<note xml:id="n">So.</note></app><app from="#a" to="#b"><rdg wit="#C">stork</rdg></app></listApp>`
	for _, c := range []struct{ own, taken string }{
		{``, "x"}, {``, "split1-part1"}, {``, "split2-part2"}, {`xml:id="e"`, "x"}, {`xml:id="e"`, "e-part2"}, {`xml:id="split1"`, "x"},
	} {
		xml := withWitnesses(`<lg xml:id="` + c.taken + `"><l><anchor xml:id="a"/>grey heron</l><l>stands<anchor xml:id="b"/></l></lg>` +
			fmt.Sprintf(entries, c.own))
		result, err := teiconv.Convert([]byte(xml), teiconv.PSM, teiconv.Options{NoHints: true})
		if err != nil || result.Split != 2 {
			t.Fatalf("%d are split: %v", result.Split, err)
		}
		seen := map[string]bool{}
		for _, id := range regexp.MustCompile(`xml:id="[^"]*"`).FindAllString(string(result.XML), -1) {
			if seen[id] {
				t.Errorf("%+v: %s is repeated in\n%s", c, id, result.XML)
			}
			seen[id] = true
		}
	}
}
