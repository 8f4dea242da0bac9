package main

import (
	"path/filepath"
	"testing"

	"github.com/teiconv/teiconv/internal/dev/testedition"
)

// A changed text is a broken law for roundtrip, so its exit code says that there was none.
func TestCorpusKeepsTheLawsByEveryMethod(t *testing.T) {
	for _, folder := range []string{"corpus", "wild"} {
		for _, method := range methodNames {
			t.Run(folder+"/"+method, func(t *testing.T) {
				t.Parallel()
				teiconv(t, "roundtrip", "--quiet", "--xinclude", "--via", method, filepath.Join(testedition.Shared(t), folder))
			})
		}
	}
}
