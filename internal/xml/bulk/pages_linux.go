package bulk

import (
	"os"
	"syscall"
	"unsafe"
)

func useLargePages(memory []byte) {
	start := -int(uintptr(unsafe.Pointer(&memory[0]))) & (os.Getpagesize() - 1)
	_ = syscall.Madvise(memory[start:], syscall.MADV_HUGEPAGE) // it is only advice
}
