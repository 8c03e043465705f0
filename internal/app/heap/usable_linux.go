package heap

import (
	"fmt"
	"math"
	"os"
	"syscall"
)

// usableMemory is the least of the machine's memory, the control group's, and
// what is left under the caps of ulimit.
func usableMemory() int64 {
	usable := cgroupLimit(os.DirFS("/"))
	var machine syscall.Sysinfo_t
	if syscall.Sysinfo(&machine) == nil {
		usable = min(usable, int64(machine.Totalram)*int64(machine.Unit))
	}
	if data, ok := resourceCap(syscall.RLIMIT_DATA); ok {
		usable = min(usable, data)
	}
	if space, ok := resourceCap(syscall.RLIMIT_AS); ok {
		// The Go runtime has reserved much of the address space by now.
		pages, _ := numberIn("/proc/self/statm")
		usable = min(usable, space-pages*int64(os.Getpagesize()))
	}
	return usable
}

func resourceCap(resource int) (int64, bool) {
	var limit syscall.Rlimit
	err := syscall.Getrlimit(resource, &limit)
	return int64(limit.Cur), err == nil && limit.Cur < math.MaxInt64
}

// numberIn returns the number that a file starts with, if there is one.
func numberIn(path string) (n int64, ok bool) {
	content, err := os.ReadFile(path)
	if err == nil {
		_, err = fmt.Sscan(string(content), &n)
	}
	return n, err == nil
}
