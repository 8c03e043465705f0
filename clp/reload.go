package clp

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A loadedFile is a file that reload will load again, into the module that was
// current the first time.
type loadedFile struct{ path, absolute, module string }

// loadFile is load for the text of a file. It notes the file for reload, unless
// the program is loading it and so will do that again by itself.
func (e *Environment) loadFile(source *reader.Source, verbose bool) (ok bool, err error) {
	if !e.loader.loading && !e.rules.Running() && !e.resetting && !e.hasLoaded(source.Name()) {
		e.loaded = append(e.loaded, loadedFile{source.Name(), absolute(source.Name()), e.m.Modules.Current.Name})
	}
	return e.load(source, verbose)
}

func (e *Environment) hasLoaded(path string) bool {
	path = absolute(path)
	return slices.ContainsFunc(e.loaded, func(file loadedFile) bool {
		// Only the file system knows whether letter case matters.
		return file.absolute == path || strings.EqualFold(file.absolute, path) && sameFile(file.absolute, path)
	})
}

func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}

func sameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

func (e *Environment) reload(c eval.Call) (value.Value, error) {
	sources, err := e.readLoaded()
	if err != nil {
		return c.Complain(err)
	}
	files, others := e.loaded, e.constructsFromElsewhere()
	if err := e.checkClearable(); err != nil {
		return c.Complain(diag.From(err).WithHint("call (reload) at the prompt, as a command of its own"))
	}
	c.Report(e.clear())
	e.loaded = files
	whole := true
	for i, source := range sources {
		if !e.quiet {
			e.m.IO.Out.Printf("Loading %s\n", source.Name())
		}
		if module := e.m.Modules.Find(files[i].module); module != nil {
			e.m.Modules.Current = module
		}
		ok, err := e.load(source, false)
		if err != nil {
			return value.False, err
		}
		whole = whole && ok
	}
	e.warnOfLost(others)
	return value.Bool(whole), e.reset()
}

// readLoaded reads all the files first, so that nothing is cleared if one has gone.
func (e *Environment) readLoaded() (sources []*reader.Source, err error) {
	if len(e.loaded) == 0 {
		return nil, diag.New("FUZZYRELOAD1", "no file has been loaded since the last clear, so nothing is changed").
			WithHint("start with (load FILE); to repeat a file of commands, use (clear) and (batch FILE)")
	}
	for _, file := range e.loaded {
		// The host may have loaded what the program may not read.
		if _, err := e.Path(file.path); err != nil {
			return nil, err
		}
		source, err := e.ReadFile(file.path)
		if err != nil {
			return nil, diag.Entail(err, diag.New("FUZZYRELOAD1", "so nothing is changed").WithHint("put the file back, or use (clear) and load the others"))
		}
		sources = append(sources, source)
	}
	return sources, nil
}

// constructsFromElsewhere returns those that were typed, or came from a batch file.
func (e *Environment) constructsFromElsewhere() (others []*construct.Header) {
	isLoaded := make(map[string]bool)
	for h := range e.m.Modules.Constructs() {
		file := h.Pos.File()
		if _, known := isLoaded[file]; !known {
			isLoaded[file] = e.hasLoaded(file)
		}
		if h.Text != "" && !isLoaded[file] {
			others = append(others, h)
		}
	}
	return others
}

// warnOfLost names those of the constructs that the files have not defined again.
func (e *Environment) warnOfLost(earlier []*construct.Header) {
	present := make(map[string]bool)
	for h := range e.m.Modules.Constructs() {
		present[h.Title()] = true
	}
	var lost []string
	for _, h := range earlier {
		if !present[h.Title()] {
			lost = append(lost, h.Title())
		}
	}
	if len(lost) > 0 {
		e.m.Report(diag.Warn(reader.Pos{}, "FUZZYRELOAD2", "reload has removed what is in none of the loaded files: %s", diag.List(lost)).
			WithHint("put in a file what you want to keep; at the prompt, Up brings back what you typed"))
	}
}
