package disk

import (
	"path/filepath"
	"runtime"
	"strings"
)

// Identity returns a text that is the same for all the spellings of a path. It is
// for comparing, since it has no capitals on the systems that ignore letter case.
func Identity(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return strings.ToLower(path)
	}
	return path
}
