package testedition

import (
	"flag"
	"strconv"
)

// Seed makes a package's properties try the same cases in every run, so many each. Call it from TestMain.
// The flags of make soak come later, on the command line, and win.
func Seed(cases int) {
	defaults := map[string]string{"rapid.seed": "1", "rapid.checks": strconv.Itoa(cases), "rapid.nofailfile": "true"}
	for name, value := range defaults {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
}
