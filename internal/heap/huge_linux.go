package heap

import (
	"bytes"
	"os"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"syscall"
	"unsafe"
)

// A match network is many small objects that are read in no order. On small
// pages, faults and misses of the TLB take up to half of a large run.
//
// Many systems give huge pages only for memory that asks, and Go's heap does
// not. So we allocate a large block, ask on its behalf and drop it untouched.
// The runtime then fills that space, which takes no memory until it does.

// preferHugePages puts the next bytes by which the heap grows on huge pages.
func preferHugePages(size int64) {
	if needsAsking() {
		reserve(size)
	}
}

// needsAsking reports whether huge pages are given on request, and space that
// is never touched is free of charge.
func needsAsking() bool {
	if strconv.IntSize < 64 {
		return false
	}
	const strictAccounting = 2
	setting, _ := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled")
	overcommit, _ := numberIn("/proc/sys/vm/overcommit_memory")
	_, dataCapped := resourceCap(syscall.RLIMIT_DATA)
	_, spaceCapped := resourceCap(syscall.RLIMIT_AS)
	return bytes.Contains(setting, []byte("[madvise]")) && overcommit != strictAccounting && !dataCapped && !spaceCapped
}

func reserve(size int64) {
	// The block would otherwise start a collection that finds it still in use.
	percent := debug.SetGCPercent(-1)
	_ = syscall.Madvise(untouched(int(size)), syscall.MADV_HUGEPAGE) // It is only advice.
	runtime.GC()
	debug.SetGCPercent(percent)
}

// untouched allocates without clearing, as only a strings.Builder does. If a
// block from make began on pages that had been used, all of it would be cleared.
func untouched(size int) []byte {
	var block strings.Builder
	block.Grow(size)
	block.WriteByte(0)
	return unsafe.Slice(unsafe.StringData(block.String()), size)
}
