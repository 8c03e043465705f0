package heap

import (
	"bytes"
	"os"
	"runtime"
	"syscall"
)

// A match network is many small objects that are read in no order. On small
// pages, faults and misses of the TLB take up to half of a large run.
//
// Many systems give huge pages only for memory that asks, and Go's heap does
// not. So we allocate a large block, ask on its behalf and drop it untouched.
// The runtime then fills that space, which takes no memory until it does.

const firstBlock = 128 << 20

// preferHugePages keeps the heap on huge pages until it has that many bytes.
func preferHugePages(most int64) {
	setting, _ := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled")
	_, dataCapped := resourceCap(syscall.RLIMIT_DATA)
	_, spaceCapped := resourceCap(syscall.RLIMIT_AS)
	// The caps of ulimit count even space that is never touched.
	if bytes.Contains(setting, []byte("[madvise]")) && !dataCapped && !spaceCapped {
		reserve(0, firstBlock, most)
	}
}

// reserve adds a block to what has been reserved, and a larger one when the
// heap is about to outgrow them.
func reserve(reserved, block, most int64) {
	if reserved += block; reserved > most {
		return
	}
	_ = syscall.Madvise(make([]byte, block), syscall.MADV_HUGEPAGE) // It is only advice.
	runtime.GC()
	whenHeapAimsPast(uint64(reserved), func() { reserve(reserved, min(3*reserved, max(most-reserved, 1)), most) })
}

// whenHeapAimsPast calls act after the first collection that sets the next one
// beyond a size.
func whenHeapAimsPast(size uint64, act func()) {
	runtime.AddCleanup(new(*byte), func(struct{}) {
		var stats runtime.MemStats
		if runtime.ReadMemStats(&stats); stats.NextGC > size {
			go act()
		} else {
			whenHeapAimsPast(size, act)
		}
	}, struct{}{})
}
