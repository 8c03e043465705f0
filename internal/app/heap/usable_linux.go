package heap

import (
	"os"
	"syscall"

	"fuzzyclips/internal/lang/budget"
)

// usableMemory is the least of the machine's memory, the control group's, and
// what is left under the caps of ulimit.
func usableMemory() int64 {
	usable := min(cgroupLimit(os.DirFS("/")), budget.AddressSpace())
	var machine syscall.Sysinfo_t
	if syscall.Sysinfo(&machine) == nil {
		usable = min(usable, int64(machine.Totalram)*int64(machine.Unit))
	}
	return usable
}
