package disk

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"

	"fuzzyclips/internal/diag"
)

// largestFile keeps a device such as /dev/zero from filling the memory.
const largestFile = 256 << 20

// ReadRegular is [os.ReadFile] with a bound on the size.
func ReadRegular(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return readAll(file)
}

func readAll(file *os.File) ([]byte, error) {
	var content bytes.Buffer
	if info, err := file.Stat(); err == nil && info.Size() <= largestFile {
		content.Grow(int(info.Size()) + bytes.MinRead)
	}
	if _, err := content.ReadFrom(io.LimitReader(file, largestFile+1)); err != nil {
		return nil, err
	}
	if content.Len() > largestFile {
		return nil, fmt.Errorf("it is larger than %d MiB", largestFile>>20)
	}
	return content.Bytes(), nil
}

// Save replaces the named file with data. Whatever goes wrong, and even if
// the process is killed, the file is either wholly old or wholly new.
func (d *Disk) Save(name string, data []byte) error {
	path, err := d.Path(name)
	if err != nil {
		return err
	}
	if err := Replace(path, data); err != nil {
		return diag.New("ARGACCES2", "cannot save %s: %w", name, Reason(err))
	}
	return nil
}

// Replace is the atomic write behind [Disk.Save], for a path that the host chose.
func Replace(path string, data []byte) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, statErr := os.Stat(path)
	if statErr == nil {
		if !old.Mode().IsRegular() {
			// A device or pipe has no earlier content to keep, and must not be replaced.
			return os.WriteFile(path, data, 0o666)
		}
		if err := checkWritable(path); err != nil {
			return err
		}
	}
	temporary := filepath.Join(filepath.Dir(path), ".saving-"+strconv.FormatUint(rand.Uint64(), 36))
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if statErr == nil {
		_ = file.Chmod(old.Mode()) // Some file systems have no modes.
	}
	if _, err = file.Write(data); err == nil {
		err = file.Sync()
	}
	if err = errors.Join(err, file.Close()); err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary) // The first error is the one to report.
	}
	return err
}

// checkWritable respects a read-only file, which a rename would replace.
func checkWritable(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return file.Close()
}
