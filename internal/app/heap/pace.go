package heap

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// By default Go collects whenever the heap has doubled, and at least every 4 MiB.
// That is too often at both ends. A small heap would be collected hundreds of times
// a second, and most of a large one is matches that stay, so a collection finds
// little. In between lie the large rule bases, whose memory should stay near what they keep.
const (
	// Below smallHeap, Go applies the percentage to that size, and so collects at 16 MiB.
	smallHeap, smallPercent = 4 << 20, 400
	// leastGrowth is how far a larger heap may always grow between two collections.
	leastGrowth = 12 << 20
	// From largeHeap on, it may grow by largePercent. Below, the percentage falls in proportion.
	largeHeap, largePercent = 64 << 20, 200
)

// percentFor returns by how much a heap may grow once a collection has left so many bytes alive.
func percentFor(live int64) int {
	if live < smallHeap {
		return smallPercent
	}
	least := 100 * leastGrowth / live
	proportional := largePercent * min(live, largeHeap) / largeHeap
	return int(max(least, proportional))
}

// pace sets the collector's pace for a live heap, and again after every collection.
func pace(live int64) {
	debug.SetGCPercent(percentFor(live))
	afterNextCollection(pace)
}

// afterNextCollection calls act with the number of bytes that the collection has left alive.
func afterNextCollection(act func(live int64)) {
	runtime.AddCleanup(new(*byte), func(struct{}) {
		samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(samples)
		act(int64(samples[0].Value.Uint64()))
	}, struct{}{})
}
