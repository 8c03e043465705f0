package clp

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/stream/textfile"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// ReadSource returns the program text in r, decoded as files are. The name
// stands in the positions of errors.
func (e *Environment) ReadSource(name string, r io.Reader) (*reader.Source, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, disk.OpenError(name, err)
	}
	return textfile.Decode(e.m.Disk, name, data)
}

// ReadFile is [Environment.ReadSource] for a file, which the host may read
// whether or not programs may.
func (e *Environment) ReadFile(path string) (*reader.Source, error) {
	files := *e.m.Disk
	files.Allowed, files.Dir = true, ""
	return textfile.Read(&files, path, reader.Pos{})
}

// Path returns the path that a program means by a file's name, or an error if
// programs may not use files. It is for host functions that take such names.
func (e *Environment) Path(name string) (string, error) { return e.m.Disk.Path(name) }

// Load defines the constructs that r holds; the name stands in the positions
// of errors. A faulty construct is left out and the rest are defined, and the
// error joins all the faults.
func (e *Environment) Load(ctx context.Context, name string, r io.Reader) error {
	return e.loadFrom(ctx, func() (*reader.Source, error) { return e.ReadSource(name, r) }, e.load)
}

// LoadFile is [Environment.Load] for a file.
func (e *Environment) LoadFile(ctx context.Context, path string) error {
	return e.loadFrom(ctx, func() (*reader.Source, error) { return e.ReadFile(path) }, e.loadFile)
}

// LoadFS is [Environment.Load] for a file in fsys.
func (e *Environment) LoadFS(ctx context.Context, fsys fs.FS, path string) error {
	file, err := fsys.Open(path)
	if err != nil {
		return disk.OpenError(path, err)
	}
	defer file.Close()
	return e.Load(ctx, path, file)
}

// Build is [Environment.Load] for the constructs in a string.
func (e *Environment) Build(ctx context.Context, constructs string) error {
	return e.Load(ctx, "<build>", strings.NewReader(constructs))
}

func (e *Environment) loadFrom(
	ctx context.Context, read func() (*reader.Source, error), load func(*reader.Source, bool) (bool, error),
) error {
	return e.do(ctx, func() error {
		source, err := read()
		if err == nil {
			_, err = load(source, false)
		}
		return err
	})
}

// Eval evaluates the expressions in a string as the prompt does, up to the
// first that fails, and returns the result of the last. To pass data, use
// [Environment.Call] or [Environment.Assert] rather than building code from it.
func (e *Environment) Eval(ctx context.Context, expressions string) (Value, error) {
	return e.result(ctx, func() (result value.Value, err error) {
		for r := reader.New(reader.NewSource("<eval>", expressions, 1), e.m.Limits.Reader()); err == nil; {
			var form reader.Node
			form, err = r.Read()
			switch {
			case errors.Is(err, io.EOF):
				return result, nil
			case err != nil:
				return result, diag.From(err)
			}
			err = e.withScripts(func() (err error) {
				result, err = e.perform(&form)
				return err
			})
		}
		return result, err
	})
}

// Call calls a built-in, a deffunction, a generic function or a host function.
func (e *Environment) Call(ctx context.Context, function string, args ...Value) (Value, error) {
	return e.result(ctx, func() (value.Value, error) {
		f := e.m.Functions.Find(function)
		if f == nil {
			return eval.Fail(e.m.Functions.Unknown(function))
		}
		accepted, err := e.acceptAll(args)
		if err != nil {
			return eval.Fail(err)
		}
		return f.Apply(e.m, reader.Pos{}, accepted...)
	})
}

// result is do for work that gives a value, which is void after an error.
func (e *Environment) result(ctx context.Context, work func() (value.Value, error)) (Value, error) {
	var result value.Value
	err := e.do(ctx, func() (err error) {
		result, err = work()
		return err
	})
	if err != nil {
		return Value{}, err
	}
	return e.wrap(result), nil
}

// Global returns the value of a global variable, named without its ?* and *.
func (e *Environment) Global(name string) (Value, error) {
	global, err := e.m.Globals.Require(name)
	if err != nil {
		return Value{}, err
	}
	return e.wrap(global.Value), nil
}

// SetGlobal gives a global variable a value, until the next reset.
func (e *Environment) SetGlobal(name string, v Value) error {
	global, err := e.m.Globals.Require(name)
	if err != nil {
		return err
	}
	accepted, err := e.accept(v)
	if err == nil {
		e.m.Globals.Set(global, accepted)
	}
	return err
}
