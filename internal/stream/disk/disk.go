// Package disk is the one way from a program to the file system. It owns the
// host's permission, the working folder, the search for a misplaced file, and
// atomic saving.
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

	// writing holds the files that were opened for writing. Some may be closed.
	writing []*os.File
}

// Path returns the path that a program's file name stands for, or an error
// if programs may not use files.
func (d *Disk) Path(name string) (string, error) {
	if !d.Allowed {
		return "", forbidden("cannot use the file %s: this environment allows no files", name)
	}
	name = expandHome(name)
	switch {
	case d.Dir == "" || name == "" || filepath.VolumeName(name) != "":
		return name, nil
	case os.IsPathSeparator(name[0]):
		// On Windows, \dir\file is on the drive of the working folder.
		return filepath.VolumeName(d.Dir) + name, nil
	}
	return filepath.Join(d.Dir, name), nil
}

// expandHome puts the home folder in place of a first folder that is named ~,
// unless there really is one.
func expandHome(name string) string {
	rest, found := strings.CutPrefix(name, "~")
	if !found || rest != "" && !os.IsPathSeparator(rest[0]) || exists("~") {
		return name
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return name
	}
	return home + rest
}

// PermitCommand returns an error if programs may not run commands of the operating system.
func (d *Disk) PermitCommand(line string) error {
	if !d.Commands {
		return forbidden("cannot run %q: this environment allows no system commands", line)
	}
	return nil
}

// ForbiddenID identifies the error for what the host has not allowed.
const ForbiddenID = "FUZZYIO3"

func forbidden(format, name string) error {
	return diag.New(ForbiddenID, format, name).WithCause(fs.ErrPermission)
}

// ReadFile returns the content and path of the file that [Disk.Locate] finds.
func (d *Disk) ReadFile(name string, from reader.Pos) (data []byte, path string, err error) {
	path, err = d.Locate(name, from)
	if err != nil {
		return nil, "", err
	}
	data, err = ReadRegular(path)
	if err != nil {
		return nil, "", withPathHint(OpenError(name, err), path, from)
	}
	return data, path, nil
}

// PreviewFile is [Disk.ReadFile] for a program that is not running. It may
// well be started in its own folder, so a file beside it calls for no warning.
func (d *Disk) PreviewFile(name string, from reader.Pos) (data []byte, path string, err error) {
	path, err = d.Path(name)
	beside := filepath.Join(filepath.Dir(from.File()), name)
	if err != nil || exists(path) || !exists(beside) || isRooted(name) {
		return d.ReadFile(name, from)
	}
	data, err = ReadRegular(beside)
	if err != nil {
		return nil, "", OpenError(name, err)
	}
	return data, beside, nil
}

// ReadError returns the error for a file or stream that is open but cannot be read.
func ReadError(name string, cause error) error {
	return diag.New("FUZZYIO4", "cannot read %s: %w", name, Reason(cause))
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
