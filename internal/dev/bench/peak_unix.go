//go:build unix

package main

import (
	"errors"
	"os"
	"runtime"
	"syscall"
)

func peakMemory(process *os.ProcessState) (int64, error) {
	usage, ok := process.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0, errors.New("the system reports no resource usage")
	}
	peak := int64(usage.Maxrss) //nolint:unconvert // it is an int32 on 32-bit systems
	if runtime.GOOS != "darwin" {
		peak *= 1024
	}
	return peak, nil
}
