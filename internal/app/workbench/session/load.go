package session

import (
	"context"
	"slices"
	"strings"
	"time"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/workbench/files"
	"fuzzyclips/reader"
)

// watchInterval is the time between looks at the files. A save is noticed at the second.
const watchInterval = 150 * time.Millisecond

// A loader is what a worker knows of the program's files.
type loader struct {
	program files.Program
	// added holds the files that the user has loaded at the console. They are loaded
	// again after those of the program.
	added []string
	// indirect holds the files that the program loads by itself.
	indirect []string
	// faulty holds the files that had problems, and so may have no construct to show for it.
	faulty  []string
	loading bool
}

func (s *Session) reloadOnSave(ctx context.Context) {
	ticker := time.NewTicker(watchInterval)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		saved := s.watcher.Saved()
		if len(saved) == 0 {
			continue
		}
		s.Stop()
		select {
		case <-ctx.Done():
		case s.jobs <- loadingJob(func(ctx context.Context, w *worker) { w.reload(ctx, saved) }):
		}
	}
}

func (w *worker) open(ctx context.Context, program files.Program) {
	w.loader = loader{program: program}
	w.watcher.Clear()
	if program.BuiltIn == nil {
		w.watcher.Add(program.Paths...)
	}
	if len(program.Paths) > 0 {
		w.note("Loading %s.", strings.Join(program.Paths, ", "))
	}
	w.load(ctx)
}

func (w *worker) reload(ctx context.Context, saved []string) {
	w.note("%s changed, so the program starts afresh.", strings.Join(saved, ", "))
	breakpoints := w.env.Breakpoints()
	w.load(ctx)
	for _, rule := range breakpoints {
		_ = w.env.SetBreakpoint(rule.Module+"::"+rule.Name, true) // The rule may be gone.
	}
}

// load takes the files in as fuzzyclips run does, but stops short of the run.
// If one cannot be read, the environment stays as it is.
func (w *worker) load(ctx context.Context) {
	w.loading = true
	w.faulty = nil
	defer func() { w.loading = false }()
	w.board.update(func(state *State) {
		state.Program = w.program.Name
		state.Problems = []Problem{}
	})

	env := w.makeEnvironment()
	sources, err := w.readSources(env)
	if err != nil {
		_ = w.settle(err) // No exit is returned during a load.
		return
	}
	_ = w.settle(w.env.Close())
	w.adopt(env)
	for i := 0; err == nil && i < len(sources); i++ {
		err = env.BatchQuietly(ctx, sources[i])
	}
	_ = w.settle(err)
	if !w.ran && ctx.Err() == nil {
		_ = w.settle(env.Reset(ctx))
		w.beginStep()
	}
	w.watchLoadedFiles()
}

func (w *worker) readSources(env *clp.Environment) ([]*reader.Source, error) {
	sources, err := w.program.Read(env)
	if err != nil {
		return nil, err
	}
	added, err := files.Program{Paths: w.added}.Read(env)
	return append(sources, added...), err
}

// watchLoadedFiles finds the files that have come in through load or batch.
func (w *worker) watchLoadedFiles() {
	inUse := w.filesInUse()
	if !w.loading {
		w.added = slices.DeleteFunc(w.added, func(path string) bool { return !slices.Contains(inUse, path) })
	}
	for _, path := range inUse {
		isKnown := slices.Contains(slices.Concat(w.program.Paths, w.added, w.indirect), path)
		if isKnown || !files.Exists(path) {
			continue
		}
		w.watcher.Add(path)
		if w.loading || w.ran {
			w.indirect = append(w.indirect, path)
		} else {
			w.added = append(w.added, path)
		}
	}
}

func (w *worker) filesInUse() []string {
	paths := slices.Clone(w.faulty)
	for _, construct := range w.env.Constructs() {
		if path := construct.Pos.File(); !slices.Contains(paths, path) {
			paths = append(paths, path)
		}
	}
	return paths
}
