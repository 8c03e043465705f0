package dryrun

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/stream/textfile"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// command compiles a command, follows what it defines, and reports whether it was sound.
func (d *dryRun) command(form *reader.Node) bool {
	err := d.compile(form)
	unit := d.add(form, nil)
	if err != nil {
		unit.Faulty = true
		d.fail(form, err)
		d.standIn(form)
		return false
	}
	defines := func(body *index.Unit) bool { return body.Effects.Has(eval.Defines) }
	for _, call := range unit.Calls {
		if call.IsBuiltIn() {
			d.follow(call, call.Source() == form)
		} else if slices.ContainsFunc(d.program.Bodies(call), defines) {
			d.loseSight(call.Pos())
			d.followGuess(call)
		}
	}
	d.answering = d.effects.Has(eval.Asks)
	return true
}

// compile also finds the variables that would have no value.
func (d *dryRun) compile(form *reader.Node) error {
	compiler := d.Machine.NewCompiler(eval.InCommand)
	if _, err := compiler.Expr(form); err != nil {
		return err
	}
	for _, v := range compiler.Variables() {
		v.Given = v.Given || d.bound[v.Name]
		d.bound[v.Name] = v.Given || v.Assigned != 0
	}
	if err := compiler.CheckDefined("EVALUATN1"); err != nil {
		return err
	}
	globals := d.Machine.Globals
	for token := range form.Pos.Tokens() {
		if syntax.IsGlobal(&token) && globals.Find(token.Text) == nil {
			missing := diag.At(token.Pos, "GLOBLDEF1", "there is no global variable ?*%s*", token.Text)
			return globals.Missing(missing, token.Text)
		}
	}
	return nil
}

// follow does what a call of a built-in would do to the definitions. One that
// is not the whole command may depend on a condition.
func (d *dryRun) follow(call *index.Call, certain bool) {
	args := call.Args()
	literal := !slices.ContainsFunc(args, func(n reader.Node) bool { return !n.IsConstant() })
	loaded, written := call.Naming(eval.LoadedFile|eval.BatchedFile), call.Naming(eval.OutputFile)
	if block, opensFile := call.Expression.(syntax.WithFile); opensFile {
		written = block.Opening.Item(0)
	}
	switch {
	case loaded != nil && literal && len(args) == 1:
		call.Followed = d.followFile(call, loaded, certain)
	case call.Effects.Has(eval.Defines):
		d.loseSight(call.Pos())
		d.followGuess(call)
	case written != nil:
		d.written[written.Text] = true
	case call.Effects.Has(eval.Resets):
		d.Machine.Modules.Current = d.Machine.Modules.Main()
	case call.Effects.Has(eval.Runs):
		d.runs++
		if d.ruleEffects.Has(eval.Defines) {
			d.loseSight(call.Pos())
		}
	case literal && call.Effects.Has(eval.Declares):
		if call.Is("clear") && d.finishProgram() != nil {
			return
		}
		if _, err := d.Machine.Evaluate(call.Source()); err != nil {
			d.fail(call.Source(), err)
		}
	}
}

func (d *dryRun) loseSight(at reader.Pos) {
	if !d.program.Unseen.IsValid() {
		d.program.Unseen = at
	}
}

// followFile reads the file that a command names, and reports whether it could.
func (d *dryRun) followFile(call *index.Call, name *reader.Node, certain bool) bool {
	if d.written[name.Text] {
		d.loseSight(name.Pos)
		return false
	}
	source, err := d.open(name)
	if err != nil {
		source = d.guessMissing(call, name)
	}
	if source == nil {
		if certain {
			d.Diagnose(diag.From(diag.Locate(err, name.Pos)))
		}
		d.loseSight(name.Pos)
		return false
	}
	switch path := disk.Identity(source.Name()); {
	case slices.Contains(d.reading, path):
		if certain {
			d.Diagnose(diag.At(name.Pos, "FUZZYLIMIT1", "%s is being read already, so this would never end", source.Name()))
		}
	case !d.named[path]:
		d.loaded[path] = true
		isScript := call.Naming(eval.BatchedFile) != nil
		_ = d.read(source, isScript) // The caller's own loop notices an interrupt.
	}
	return true
}

// guessMissing returns the file to read in place of one that cannot be opened, or nil.
func (d *dryRun) guessMissing(call *index.Call, name *reader.Node) *reader.Source {
	if d.Guess == nil {
		return nil
	}
	guesses := d.Guess(call)
	if len(guesses) == 0 {
		return nil
	}
	found := guesses[0]
	d.Diagnose(diag.Warn(name.Pos, misplacedID, "there is no file %s, so %s is checked instead", name.Text, found.Name()).
		WithHint("a run on this computer will not find it; write the path from the program's own folder"))
	return found
}

// followGuess reads the files that a call seems to load, unless they have been read.
func (d *dryRun) followGuess(call *index.Call) {
	if d.Guess == nil {
		return
	}
	for _, source := range d.Guess(call) {
		path := disk.Identity(source.Name())
		if !d.loaded[path] && !d.named[path] && !slices.Contains(d.reading, path) {
			d.loaded[path] = true
			_ = d.read(source, true) // The caller's own loop notices an interrupt.
		}
	}
}

// open prefers an unsaved text, wherever the disk looks for a file.
func (d *dryRun) open(name *reader.Node) (*reader.Source, error) {
	path, err := d.Machine.Disk.Path(name.Text)
	if err != nil {
		return nil, err
	}
	if source := d.Unsaved[disk.Identity(path)]; source != nil {
		return source, nil
	}
	beside := filepath.Join(filepath.Dir(name.Pos.File()), name.Text)
	if source := d.Unsaved[disk.Identity(beside)]; source != nil {
		if _, err := os.Stat(path); err != nil {
			return source, nil
		}
	}
	saved, err := textfile.Preview(d.Machine.Disk, name.Text, name.Pos)
	if err != nil {
		return nil, err
	}
	// It may have been found under another name.
	return cmp.Or(d.Unsaved[disk.Identity(saved.Name())], saved), nil
}
