package main

import (
	"embed"
	"fmt"
	"path"
	"strings"
)

//go:embed programs
var programFiles embed.FS

const fullSize = 100

// A program has a function (main SIZE) whose result depends on all its work.
type program struct {
	name, text string
	// fuzzy is set if clips cannot run it.
	fuzzy bool
}

func programs() []program {
	all := append(programsIn("crisp"), program{name: "helpdesk", text: helpdesk()})
	return append(all, programsIn("fuzzy")...)
}

func programsIn(folder string) []program {
	// Embedded files can always be read.
	entries, _ := programFiles.ReadDir(path.Join("programs", folder))
	programs := make([]program, len(entries))
	for i, entry := range entries {
		text, _ := programFiles.ReadFile(path.Join("programs", folder, entry.Name()))
		programs[i] = program{strings.TrimSuffix(entry.Name(), ".clp"), string(text), folder == "fuzzy"}
	}
	return programs
}

func (p program) contest(size int) contest {
	script := fmt.Sprintf("(load* program.clp)\n(printout t \"result \" (main %d) crlf)\n(exit)\n", size)
	c := contest{name: p.name, files: map[string]string{scriptName: script, "program.clp": p.text}}
	if !p.fuzzy {
		c.peer, c.compare = []string{"clips", "-f2", scriptName}, sameResult
	}
	return c
}

func sameResult(ours, theirs string) (string, error) {
	_, ourResult, found := strings.Cut(ours, "result ")
	if _, theirResult, _ := strings.Cut(theirs, "result "); !found || ourResult != theirResult {
		return "", fmt.Errorf("fuzzyclips printed %q, but clips %q", ours, theirs)
	}
	return "same result", nil
}
