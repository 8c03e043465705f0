package disk

import (
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"fuzzyclips/internal/diag"
)

// Save puts data in the named file, as [Replace] does.
func (d *Disk) Save(name string, data []byte) error {
	path, err := d.Path(name)
	if err != nil {
		return err
	}
	write := Replace
	if old, err := os.Stat(path); err == nil && old.Mode().IsRegular() && findFile(d.writing, old) != nil {
		write = overwrite // What the program writes later would go to a file without a name.
	}
	if err := write(path, data); err != nil {
		return diag.New("ARGACCES2", "cannot save %s: %w", name, Reason(err))
	}
	return nil
}

// Touch makes an empty file, unless something has that name.
func (d *Disk) Touch(name string) error {
	path, err := d.Path(name)
	if err != nil {
		return err
	}
	if _, err := os.Lstat(path); !errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return d.Save(name, nil)
}

func (d *Disk) noteWriting(file *os.File) {
	if len(d.writing) == cap(d.writing) {
		d.writing = slices.DeleteFunc(d.writing, func(earlier *os.File) bool {
			_, err := earlier.Stat()
			return err != nil
		})
	}
	d.writing = append(d.writing, file)
}

// findFile returns the one of the open files that info describes, or nil.
func findFile(open []*os.File, info fs.FileInfo) *os.File {
	for _, file := range open {
		if its, err := file.Stat(); err == nil && os.SameFile(its, info) {
			return file
		}
	}
	return nil
}

// Replace puts data in a file. It renames a new file over the old one, so that
// even a killed process leaves one or the other whole. Where that is refused,
// or would part the file from its owner or its other names, it writes in place.
func Replace(path string, data []byte) error {
	old, err := os.Stat(path)
	switch isReserved := !filepath.IsLocal(filepath.Base(path)); { // Such as NUL on Windows.
	case isReserved, err == nil && !old.Mode().IsRegular():
		return writeToDevice(path, data)
	case errors.Is(err, fs.ErrNotExist):
		return swap(followLinks(path), data, nil)
	case err != nil:
		return err
	}
	if stream := findFile([]*os.File{os.Stdout, os.Stderr}, old); stream != nil {
		_, err := stream.Write(data)
		return err
	}
	if err := checkWritable(path); err != nil {
		return err
	}
	if hasOneName(old) {
		if err := swap(followLinks(path), data, old); !errors.Is(err, errIrreplaceable) {
			return err
		}
	}
	return overwrite(path, data)
}

// writeToDevice is also for a pipe. Neither has content to keep, nor may be replaced.
func writeToDevice(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return errors.Join(err, file.Close())
}

// errIrreplaceable says that no other file can take the place of an old one.
var errIrreplaceable = errors.New("the file cannot be replaced")

// swap writes a file beside path and renames it. The old file may be nil.
func swap(path string, data []byte, old fs.FileInfo) error {
	folder, name := filepath.Split(path)
	temporary := folder + temporaryName(name)
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return refusal(err, old)
	}
	if old != nil {
		err = refusal(copyOwner(file, old), old)
		_ = file.Chmod(old.Mode()) // Some file systems have no modes.
	}
	if err == nil {
		_, err = file.Write(data)
	}
	err = finish(file, err)
	if err == nil {
		err = refusal(rename(temporary, path), old)
	}
	if err != nil {
		_ = os.Remove(temporary) // The first error is the one to report.
		return err
	}
	syncFolder(folder + ".")
	return nil
}

// refusal returns errIrreplaceable for a failure that leaves an old file to write in.
func refusal(err error, old fs.FileInfo) error {
	if err != nil && old != nil {
		return errIrreplaceable
	}
	return err
}

// temporaryName tells whoever finds the file after a crash what it was for.
func temporaryName(name string) string {
	const longest = 100 // The whole must still be a legal name.
	name = strings.ToValidUTF8(name[:min(len(name), longest)], "")
	return "." + name + ".saving-" + strconv.FormatUint(rand.Uint64(), 36)
}

// overwrite writes in place. It adds the part beyond the old end first, so that
// a full disk shows while the old content is still whole.
func overwrite(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	old, err := file.Stat()
	if err != nil {
		return finish(file, err)
	}
	shared := min(old.Size(), int64(len(data)))
	if _, err := file.WriteAt(data[shared:], shared); err != nil {
		_ = file.Truncate(old.Size()) // The first error is the one to report.
		return finish(file, err)
	}
	_, err = file.WriteAt(data[:shared], 0)
	if err == nil {
		err = file.Truncate(int64(len(data)))
	}
	return finish(file, err)
}

// finish closes a file that was written with the result err. Unless that is an
// error, it first waits until the content is on the disk.
func finish(file *os.File, err error) error {
	if err == nil {
		err = file.Sync()
		if errors.Is(err, errors.ErrUnsupported) {
			err = nil
		}
	}
	return errors.Join(err, file.Close())
}

// syncFolder makes a rename outlast a power cut, on the systems that can.
func syncFolder(path string) {
	if folder, err := os.Open(path); err == nil {
		_ = finish(folder, nil)
	}
}

// followLinks returns the file that path leads to, whether or not that exists.
// It cleans no path, since after a link .. is not the folder before.
func followLinks(path string) string {
	const most = 255
	for range most {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		folder, _ := filepath.Split(path)
		if !filepath.IsAbs(target) {
			target = folder + target
		}
		path = target
	}
	return path
}

// checkWritable respects a read-only file, which a rename would replace.
func checkWritable(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return file.Close()
}
