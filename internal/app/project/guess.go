package project

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/reader"
)

// This file finds the files that a loader means by paths that cannot be followed as they stand.

// A guesser serves one reading of the program of a file.
type guesser struct {
	workspace *Workspace
	// known holds the files around that file and around the start of its program.
	known func() []*File
	// unnamed holds the neighbours that the file needs, and that no loader names.
	unnamed func() []*File
}

func (w *Workspace) newGuesser(ctx context.Context, p plan) guesser {
	g := guesser{workspace: w}
	g.known = sync.OnceValue(func() []*File {
		return slices.Concat([]*File{p.subject}, w.nearby(ctx, p.subject), w.nearby(ctx, p.files[0]))
	})
	g.unnamed = sync.OnceValue(func() []*File {
		nearby := w.nearby(ctx, p.subject)
		loaders := w.loadersOf(ctx, p.subject, nearby)
		return slices.DeleteFunc(w.withNeighbours(ctx, p.subject, nearby), func(f *File) bool {
			loadsIt := func(loader *File) bool { return w.loads(loader, f, nearby) }
			return slices.Contains(p.files, f) || slices.ContainsFunc(loaders, loadsIt)
		})
	})
	return g
}

// guess is for [dryrun.Scratch.Guess].
func (g guesser) guess(call *index.Call) (sources []*reader.Source) {
	loader := g.workspace.File(call.Pos().File())
	if loader == nil || loader.isUntitled() {
		return nil
	}
	var files []*File
	switch name := call.Naming(eval.LoadedFile | eval.BatchedFile); {
	case name != nil && name.IsConstant():
		if isRooted(name.Text) {
			files = append(files, fileAt(loader, name.Text, g.known()))
		}
	case name != nil, !call.IsBuiltIn() && loader.summary().computesLoads:
		files = g.computed(loader, call.Unit)
	}
	for _, f := range files {
		if f != nil && f.Source() != nil {
			sources = append(sources, f.Source())
		}
	}
	return sources
}

// computed returns the files whose names a command holds, or failing those the ones that are lacking.
func (g guesser) computed(loader *File, command *index.Unit) (files []*File) {
	for _, end := range pathEnds(command) {
		if f := fileAt(loader, end, g.known()); f != nil {
			files = append(files, f)
		}
	}
	if len(files) == 0 {
		return g.unnamed()
	}
	return files
}

// pathEnds returns the words of a command that may be the end of a path that it computes.
func pathEnds(command *index.Unit) (ends []string) {
	for token := range command.Node.Source().Pos.Tokens() {
		isWord := token.Kind == reader.String || token.Kind == reader.Symbol
		if isWord && strings.LastIndex(token.Text, ".") > 0 {
			ends = append(ends, strings.TrimLeft(token.Text, `/\`))
		}
	}
	return ends
}

// isRooted reports whether a path starts at a root or a drive, on any system.
func isRooted(path string) bool {
	slashed := strings.ReplaceAll(path, `\`, "/")
	return strings.HasPrefix(slashed, "/") || strings.Index(slashed, ":/") == 1
}

// fileAt returns the file that a loader means by a path on another computer or by the end of a path, or nil.
// That is the one to which the longest end of the path leads, from the loader's folder or one above.
// Failing that, it is the first below the loader whose own path ends so.
func fileAt(loader *File, path string, files []*File) *File {
	wanted := stepsOf(path)
	var best, below *File
	longest := 0
	for _, f := range files {
		way, err := filepath.Rel(loader.folder(), f.Path)
		if err != nil {
			continue
		}
		steps := stepsOf(way)
		isNearer := len(steps) == longest && best != nil && distance(loader, f) < distance(loader, best)
		if endsWith(wanted, steps) && (len(steps) > longest || isNearer) {
			best, longest = f, len(steps)
		}
		if below == nil && filepath.IsLocal(way) && endsWith(steps, wanted) {
			below = f
		}
	}
	return cmp.Or(best, below)
}

// stepsOf returns the names in a path, in lower case.
func stepsOf(path string) []string {
	steps := strings.FieldsFunc(strings.ToLower(path), func(r rune) bool { return r == '/' || r == '\\' })
	return slices.DeleteFunc(steps, func(step string) bool { return step == "." || step == ".." })
}

func endsWith(steps, end []string) bool {
	return len(end) > 0 && len(end) <= len(steps) && slices.Equal(steps[len(steps)-len(end):], end)
}
