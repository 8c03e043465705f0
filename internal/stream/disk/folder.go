package disk

import (
	"errors"
	"os"
	"path/filepath"

	"fuzzyclips/internal/diag"
)

const folderID = "FUZZYIO7"

// Remove deletes a file or an empty folder.
func (d *Disk) Remove(name string) error {
	path, err := d.Path(name)
	if err != nil {
		return err
	}
	if err := os.Remove(path); err != nil {
		return diag.New(folderID, "cannot remove %s: %w", name, Reason(err))
	}
	return nil
}

// Rename moves a file, in place of any that has the new name.
func (d *Disk) Rename(oldName, newName string) error {
	oldPath, err := d.Path(oldName)
	if err != nil {
		return err
	}
	newPath, _ := d.Path(newName) // Files are allowed.
	if err := os.Rename(oldPath, newPath); err != nil {
		return diag.New(folderID, "cannot rename %s to %s: %w", oldName, newName, Reason(err))
	}
	return nil
}

// ChangeDir sets Dir. The process's own folder stays, since other environments
// and the host share it.
func (d *Disk) ChangeDir(name string) error {
	path, err := d.Path(name)
	if err != nil {
		return err
	}
	info, err := os.Stat(path)
	switch {
	case err != nil:
	case !info.IsDir():
		err = errors.New("it is not a folder")
	default:
		path, err = filepath.Abs(path)
	}
	if err != nil {
		return diag.New(folderID, "cannot change to %s: %w", name, Reason(err))
	}
	d.Dir = path
	return nil
}
