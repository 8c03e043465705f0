package heap

import "golang.org/x/sys/unix"

func usableMemory() int64 {
	size, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return unknown
	}
	return int64(size)
}
