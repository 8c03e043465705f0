package main

import (
	"embed"
	"fmt"
	"strings"
)

// Each program has a function (main SIZE) whose result depends on all its work.
//
//go:embed programs/*.clp
var programFiles embed.FS

const fullSize = 100

type program struct{ name, text string }

func crispPrograms() []program {
	// Embedded files can always be read.
	entries, _ := programFiles.ReadDir("programs")
	programs := make([]program, len(entries))
	for i, entry := range entries {
		text, _ := programFiles.ReadFile("programs/" + entry.Name())
		programs[i] = program{strings.TrimSuffix(entry.Name(), ".clp"), string(text)}
	}
	return programs
}

func crispContests() []contest {
	script := fmt.Sprintf("(load* program.clp)\n(printout t \"result \" (main %d) crlf)\n(exit)\n", fullSize)
	var contests []contest
	for _, p := range crispPrograms() {
		files := map[string]string{scriptName: script, "program.clp": p.text}
		contests = append(contests, contest{p.name, files, []string{"clips", "-f2", scriptName}, sameResult})
	}
	return contests
}

func sameResult(ours, theirs string) (string, error) {
	_, ourResult, found := strings.Cut(ours, "result ")
	if _, theirResult, _ := strings.Cut(theirs, "result "); !found || ourResult != theirResult {
		return "", fmt.Errorf("fuzzyclips printed %q, but clips %q", ours, theirs)
	}
	return "same result", nil
}
