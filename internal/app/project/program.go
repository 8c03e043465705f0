package project

import (
	"cmp"
	"context"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/access"
	"fuzzyclips/internal/inspect/dryrun"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/reader"
)

// A Program is one that has been read, and whose constructs still exist. It is for
// one goroutine.
type Program struct {
	*dryrun.Program
	// Env is the environment that holds the constructs. It must run nothing.
	Env *clp.Environment
	// Files holds those that it starts from, and Folder is where it would be started.
	Files  []*File
	Folder string
}

var errNoProgram = errors.New("the file holds no program that can be read")

// ProgramAt returns the program that a place in a file belongs to. A file that
// clears the environment has several. The current module is that of the place.
func (w *Workspace) ProgramAt(ctx context.Context, f *File, offset int) (*Program, error) {
	if f.Source() == nil {
		return nil, errNoProgram
	}
	for p := range w.plans(ctx, f) {
		program, err := w.readUpTo(ctx, p, f, offset)
		if program != nil || err != nil {
			return program, err
		}
	}
	return nil, errNoProgram
}

// readUpTo returns nil if the plan does not hold the file.
func (w *Workspace) readUpTo(ctx context.Context, p plan, f *File, offset int) (*Program, error) {
	reading, stop := context.WithCancel(ctx)
	defer stop()
	var found *dryrun.Program
	var last *index.Unit
	env, _, err := w.read(reading, p, func(program *dryrun.Program) ([]*diag.Diagnostic, error) {
		if found == nil && !holds(program, f) {
			return nil, nil
		}
		found, last = program, lastUnit(program, f, offset)
		if last != nil && isClear(last) {
			return nil, nil
		}
		// The machine must stop at once, before it clears what has been found.
		stop()
		program.Machine.Interrupted().Store(true)
		return nil, errFound
	})
	switch {
	case ctx.Err() != nil, err != nil && reading.Err() == nil:
		return nil, cmp.Or(err, ctx.Err())
	case found == nil:
		return nil, nil
	case last != nil:
		found.Machine.Modules.Current = last.Module
	}
	return &Program{found, env, p.files, p.folder}, nil
}

var errFound = errors.New("the program has been found")

// lastUnit returns the last unit of a file that starts before an offset, or nil.
func lastUnit(program *dryrun.Program, f *File, offset int) *index.Unit {
	for _, u := range slices.Backward(program.Units) {
		pos := u.Node.Source().Pos
		if start, _ := pos.Span(); start < offset && f.Has(pos) {
			return u
		}
	}
	return nil
}

func isClear(u *index.Unit) bool {
	return u.IsCommand() && len(u.Calls) == 1 && u.Calls[0].Is("clear") && !u.Node.Source().IsUnclosed()
}

func holds(program *dryrun.Program, f *File) bool {
	return slices.ContainsFunc(textsOf(program), f.Has)
}

// Texts returns all that the program was read from.
func (p *Program) Texts() []reader.Pos { return textsOf(p.Program) }

// textsOf returns whole files, but of one that was begun before a clear only the forms after that.
func textsOf(program *dryrun.Program) (texts []reader.Pos) {
	for _, source := range program.Sources {
		texts = append(texts, source.Whole())
	}
	for _, u := range program.Units {
		if pos := u.Node.Source().Pos; !slices.Contains(program.Sources, pos.Source()) {
			texts = append(texts, pos)
		}
	}
	return texts
}

// read does a dry run in a new environment.
func (w *Workspace) read(ctx context.Context, p plan, review dryrun.Review) (*clp.Environment, []*diag.Diagnostic, error) {
	env := app.New(clp.AllowFiles(), clp.WithDialect(w.Dialect), clp.WithEncoding(w.Encoding),
		clp.WithErrorOutput(io.Discard))
	scratch, done := access.Of(env).UseUp(ctx)
	defer done()
	scratch.Machine.Disk.Dir = p.folder
	scratch.Guess = w.newGuesser(ctx, p).guess
	scratch.Unsaved = make(map[string]*reader.Source)
	for identity, f := range w.Unsaved {
		if f.Source() != nil {
			scratch.Unsaved[identity] = f.Source()
		}
	}
	var sources []*reader.Source
	for _, f := range p.files {
		if f.Source() != nil {
			sources = append(sources, f.Source())
		}
	}
	findings, err := dryrun.Read(scratch, sources, review)
	return env, findings, err
}

// Sharing returns the other programs near a file that may have a part in common with
// its own, and in which a word occurs. A file of templates may serve several.
func (w *Workspace) Sharing(ctx context.Context, f *File, own *Program, word string) ([]*Program, error) {
	if f.isUntitled() {
		return nil, nil
	}
	programs := []*Program{own}
	for _, other := range append(w.nearby(ctx, f), f) {
		holdsIt := func(p *Program) bool { return holds(p.Program, other) }
		if !other.mentions(strings.ToLower(word)) || !other.summary().clears() && slices.ContainsFunc(programs, holdsIt) {
			continue
		}
		for _, offset := range other.offsetsOf(word) {
			program, err := w.sharingAt(ctx, other, offset, own)
			if err != nil {
				return nil, err
			}
			if program != nil {
				programs = append(programs, program)
			}
		}
	}
	return programs[1:], ctx.Err()
}

// sharingAt returns the program at a place, or nil if it can have nothing in common with another.
func (w *Workspace) sharingAt(ctx context.Context, f *File, offset int, other *Program) (*Program, error) {
	mayShare := func(file *File) bool {
		return holds(other.Program, file) || len(file.summary().loads) > 0 || file.summary().computesLoads
	}
	for p := range w.plans(ctx, f) {
		if !slices.ContainsFunc(p.files, mayShare) {
			continue
		}
		program, err := w.readUpTo(ctx, p, f, offset)
		if program != nil || err != nil {
			return program, err
		}
	}
	return nil, nil
}

// With returns a workspace in which some files have other texts, by their paths.
func (w *Workspace) With(texts map[string]string) *Workspace {
	changed := *w
	changed.Unsaved = make(map[string]*File)
	maps.Copy(changed.Unsaved, w.Unsaved)
	for path, text := range texts {
		changed.Unsaved[disk.Identity(path)] = NewFile(path, text)
	}
	return &changed
}
