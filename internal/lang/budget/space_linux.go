package budget

import (
	"fmt"
	"os"
	"syscall"
)

// AddressSpace returns how many bytes the runtime may ever map, under the caps of ulimit.
func AddressSpace() int64 {
	space := resourceCap(syscall.RLIMIT_DATA)
	if all := resourceCap(syscall.RLIMIT_AS); all < unbounded {
		// The runtime has reserved much for other uses by now.
		var pages int64
		statm, _ := os.ReadFile("/proc/self/statm")
		_, _ = fmt.Sscan(string(statm), &pages) // Without it, nothing is known to be taken.
		space = min(space, all-pages*int64(os.Getpagesize())+measure().mapped)
	}
	return space
}

func resourceCap(resource int) int64 {
	var limit syscall.Rlimit
	if err := syscall.Getrlimit(resource, &limit); err != nil {
		return unbounded
	}
	return int64(min(limit.Cur, unbounded))
}
