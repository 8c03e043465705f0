package project

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fuzzyclips/internal/stream/disk"
)

// These bound the search for the files of a program, since a root may be a whole home folder.
const (
	mostLevelsUp    = 3
	mostLevelsDown  = 2
	mostFolders     = 200
	mostNearby      = 1000
	largestNearby   = 2 << 20
	mostUnmarked    = 200
	largestUnmarked = 64 << 10
)

var extensions = []string{".clp", ".clips", ".bat", ".fis", ".fcl", ".fll"}

// unmarked holds the extensions that a loader may have, although most such files are no programs.
var unmarked = []string{"", ".txt", ".btc", ".cmd"}

// nearby returns the other files around a file, the nearest first.
func (w *Workspace) nearby(ctx context.Context, f *File) (files []*File) {
	seen := map[string]bool{f.identity: true}
	add := func(file *File) {
		if file != nil && !seen[file.identity] {
			seen[file.identity] = true
			files = append(files, file)
		}
	}
	root := w.rootOf(f.Path)
	found := w.listAround(ctx, f)
	for _, path := range found.programs {
		if ctx.Err() == nil {
			add(w.File(path))
		}
	}
	for _, path := range found.unmarked[:min(len(found.unmarked), mostUnmarked)] {
		if file := w.File(path); file != nil && file.isLoader() {
			add(file)
		}
	}
	// An open file counts whatever its name, and even if it is not on the disk.
	for _, open := range w.Unsaved {
		if !open.isUntitled() && (distance(f, open) <= 1 || root != "" && isWithin(open.Path, root)) {
			add(open)
		}
	}
	slices.SortFunc(files, func(a, b *File) int {
		return cmp.Or(distance(f, a)-distance(f, b), strings.Compare(a.Path, b.Path))
	})
	return files
}

// listAround lists the files in the folders around a file.
func (w *Workspace) listAround(ctx context.Context, f *File) (found listing) {
	// A visit is to a folder, from which the search may go down that many levels.
	type visit struct {
		folder string
		levels int
	}
	var queue []visit
	hasRoot := w.rootOf(f.Path) != ""
	for i, folder := range w.ancestors(f) {
		if hasRoot || i == 0 {
			queue = append(queue, visit{folder, mostLevelsDown})
		} else {
			queue = append(queue, visit{folder, 0})
		}
	}
	for i := 0; i < min(len(queue), mostFolders) && len(found.programs) < mostNearby && ctx.Err() == nil; i++ {
		content := list(queue[i].folder)
		found.programs = append(found.programs, content.programs...)
		found.unmarked = append(found.unmarked, content.unmarked...)
		for _, folder := range content.folders {
			if queue[i].levels > 0 && !isWithin(f.Path, folder) {
				queue = append(queue, visit{folder, queue[i].levels - 1})
			}
		}
	}
	return found
}

// A listing holds the paths of what is in a folder.
type listing struct{ programs, unmarked, folders []string }

func list(folder string) (content listing) {
	entries, _ := os.ReadDir(folder) // A folder that cannot be read holds nothing.
	for _, entry := range entries {
		name := entry.Name()
		path := filepath.Join(folder, name)
		switch extension := strings.ToLower(filepath.Ext(name)); {
		case strings.HasPrefix(name, "."), name == "node_modules":
		case entry.IsDir():
			content.folders = append(content.folders, path)
		case slices.Contains(extensions, extension) && fits(entry, largestNearby):
			content.programs = append(content.programs, path)
		case slices.Contains(unmarked, extension) && len(content.unmarked) < mostUnmarked && fits(entry, largestUnmarked):
			content.unmarked = append(content.unmarked, path)
		}
	}
	return content
}

func fits(entry os.DirEntry, size int64) bool {
	info, err := entry.Info()
	return err == nil && info.Size() <= size
}

// ancestors returns the folder of a file and those above it, but none above its root.
func (w *Workspace) ancestors(f *File) []string {
	root := w.rootOf(f.Path)
	folders := []string{f.folder()}
	for range mostLevelsUp {
		last := folders[len(folders)-1]
		parent := filepath.Dir(last)
		if parent == last || root != "" && !isWithin(parent, root) {
			break
		}
		folders = append(folders, parent)
	}
	return folders
}

// rootOf returns the innermost root that holds a path, or "".
func (w *Workspace) rootOf(path string) (innermost string) {
	for _, root := range w.Roots {
		if len(root) > len(innermost) && isWithin(path, root) {
			innermost = root
		}
	}
	return innermost
}

func isWithin(path, folder string) bool {
	inner, err := filepath.Rel(disk.Identity(folder), disk.Identity(path))
	return err == nil && !strings.HasPrefix(inner+string(filepath.Separator), ".."+string(filepath.Separator))
}

// distance counts the steps up and down from the folder of one file to that of another.
func distance(from, to *File) int {
	way, err := filepath.Rel(filepath.Dir(from.identity), filepath.Dir(to.identity))
	switch {
	case err != nil:
		return mostLevelsUp + mostLevelsDown // They are on different drives.
	case way == ".":
		return 0
	}
	return 1 + strings.Count(way, string(filepath.Separator))
}
