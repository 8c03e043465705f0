package project

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// loadersOf returns the files whose commands seem to bring a file in. The nearest
// comes first, but after any that bring it in in their turn.
func (w *Workspace) loadersOf(ctx context.Context, f *File, nearby []*File) (loaders []*File) {
	seen := map[*File]bool{f: true}
	var search func(loaded *File)
	search = func(loaded *File) {
		name := strings.ToLower(filepath.Base(loaded.Path))
		for _, candidate := range nearby {
			if ctx.Err() != nil || seen[candidate] || !candidate.mentions(name) {
				continue
			}
			if w.loads(candidate, loaded, nearby) {
				seen[candidate] = true
				search(candidate)
				loaders = append(loaders, candidate)
			}
		}
	}
	search(f)
	return loaders
}

// isData reports whether a file holds no program, but facts or instances that one nearby reads.
func (w *Workspace) isData(ctx context.Context, f *File) bool {
	if f.isUntitled() || f.mentions("(def") {
		return false
	}
	name := strings.ToLower(filepath.Base(f.Path))
	nearby := w.nearby(ctx, f)
	return slices.ContainsFunc(nearby, func(other *File) bool {
		return other.mentions(name) && w.names(other, other.summary().data, f, nearby)
	})
}

// loads reports whether the commands of a loader seem to bring in a file, and none of the others instead.
func (w *Workspace) loads(loader, f *File, others []*File) bool {
	leadsToIt := func(end string) bool { return isMeant(loader, end, f, others) }
	return w.names(loader, loader.summary().loads, f, others) || slices.ContainsFunc(loader.summary().pathEnds, leadsToIt)
}

// names reports whether one of the paths that a loader has is that of a file. It errs towards yes.
func (w *Workspace) names(loader *File, paths []string, f *File, others []*File) bool {
	folders := w.ancestors(loader)
	return slices.ContainsFunc(paths, func(name string) bool {
		name = strings.ReplaceAll(name, `\`, "/")
		if isRooted(name) {
			return strings.EqualFold(filepath.Clean(name), f.Path) || isMeant(loader, name, f, others)
		}
		return slices.ContainsFunc(folders, func(folder string) bool {
			return strings.EqualFold(filepath.Join(folder, name), f.Path)
		})
	})
}

// isMeant reports whether [fileAt] prefers a file to the others.
func isMeant(loader *File, path string, f *File, others []*File) bool {
	alone := []*File{f}
	return fileAt(loader, path, alone) == f && fileAt(loader, path, append(alone, others...)) == f
}

// startingFolder returns that in which most of the files that a file loads are found.
// Some loaders are written to be started in a folder above their own.
func (w *Workspace) startingFolder(f *File) string {
	best, most := f.folder(), 0
	for _, folder := range w.ancestors(f) {
		found := 0
		for _, name := range f.summary().loads {
			if _, err := os.Stat(filepath.Join(folder, name)); err == nil {
				found++
			}
		}
		if found > most {
			best, most = folder, found
		}
	}
	return best
}
