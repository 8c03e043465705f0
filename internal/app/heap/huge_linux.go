package heap

import (
	"bytes"
	"os"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"syscall"
	"time"
	"unsafe"

	"fuzzyclips/internal/lang/budget"
)

// A match network is many small objects that are read in no order. Page faults
// and misses of the TLB can take half of a large run, above all in a virtual
// machine.
//
// Many systems give huge pages only to memory that asks, and Go's heap does not.
// So we allocate a large block, ask on its behalf and drop it untouched. The
// runtime then fills that space from its start. The engine uses one core, so
// another has each page made just before the heap gets there.

const (
	// Reserving takes time in proportion to the size, so a small block comes first.
	firstBlock, laterBlock = 128 << 20, 4 << 30

	hugePage, lead = 2 << 20, 6 << 20
	// After this many glances at a heap that has not grown, only a collection renews the watch.
	glance, patience = time.Millisecond, 30

	populateWrite = 23 // MADV_POPULATE_WRITE, which changes no content.
)

// useHugePages puts up to that many bytes of the heap on huge pages.
func useHugePages(most int64) {
	if most >= firstBlock && needsAsking() {
		s := &space{start: reserve(firstBlock), size: firstBlock, most: most}
		s.follow()
	}
}

// needsAsking reports whether huge pages are given on request, and space that
// is never touched is free of charge.
func needsAsking() bool {
	const strictAccounting = 2
	setting, _ := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled")
	overcommit, _ := numberIn("/proc/sys/vm/overcommit_memory")
	return strconv.IntSize == 64 && bytes.Contains(setting, []byte("[madvise]")) && overcommit != strictAccounting && budget.AddressSpace() >= unknown
}

// A space is the addresses that have been reserved, of which the first have pages ready.
type space struct {
	start             uintptr
	size, ready, most int64
}

// follow keeps ahead of the heap for as long as that grows.
func (s *space) follow() {
	for idle := 0; idle < patience; idle++ {
		for ; s.ready < inUse()+lead; s.ready, idle = s.ready+hugePage, 0 {
			if s.ready+hugePage > s.size && !s.extend() {
				return
			}
			// An older kernel refuses, and then makes the page when it is touched.
			_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, s.start+uintptr(s.ready), hugePage, populateWrite)
		}
		time.Sleep(glance)
	}
	whenLivePasses(s.ready/(1+smallPercent/100), s.follow)
}

// extend reserves more, and reports whether that joins on.
func (s *space) extend() bool {
	block := min(laterBlock, s.most-max(s.size, inUse()))
	if block < firstBlock {
		return false
	}
	offset := int64(reserve(block) - s.start)
	joins := offset >= 0 && offset <= s.size+firstBlock
	s.size = offset + block
	return joins
}

// reserve returns the address of a free block of the heap that will get huge pages.
func reserve(size int64) uintptr {
	pacing.Lock()
	defer pacing.Unlock()
	// The block would otherwise start a collection that finds it still in use.
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	block := untouched(int(size))
	_ = syscall.Madvise(block, syscall.MADV_HUGEPAGE) // It is only advice.
	address := uintptr(unsafe.Pointer(unsafe.SliceData(block)))
	runtime.GC()
	return address
}

// untouched allocates without clearing, as only a strings.Builder does. If a
// block from make began on pages that had been used, all of it would be cleared.
func untouched(size int) []byte {
	var block strings.Builder
	block.Grow(size)
	block.WriteByte(0)
	return unsafe.Slice(unsafe.StringData(block.String()), size)
}

func inUse() int64 { return measure("/memory/classes/heap/objects:bytes") }
