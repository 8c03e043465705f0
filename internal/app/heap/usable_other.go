//go:build !linux && !darwin && !windows

package heap

func usableMemory() int64 { return unknown }
