//go:build !linux

package extras

import "math"

// usableMemory is not known on this system.
func usableMemory() int64 { return math.MaxInt64 }
