//go:build !linux

package heap

import "math"

// Usable is not known on this system, and so is the largest number.
func Usable() int64 { return math.MaxInt64 }

func useHugePages(int64) {}
