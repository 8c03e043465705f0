//go:build !unix

package disk

import (
	"io/fs"
	"os"
	"time"
)

func hasOneName(fs.FileInfo) bool { return true }

// copyOwner does nothing, since a new file has the rights of its folder.
func copyOwner(*os.File, fs.FileInfo) error { return nil }

// rename tries again for a moment, since Windows refuses while a virus scanner
// or an indexer has either file open.
func rename(from, to string) error {
	const longestWait = 64 * time.Millisecond
	err := os.Rename(from, to)
	for wait := time.Millisecond; err != nil && wait <= longestWait; wait *= 2 {
		time.Sleep(wait)
		err = os.Rename(from, to)
	}
	return err
}
