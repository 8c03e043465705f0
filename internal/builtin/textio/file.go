package textio

import (
	"errors"
	"io/fs"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/value"
)

// fileParam returns a file that need not exist: programs open one to learn whether it does.
func fileParam(name string, uses eval.Names) eval.Param {
	return eval.Arg(name, value.Lexemes).MaybeNaming(uses)
}

func fileFunctions() []eval.Function {
	anyRouter := eval.Params(eval.Opt("router", value.Anything).MaybeNaming(eval.LogicalName))
	return []eval.Function{
		{
			Name: "open",
			Params: eval.Params(
				fileParam("file", eval.InputFile|eval.OutputFile),
				routerParam().MaybeNaming(eval.LogicalName),
				eval.Opt("mode", value.Strings).Late(),
			),
			Result: value.Booleans, Effects: eval.Lasts | eval.External, Body: open,
			Help: `Opens a file, and gives it a name of your choice for printout, read and close to use. ` +
				`The mode is "r" to read, which is the default, "w" to write it anew, or "a" to add to its end. ` +
				`Add + to both read and write, ` +
				"and b to read bytes as they are. It gives FALSE if the file cannot be opened.",
			Example: writingNotes + "(close notes)",
		},
		{
			Name: "close", Params: anyRouter, Result: value.Booleans, Effects: eval.Lasts | eval.External,
			Body: closeFiles,
			Help: "Closes a file that open has opened, or without a name all of them. " +
				"It gives FALSE if none was open, or if what was written could not be stored.",
			Example: writingNotes + "(close notes)",
		},
		{
			Name: "flush", Params: anyRouter, Result: value.Booleans, Effects: eval.External, Yields: true,
			Body:    flush,
			Help:    "Writes out what is waiting for a logical name, or for all.",
			Example: writingNotes + "(flush notes)" + closeNotes,
		},
		{
			Name: "remove", Params: eval.Params(fileParam("file", eval.OutputFile)),
			Result: value.Booleans, Effects: eval.External,
			Body:    func(c eval.Call) (value.Value, error) { return probed(c, c.Disk.Remove(c.Args[0].Text())) },
			Help:    "Deletes a file, and is FALSE if it cannot.",
			Example: closedNotes + `(remove "notes.txt")`,
		},
		{
			Name: "rename", Params: eval.Params(fileParam("old", eval.OutputFile), fileParam("new", eval.OutputFile)),
			Result: value.Booleans, Effects: eval.External,
			Body: func(c eval.Call) (value.Value, error) {
				return probed(c, c.Disk.Rename(c.Args[0].Text(), c.Args[1].Text()))
			},
			Help:    "Gives a file a new name, and is FALSE if it cannot.",
			Example: closedNotes + `(rename "notes.txt" "kept.txt")`,
		},
		{
			Name: "chdir", Params: eval.Params(eval.Opt("folder", value.Lexemes).MaybeNaming(eval.FolderName)),
			Result: value.Booleans, Effects: eval.Lasts | eval.External | eval.Declares, Yields: true, Body: chdir,
			Help: "Sets the folder in which this environment looks for files and runs commands, " +
				"and is FALSE if there is no such folder.",
			Example: `(chdir ".")`,
		},
	}
}

// attempted returns whether an operation on the file in argument 0 worked.
// CLIPS gives no reason for FALSE, so ours is a warning unless the host forbade it.
func attempted(c eval.Call, err error) (value.Value, error) {
	switch {
	case err == nil:
		return value.True, nil
	case c.Context().Err() != nil:
		return eval.Fail(c.Interruption())
	}
	d := diag.From(err)
	d.Warning = d.ID != disk.ForbiddenID
	return c.Complain(c.AtArg(0, d))
}

// probed is attempted without a word about a missing file, which is how
// programs ask whether one exists.
func probed(c eval.Call, err error) (value.Value, error) {
	if errors.Is(err, fs.ErrNotExist) {
		return value.False, nil
	}
	return attempted(c, err)
}

func open(c eval.Call) (value.Value, error) {
	name, err := nameArg(c, 1)
	if err == nil {
		err = c.AtArg(1, checkFree(c, name))
	}
	if err != nil {
		return eval.Fail(err)
	}
	mode, valid := disk.Mode{Read: true}, true
	if len(c.Args) > 2 {
		mode, valid = disk.ParseMode(c.Args[2].Text())
	}
	if !valid {
		return eval.Fail(c.BadArg(2, "a mode").WithHint(`write "r", "w" or "a", followed by + or b if need be`))
	}
	path := c.Args[0].Text()
	file, err := c.Disk.Open(c.Context(), path, mode, c.Site.Args[0].Pos)
	if err == nil {
		c.IO.AttachFile(name, path, file, mode)
	}
	if mode.Write {
		return attempted(c, err)
	}
	return probed(c, err)
}

// checkFree returns an error unless a file may have the logical name.
func checkFree(c eval.Call, name string) error {
	_, taken := c.IO.Find(name)
	switch name {
	case terminal, "T":
		return diag.New(diag.BadLogicalNameID, "%s stands for the terminal, and cannot name a file", name).
			WithHint("choose another logical name")
	case nowhere, "stderr", "stdwrn": // FuzzyCLIPS 6.31 leaves these to programs.
		taken = c.IO.Attached(name)
	}
	if taken {
		return diag.New("IOFUN2", "the logical name %s is in use", name).
			WithHint("choose another, or close the file that has it")
	}
	return nil
}

// stored returns done, or FALSE with a report if output could not be stored.
func stored(c eval.Call, done bool, err error) (value.Value, error) {
	if err != nil {
		return c.Complain(err)
	}
	return value.Bool(done), nil
}

func closeFiles(c eval.Call) (value.Value, error) {
	if len(c.Args) == 0 {
		count, err := c.IO.CloseFiles()
		return stored(c, count > 0, err)
	}
	name, err := nameArg(c, 0)
	if err != nil {
		return eval.Fail(err)
	}
	closed, err := c.IO.CloseFile(name)
	return stored(c, closed, err)
}

func flush(c eval.Call) (value.Value, error) {
	if len(c.Args) == 0 {
		count, err := c.IO.Flush()
		return stored(c, count > 0, err)
	}
	name, err := nameArg(c, 0)
	if err != nil {
		return eval.Fail(err)
	}
	r, known := c.IO.Find(name)
	if buffered, ok := r.Writer.(interface{ Flush() error }); ok {
		err = buffered.Flush()
	}
	return stored(c, known, err)
}

func chdir(c eval.Call) (value.Value, error) {
	if len(c.Args) == 0 { // This asks whether the folder can be changed at all.
		return value.Bool(c.Disk.Allowed), nil
	}
	return probed(c, c.Disk.ChangeDir(c.Args[0].Text()))
}
