package disk

import (
	"io/fs"
	"os"
	"strings"
)

// A Stamp tells a file from others, and from later versions of itself.
type Stamp struct {
	absolute string
	// info is nil if there was no regular file.
	info fs.FileInfo
}

// StampOf returns the stamp that the file at path has now.
func StampOf(path string) Stamp {
	s := Stamp{absolute: Absolute(path)}
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		s.info = info
	}
	return s
}

// Exists reports whether there was a regular file.
func (s Stamp) Exists() bool { return s.info != nil }

// SameFile reports whether two stamps are of the same place. It goes by the path,
// since many editors save by putting a new file there.
func (s Stamp) SameFile(other Stamp) bool {
	if s.absolute == other.absolute {
		return true
	}
	if !strings.EqualFold(s.absolute, other.absolute) {
		return false
	}
	// Only the file system knows whether letter case matters.
	return os.SameFile(StampOf(s.absolute).info, StampOf(other.absolute).info)
}

// IsEditOf reports whether the file has been written since it had the earlier stamp.
func (s Stamp) IsEditOf(earlier Stamp) bool {
	if !s.Exists() || !earlier.Exists() {
		return s.Exists()
	}
	return s.info.Size() != earlier.info.Size() || !s.info.ModTime().Equal(earlier.info.ModTime())
}
