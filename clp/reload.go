package clp

import (
	"errors"
	"io"
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

func (e *Environment) reload(c eval.Call) (value.Value, error) {
	// A batch file that is running is the user's typing, and no part of the program.
	e.loaded = slices.DeleteFunc(e.loaded, e.isRunning)
	files := e.loaded
	sources, err := e.readLoaded()
	if err != nil {
		return c.Complain(err)
	}
	others := e.constructsFromElsewhere()
	if err := e.checkClearable(); err != nil {
		return c.Complain(diag.From(err).WithHint("call (reload) at the prompt, as a command of its own"))
	}
	c.Report(e.clear())
	whole, err := e.loadAgain(files, sources)
	if err != nil {
		e.loaded = files // The next try must not leave out the rest.
		return value.False, err
	}
	e.warnOfLost(others)
	return value.Bool(whole), e.reset()
}

func (e *Environment) isRunning(file loadedFile) bool {
	return file.batched && (slices.Contains(e.loader.batches, file.path) || e.m.IO.Console.IsRunning(file.path))
}

// loadAgain takes in the new text of each file, and reports whether none had a mistake.
func (e *Environment) loadAgain(files []loadedFile, sources []*reader.Source) (whole bool, err error) {
	e.loader.reloading = true
	defer func() { e.loader.reloading = false }()
	whole = true
	for i, file := range files {
		if e.indexOfLoaded(file.path) >= 0 {
			continue // A batch file has loaded it.
		}
		if !e.quiet {
			e.m.IO.Out.Printf("Loading %s\n", sources[i].Name())
		}
		if module := e.m.Modules.Find(file.module); module != nil {
			e.m.Modules.Current = module
		}
		e.noteFile(file.path, file.batched)
		var ok bool
		if file.batched {
			ok, err = e.replay(sources[i])
		} else {
			ok, err = e.load(sources[i], false)
		}
		if err != nil {
			return false, err
		}
		whole = whole && ok
	}
	return whole, nil
}

// replay takes from a batch file what makes up its program, since its last clear.
func (e *Environment) replay(source *reader.Source) (whole bool, err error) {
	var forms []reader.Node
	whole = true
	// Each command is read by itself, as batch does, so that a fault in one spares the others.
	_ = eachCommand(source, func(command *reader.Source) error {
		r := reader.New(command, e.m.Limits.Reader())
		form, readErr := r.Read()
		for ; readErr == nil; form, readErr = r.Read() {
			if form.Head() == "clear" {
				forms = nil
			} else {
				forms = append(forms, form)
			}
		}
		if !errors.Is(readErr, io.EOF) {
			e.m.Report(readErr)
			whole = false
		}
		return nil
	})
	for i := range forms {
		if !e.isPartOfProgram(&forms[i]) {
			continue
		}
		_, err := e.perform(&forms[i])
		whole = whole && err == nil
		if err := e.m.Recover(err); err != nil {
			return false, err
		}
	}
	return whole, nil
}

// isPartOfProgram reports whether a form of a batch file is a construct, a
// setting or a load, rather than a command that uses the program, such as run.
func (e *Environment) isPartOfProgram(form *reader.Node) bool {
	f := e.m.Functions.Find(form.Head())
	switch {
	case f == nil:
		// Besides constructs, this takes in a misspelt keyword, which must be reported.
		return form.Kind == reader.List
	case f.Owner != nil || f.FromHost || f.Effects.Has(eval.Resets):
		return false
	case len(f.Params) > 0 && f.Params[0].Names.Has(eval.BatchedFile):
		return false // If that file has constructs, it has its own turn.
	case f.Effects.Has(eval.Defines | eval.Deletes):
		return true
	}
	return f.Effects == eval.Lasts || f.Effects.Has(eval.Declares) && !f.Effects.Has(eval.External)
}

// readLoaded reads all the files first, so that nothing is cleared if one has gone.
func (e *Environment) readLoaded() (sources []*reader.Source, err error) {
	if len(e.loaded) == 0 {
		return nil, diag.New("FUZZYRELOAD1", "no file has been loaded since the last clear, so nothing is changed").
			WithHint("start with (load FILE), or with (batch* FILE) if it also has commands")
	}
	for _, file := range e.loaded {
		// The host may have loaded what the program may not read.
		if _, err := e.Path(file.path); err != nil {
			return nil, err
		}
		source, err := e.ReadFile(file.path)
		if err != nil {
			return nil, diag.Entail(err, diag.New("FUZZYRELOAD1", "so nothing is changed").
				WithHint("put the file back, or use (clear) and load the others"))
		}
		sources = append(sources, source)
	}
	return sources, nil
}

// constructsFromElsewhere returns those that were typed or built.
func (e *Environment) constructsFromElsewhere() (others []*construct.Header) {
	isLoaded := make(map[string]bool)
	for h := range e.m.Modules.Constructs() {
		file := h.Pos.File()
		if _, known := isLoaded[file]; !known {
			isLoaded[file] = e.indexOfLoaded(file) >= 0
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
		e.m.Report(diag.Warn(reader.Pos{}, "FUZZYRELOAD2",
			"reload has removed what is in none of the loaded files: %s", diag.List(lost)).
			WithHint("put in a file what you want to keep; at the prompt, Up brings back what you typed"))
	}
}
