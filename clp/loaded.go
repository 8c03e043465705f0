package clp

import (
	"slices"

	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/reader"
)

// This file keeps track of the files that the program came from, for reload.

// A loadedFile is a file that reload will read again, into the module that was
// current the first time.
type loadedFile struct {
	disk.Stamp
	path, module string
	// batched is set if the file was run as commands, some of which were constructs.
	batched bool
}

// loadFile is load for the text of a file, which it notes for reload.
func (e *Environment) loadFile(source *reader.Source, verbose bool) (ok bool, err error) {
	if e.loader.reloading && e.isCalledByUser() && e.indexOfLoaded(source.Name()) >= 0 {
		return true, nil // A batch file loads it, and its own turn has come first.
	}
	e.noteFile(source.Name(), false)
	return e.load(source, verbose)
}

// isCalledByUser is false while the program loads a file itself, and so will do that again.
func (e *Environment) isCalledByUser() bool {
	return !e.loader.loading && !e.rules.Running() && !e.resetting
}

// noteFile notes a file for reload, as it is now.
func (e *Environment) noteFile(path string, batched bool) {
	stamp := disk.StampOf(path)
	if !e.isCalledByUser() || batched && !stamp.Exists() {
		return
	}
	if i := e.indexOfLoaded(path); i >= 0 {
		e.loaded[i].Stamp, e.loaded[i].batched = stamp, batched
		return
	}
	e.loaded = append(e.loaded, loadedFile{stamp, path, e.m.Modules.Current.Name, batched})
}

// noteBatched notes the file of a construct that a batch is about to define.
func (e *Environment) noteBatched(construct *reader.Node) {
	// A file may hold thousands of constructs, and one look at the disk is enough.
	path := construct.Pos.File()
	if path != e.loader.lastBatched {
		e.noteFile(path, true)
		e.loader.lastBatched = path
	}
}

// indexOfLoaded returns the place of a file among those for reload, or -1.
func (e *Environment) indexOfLoaded(path string) int {
	if len(e.loaded) == 0 {
		return -1
	}
	wanted := disk.StampOf(path)
	return slices.IndexFunc(e.loaded, func(file loadedFile) bool { return file.SameFile(wanted) })
}

// EditedFiles returns the files that (reload) would read, and that have been
// changed since they were read or since the last call, whichever is later.
func (e *Environment) EditedFiles() (paths []string) {
	for i := range e.loaded {
		file := &e.loaded[i]
		if now := disk.StampOf(file.path); now.IsEditOf(file.Stamp) {
			paths = append(paths, file.path)
			file.Stamp = now
		}
	}
	return paths
}
