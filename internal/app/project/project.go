// Package project finds the program that a file belongs to, and reads it with a
// dry run. Most files make no sense alone, so it takes the first of these that
// holds the file:
//
//  1. the files that the settings name;
//  2. a loader: a file nearby whose commands load or batch it;
//  3. the file with those of its neighbours that define what it lacks.
package project

import (
	"context"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/text/encoding"

	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/dryrun"
	"fuzzyclips/internal/inspect/lint"
	"fuzzyclips/internal/stream/disk"
)

// A Workspace is the files of an editor at one moment. Its methods may be called
// from several goroutines, as long as its fields stay as they are.
type Workspace struct {
	Settings
	// Roots holds the folders that are open.
	Roots []string
	// Unsaved holds the files that are open, by the [disk.Identity] of their paths.
	Unsaved map[string]*File
	Cache   *Cache

	// takesUsers has a file of fuzzy templates read with the rules that use it.
	takesSpares, takesUsers bool
}

// WithSpares returns a workspace for completion. In it, a file that has no loader and no
// templates is also given the neighbours that only define things, before it uses any.
func (w *Workspace) WithSpares() *Workspace {
	changed := *w
	changed.takesSpares = true
	return &changed
}

// Settings say what cannot be told from the files.
type Settings struct {
	Dialect  clp.Dialect
	Encoding encoding.Encoding
	// Files holds those of a program, in the order of loading. Each is a path or a
	// pattern, and starts at a root unless it is absolute.
	Files []string
}

// A plan is a way to read a program.
type plan struct {
	// subject is the file that the program is wanted for.
	subject *File
	files   []*File
	// folder is the one in which it would be started.
	folder string
}

// plans yields the programs that may hold a file, the best first. The last does hold it.
func (w *Workspace) plans(ctx context.Context, f *File) iter.Seq[plan] {
	return func(yield func(plan) bool) {
		if f.isUntitled() {
			yield(plan{subject: f, files: []*File{f}})
			return
		}
		if named := w.named(f); len(named.files) > 0 && !yield(named) {
			return
		}
		nearby := w.nearby(ctx, f)
		for _, loader := range w.loadersOf(ctx, f, nearby) {
			if !yield(plan{f, []*File{loader}, w.startingFolder(loader)}) {
				return
			}
		}
		yield(plan{f, w.withNeighbours(ctx, f, nearby), w.startingFolder(f)})
	}
}

// named returns the program of the settings, as seen from the root of a file.
func (w *Workspace) named(f *File) plan {
	named := plan{subject: f, folder: w.rootOf(f.Path)}
	if named.folder == "" {
		named.folder = f.folder()
	}
	for _, pattern := range w.Files {
		for _, path := range expand(named.folder, pattern) {
			if file := w.File(path); file != nil && !slices.Contains(named.files, file) {
				named.files = append(named.files, file)
			}
		}
	}
	return named
}

// Unmatched returns the files of the settings that no root has.
func (w *Workspace) Unmatched() []string {
	return slices.DeleteFunc(slices.Clone(w.Files), func(pattern string) bool {
		return len(w.Roots) == 0 || slices.ContainsFunc(w.Roots, func(root string) bool {
			return slices.ContainsFunc(expand(root, pattern), func(path string) bool { return w.File(path) != nil })
		})
	})
}

// File returns the file at a path as the editor has it, or nil if it cannot be read.
func (w *Workspace) File(path string) *File {
	if unsaved := w.Unsaved[disk.Identity(path)]; unsaved != nil {
		return unsaved
	}
	return w.Cache.file(path, w.Encoding)
}

// Findings returns the errors and warnings in a file, as a part of its program.
// The error is for a check that was cut short.
func (w *Workspace) Findings(ctx context.Context, f *File) ([]*diag.Diagnostic, error) {
	if f.Source() == nil || w.isData(ctx, f) {
		return f.faults(), nil
	}
	judge := *w
	judge.takesUsers = true
	for p := range judge.plans(ctx, f) {
		holdsFile := false
		_, findings, err := w.read(ctx, p, func(program *dryrun.Program) ([]*diag.Diagnostic, error) {
			holdsFile = holdsFile || holds(program, f)
			return lint.Review(program)
		})
		if err != nil {
			return nil, err
		}
		if holdsFile {
			return append(f.faults(), within(f, findings)...), nil
		}
	}
	return f.faults(), nil
}

// within returns the findings that lie in a file, each apart from those that came with it.
func within(f *File, findings []*diag.Diagnostic) (own []*diag.Diagnostic) {
	for _, d := range findings {
		for ; d != nil; d = d.Next {
			if f.Has(d.Pos) {
				own = append(own, d)
			}
		}
	}
	return own
}

// expand returns the paths that a pattern stands for. One that matches nothing stands
// for itself, since it may be that of an unsaved file.
func expand(folder, pattern string) []string {
	pattern = filepath.FromSlash(pattern)
	if !filepath.IsAbs(pattern) {
		pattern = filepath.Join(folder, pattern)
	}
	inner, err := filepath.Rel(folder, pattern)
	if err != nil || !filepath.IsLocal(inner) {
		folder, inner = filepath.Split(pattern)
	}
	// The folder's own name is no pattern, even if it has brackets.
	names, _ := fs.Glob(os.DirFS(folder), filepath.ToSlash(inner)) // A malformed pattern matches nothing.
	if len(names) == 0 {
		return []string{pattern}
	}
	for i, name := range names {
		names[i] = filepath.Join(folder, name)
	}
	return names
}
