// Package disk is the one way from a program to the file system. It owns the
// host's permission, the working folder, the search for a misplaced file,
// atomic saving, and commands of the operating system.
package disk

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/text/encoding"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// A Disk is an environment's view of the file system.
type Disk struct {
	// Allowed lets programs use files at all, and Commands lets them call system.
	Allowed, Commands bool
	// Dir is the folder of relative names, if not the process's own.
	Dir string
	// Encoding is that of program text without a byte order mark, if declared.
	Encoding encoding.Encoding
	// Warn is told of guesses made in reading.
	Warn func(error)
}

// Path returns the path that a program's file name stands for, or an error
// if programs may not use files.
func (d *Disk) Path(name string) (string, error) {
	if !d.Allowed {
		return "", forbidden("cannot use the file %s: this environment allows no files", name)
	}
	if d.Dir == "" || name == "" || filepath.IsAbs(name) {
		return name, nil
	}
	return filepath.Join(d.Dir, name), nil
}

// ForbiddenID identifies the error for what the host has not allowed.
const ForbiddenID = "FUZZYIO3"

func forbidden(format, name string) error {
	return diag.New(ForbiddenID, format, name).WithCause(fs.ErrPermission)
}

// Locate returns the path of a file to be read, which was asked for at from.
// A file that is not where its name says is also looked for beside the file
// that asks for it, and in another letter case.
func (d *Disk) Locate(name string, from reader.Pos) (string, error) {
	path, err := d.Path(name)
	if err != nil || name == "" || exists(path) {
		return path, err
	}
	candidates := []string{path}
	if asker := from.File(); exists(asker) {
		folder, slashed := filepath.Dir(asker), strings.ReplaceAll(name, `\`, "/")
		// The last is for a path on the author's own computer.
		candidates = append(candidates, filepath.Join(folder, slashed), filepath.Join(folder, filepath.Base(slashed)))
	}
	for _, respell := range []func(string) string{filepath.Clean, matchCase} {
		for _, candidate := range candidates {
			if found := respell(candidate); exists(found) {
				return found, nil
			}
		}
	}
	return path, nil
}

// ReadFile returns the content and path of the file that [Disk.Locate] finds.
func (d *Disk) ReadFile(name string, from reader.Pos) (data []byte, path string, err error) {
	if path, err = d.Locate(name, from); err != nil {
		return nil, "", err
	}
	if data, err = ReadRegular(path); err != nil {
		return nil, "", withPathHint(OpenError(name, err), path, from)
	}
	return data, path, nil
}

// OpenError returns the error for a file that cannot be opened.
func OpenError(name string, cause error) *diag.Diagnostic {
	return diag.New("ARGACCES2", "cannot open %s: %w", name, Reason(cause))
}

// Reason returns an error of the file system without the operation and path,
// for a message that names the file itself.
func Reason(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		return linkErr.Err
	}
	return err
}

func withPathHint(d *diag.Diagnostic, path string, from reader.Pos) error {
	switch {
	case !errors.Is(d, fs.ErrNotExist):
		return d
	case strings.Contains(from.Text(), `\`):
		return d.WithHint(`in a string, \ only escapes the next character; write the path with / instead`)
	}
	return d.Suggest(filepath.Base(path), namesIn(filepath.Dir(path)))
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// matchCase returns path with each part that does not exist spelt as a file
// that differs from it only in letter case.
func matchCase(path string) string {
	folder, name := filepath.Dir(path), filepath.Base(path)
	if exists(path) || folder == path {
		return path
	}
	folder = matchCase(folder)
	for _, other := range namesIn(folder) {
		if strings.EqualFold(name, other) {
			return filepath.Join(folder, other)
		}
	}
	return path
}

func namesIn(folder string) []string {
	entries, _ := os.ReadDir(folder) // A folder that cannot be read offers no names.
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return names
}
