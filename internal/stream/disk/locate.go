package disk

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// Locate returns the path of a file to be read, which was asked for at from.
// A file that is not where its name says is also looked for beside the file
// that asks for it, and in another letter case. A warning names what is taken.
func (d *Disk) Locate(name string, from reader.Pos) (string, error) {
	named, err := d.Path(name)
	if err != nil || name == "" {
		return named, err
	}
	if _, err := os.Stat(named); err == nil || errors.Is(err, fs.ErrPermission) {
		return named, nil
	}
	found := firstFile(d.places(name, from))
	if found == "" {
		return named, nil
	}
	d.Warn(diag.Warn(from, "FUZZYIO9", "there is no file %s, so %s is read instead", name, found).
		WithHint("if you mean that one, write its path as it stands here"))
	return found, nil
}

// places returns where a misplaced file may be. A relative name keeps its
// folders, since bob/visit.fct and visit.fct are different data.
func (d *Disk) places(name string, from reader.Pos) []string {
	slashed := strings.ReplaceAll(name, `\`, "/")
	here, _ := d.Path(slashed) // Files are allowed.
	asker := from.File()
	if !exists(asker) {
		return []string{here}
	}
	if isRooted(slashed) {
		slashed = path.Base(slashed) // It is a path on the author's own computer.
	}
	return []string{here, filepath.Join(filepath.Dir(asker), slashed)}
}

// isRooted reports whether a path with slashes starts at a root or a drive, on
// any system.
func isRooted(slashed string) bool {
	return strings.HasPrefix(slashed, "/") || strings.Index(slashed, ":/") == 1
}

// firstFile returns the first of the paths that is a file, or failing that the
// first that is one in another letter case, or "".
func firstFile(paths []string) string {
	for _, respell := range []func(string) string{filepath.Clean, matchCase} {
		for _, candidate := range paths {
			found := respell(candidate)
			if info, err := os.Stat(found); err == nil && !info.IsDir() {
				return found
			}
		}
	}
	return ""
}

func withPathHint(d *diag.Diagnostic, path string, from reader.Pos) error {
	switch {
	case !errors.Is(d, fs.ErrNotExist):
		return d
	case strings.Contains(strings.ReplaceAll(from.Text(), `\\`, ""), `\`):
		return d.WithHint(`in a string, \ only escapes the next character; write the path with / instead`)
	case exists(path + ".txt"):
		return d.WithHint("there is a %s.txt; if your editor added the .txt, rename the file", filepath.Base(path))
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
