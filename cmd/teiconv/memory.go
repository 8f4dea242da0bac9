package main

import (
	"os"
	"runtime/debug"

	"github.com/teiconv/teiconv/internal/files/batch"
)

// tuneCollector suits the garbage collector to the work, unless the user has done so.
// The caller keeps the ballast alive for as long as the work lasts.
// A command that holds several conversions of an edition at once is hungry.
func tuneCollector(inputs []batch.Input, hungry bool) (ballast []byte) {
	const large = 16 << 20
	switch {
	case os.Getenv("GOGC") != "" || len(inputs) == 0:
	case len(inputs) > 1:
		// Small files leave so little alive that collections would follow each other without a pause,
		// each stopping all cores. A higher percentage would cost much memory on large files; this
		// costs a fixed amount.
		ballast = make([]byte, 8<<20)
	default:
		// Most of a large edition is bytes and offsets, which the collector need not look into.
		if info, err := os.Stat(inputs[0].Path); err == nil && hungry && info.Size() > large/4 {
			debug.SetGCPercent(20)
		} else if err == nil && info.Size() > large {
			debug.SetGCPercent(50)
		}
	}
	return ballast
}

// keepsAll is for a command that builds its whole result in memory. Collecting would find little, and cost a core.
func keepsAll() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(300)
	}
}
