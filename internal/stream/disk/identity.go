package disk

import (
	"path/filepath"
	"runtime"
	"strings"
)

// Absolute returns the absolute form of a path, or the path itself if the current folder is not known.
func Absolute(path string) string {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return path
	}
	return absolute
}

// Identity returns a text that is the same for all the spellings of a path. It is
// for comparing, since it has no capitals on the systems that ignore letter case.
func Identity(path string) string {
	path = Absolute(path)
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return strings.ToLower(path)
	}
	return path
}
