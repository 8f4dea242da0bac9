// Package parallel lets two halves of one task run side by side.
package parallel

import "sync"

// Start begins work on another goroutine, and returns the function that waits for its result.
// A panic in work is raised again there, so that it ends one file of a batch and not the program.
func Start[T any](work func() T) (wait func() T) {
	wait = sync.OnceValue(work)
	go func() {
		defer func() { _ = recover() }()
		wait()
	}()
	return wait
}
