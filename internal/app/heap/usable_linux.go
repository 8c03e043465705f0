package heap

import (
	"fmt"
	"math"
	"os"
	"syscall"
)

// Usable returns, in bytes, the least of the machine's memory, the container's, and
// what is left under the caps of ulimit.
func Usable() int64 {
	usable := int64(math.MaxInt64)
	var machine syscall.Sysinfo_t
	if syscall.Sysinfo(&machine) == nil {
		usable = int64(machine.Totalram) * int64(machine.Unit)
	}
	if container, ok := numberIn("/sys/fs/cgroup/memory.max"); ok {
		usable = min(usable, container)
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
