package files

import (
	"maps"
	"os"
	"slices"
	"sync"
)

// A Watcher notices that files have been saved. It asks the file system, rather
// than waiting to be told, since that works with every editor's way of saving and
// on network drives. The zero Watcher watches nothing.
type Watcher struct {
	mu    sync.Mutex
	files map[string]*history
}

// A stamp changes when a file does. It is zero for a file that is missing.
type stamp struct{ size, modified int64 }

type history struct{ reported, seen stamp }

func stampOf(path string) stamp {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return stamp{}
	}
	return stamp{size: info.Size(), modified: info.ModTime().UnixNano()}
}

// Exists reports whether a name is that of a file, unlike "<console>".
func Exists(path string) bool { return stampOf(path) != stamp{} }

// Add starts to watch files, unless it does already.
func (w *Watcher) Add(paths ...string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.files == nil {
		w.files = make(map[string]*history)
	}
	for _, path := range paths {
		if w.files[path] == nil {
			now := stampOf(path)
			w.files[path] = &history{reported: now, seen: now}
		}
	}
}

// Clear stops watching all the files.
func (w *Watcher) Clear() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.files = nil
}

// Saved returns the files that have changed, each once. A file must look the same
// at two calls in a row, so that one which is still being written is left alone.
func (w *Watcher) Saved() []string {
	w.mu.Lock()
	defer w.mu.Unlock()
	var saved []string
	for _, path := range slices.Sorted(maps.Keys(w.files)) {
		file := w.files[path]
		now := stampOf(path)
		if now == file.seen && now != file.reported {
			file.reported = now
			saved = append(saved, path)
		}
		file.seen = now
	}
	return saved
}
