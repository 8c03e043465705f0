// Package unpack writes out a set of files without replacing any of the user's.
package unpack

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"fuzzyclips/internal/stream/disk"
)

// Files maps paths, with slashes, to their content.
type Files map[string][]byte

// Into writes the files below dir, making folders as needed. A file that is
// there with the same content stays. If one has other content, nothing is written.
func (files Files) Into(dir string) error {
	var missing []string
	for _, name := range slices.Sorted(maps.Keys(files)) {
		path := filepath.Join(dir, filepath.FromSlash(name))
		_, err := os.Lstat(path)
		if errors.Is(err, fs.ErrNotExist) {
			missing = append(missing, name)
			continue
		}
		if err != nil {
			return writeError(path, err)
		}
		if content, err := disk.ReadRegular(path); err != nil || !bytes.Equal(content, files[name]) {
			return fmt.Errorf("%s is there already with other content, so nothing was written; "+
				"move it or name another folder", path)
		}
	}
	for _, name := range missing {
		path := filepath.Join(dir, filepath.FromSlash(name))
		if err := create(path, files[name]); err != nil {
			return writeError(path, err)
		}
	}
	return nil
}

func writeError(path string, cause error) error {
	return fmt.Errorf("cannot write %s: %w", path, disk.Reason(cause))
}

// create leaves no part of a file, which would stand in the way of a second try.
func create(path string, content []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	err = errors.Join(err, file.Close())
	if err != nil {
		_ = os.Remove(path) // The first error is the one to report.
	}
	return err
}
