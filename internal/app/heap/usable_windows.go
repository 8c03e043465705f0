package heap

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// memoryStatus is MEMORYSTATUSEX.
type memoryStatus struct {
	length, load                 uint32
	totalPhysical, availPhysical uint64
	totalCommit, availCommit     uint64
	totalVirtual, availVirtual   uint64
	availExtended                uint64
}

// usableMemory is the least of the machine's memory, what the process may still
// commit, and the limit of its job, as in a container.
func usableMemory() int64 {
	status := memoryStatus{length: uint32(unsafe.Sizeof(memoryStatus{}))}
	ask := windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx")
	if ok, _, _ := ask.Call(uintptr(unsafe.Pointer(&status))); ok == 0 {
		return unknown
	}
	usable := min(status.totalPhysical, status.availCommit, status.availVirtual)

	var job windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	// Outside a job this fails, and leaves no limit set.
	_ = windows.QueryInformationJobObject(0, windows.JobObjectExtendedLimitInformation, uintptr(unsafe.Pointer(&job)), uint32(unsafe.Sizeof(job)), nil)
	if job.BasicLimitInformation.LimitFlags&windows.JOB_OBJECT_LIMIT_PROCESS_MEMORY != 0 {
		usable = min(usable, uint64(job.ProcessMemoryLimit))
	}
	if job.BasicLimitInformation.LimitFlags&windows.JOB_OBJECT_LIMIT_JOB_MEMORY != 0 {
		usable = min(usable, uint64(job.JobMemoryLimit))
	}
	return int64(usable)
}
