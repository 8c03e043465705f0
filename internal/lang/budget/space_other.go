//go:build !linux

package budget

// AddressSpace returns how many bytes the runtime may ever map, which here is any number.
func AddressSpace() int64 { return unbounded }
