package shell

import (
	"context"
	"path/filepath"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/stream/disk"
)

// offerSaving defines save-session, unless the host has a function of that name.
// The files are those that come before the prompt.
func (s *session) offerSaving(files []File) {
	const name = "save-session"
	if _, taken := s.env.Params(name); taken {
		return
	}
	if len(files) > 0 {
		var paths []string
		for _, file := range files {
			paths = append(paths, file.Path)
		}
		s.output.recorder.Comment("The rules for this session: " + strings.Join(paths, " "))
	}
	// The record is fixed, and its name is free.
	_ = s.env.DefineFunction(clp.Function{
		Name: name, Family: "Environment", ReadOnly: true, Body: s.saveSession,
		Params: []clp.Param{
			{Name: "file", Kinds: []clp.Kind{clp.KindString, clp.KindSymbol}, Names: []clp.Referent{clp.FileName}},
		},
		Help: "Saves the commands and answers that have been typed at this prompt, with all that they printed, " +
			"as a case for fuzzyclips test. It adds .session to a name that has no extension.",
		Example: "(+ 1 2)\n" + `(save-session "sums.session")`,
	})
}

func (s *session) saveSession(_ context.Context, args []clp.Value) (clp.Value, error) {
	name := args[0].Text()
	if filepath.Ext(name) == "" {
		name += ".session"
	}
	path, err := s.env.Path(name)
	if err != nil {
		return clp.Bool(false), err
	}
	text, err := s.output.recorder.Text()
	if err == nil {
		err = disk.Replace(path, []byte(text))
	}
	if err != nil {
		return clp.Bool(false), diag.New("ARGACCES2", "cannot save %s: %w", name, disk.Reason(err))
	}
	return clp.Bool(true), nil
}
