package heap

import (
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
)

// cgroupLimit returns the lowest limit on the memory of the process's control
// group and those above it, in the file system whose root is given.
func cgroupLimit(root fs.FS) int64 {
	limit := int64(unknown)
	for _, line := range linesOf(root, "proc/self/cgroup") {
		// A line is ID:CONTROLLERS:GROUP. Version 2 names no controllers.
		fields := strings.SplitN(line, ":", 3)
		switch {
		case len(fields) < 3:
		case fields[1] == "":
			limit = min(limit, version2.limit(root, fields[2]))
		case slices.Contains(strings.Split(fields[1], ","), version1.controller):
			limit = min(limit, version1.limit(root, fields[2]))
		}
	}
	return limit
}

// A hierarchy is how one version of control groups is mounted and states a limit.
type hierarchy struct {
	fileSystem, controller string
	// Each of the files may state a limit, on a line that starts with label.
	files []string
	label string
}

var (
	// This figure takes in the groups above that a container cannot see.
	version1 = hierarchy{
		fileSystem: "cgroup", controller: "memory",
		files: []string{"memory.stat"}, label: "hierarchical_memory_limit ",
	}
	// Above memory.high a process is not killed, but slowed almost to a standstill.
	version2 = hierarchy{fileSystem: "cgroup2", files: []string{"memory.max", "memory.high"}}
)

func (h hierarchy) limit(root fs.FS, group string) int64 {
	limit := int64(unknown)
	for _, line := range linesOf(root, "proc/self/mountinfo") {
		top, point, ok := h.mount(line)
		if !ok {
			continue
		}
		// A container may have its own group mounted in place of the whole tree.
		below, inside := strings.CutPrefix(group+"/", strings.TrimSuffix(top, "/")+"/")
		if !inside {
			continue
		}
		for folder := path.Clean("/" + below); ; folder = path.Dir(folder) {
			for _, file := range h.files {
				limit = min(limit, h.limitIn(root, path.Join(".", point, folder, file)))
			}
			if folder == "/" {
				break
			}
		}
	}
	return limit
}

// mount returns the group that a line of mountinfo mounts, and where, if that
// is one of the hierarchy's.
func (h hierarchy) mount(line string) (group, point string, ok bool) {
	before, after, _ := strings.Cut(line, " - ")
	// Every run of the command comes here for each mount, so the others are not split up.
	if fileSystem, _, _ := strings.Cut(after, " "); fileSystem != h.fileSystem {
		return "", "", false
	}
	place, kind := strings.Fields(before), strings.Fields(after)
	if len(place) < 5 || len(kind) < 3 {
		return "", "", false
	}
	unescape := strings.NewReplacer(`\040`, " ", `\134`, `\`).Replace
	ok = h.controller == "" || slices.Contains(strings.Split(kind[2], ","), h.controller)
	return unescape(place[3]), unescape(place[4]), ok
}

func (h hierarchy) limitIn(root fs.FS, file string) int64 {
	for _, line := range linesOf(root, file) {
		text, found := strings.CutPrefix(line, h.label)
		if limit, err := strconv.ParseInt(text, 10, 64); found && err == nil {
			return limit
		}
	}
	return unknown
}

func linesOf(root fs.FS, name string) []string {
	content, _ := fs.ReadFile(root, name) // What cannot be read sets no limit.
	return strings.Split(string(content), "\n")
}
