// Package bulk allocates the few very large slices of a conversion. Touching fresh memory page by
// page takes a third of the time on a large edition, so where it can it asks for larger pages.
package bulk

import "unsafe"

// Make returns an empty slice with room for n items.
func Make[T any](n int) []T {
	const large = 4 << 20
	s := make([]T, 0, n)
	var item T
	if size := n * int(unsafe.Sizeof(item)); size >= large {
		useLargePages(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), size))
	}
	return s
}
