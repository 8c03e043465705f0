package main

import (
	"embed"
	"fmt"
	"path"
	"regexp"
	"slices"
)

//go:embed programs
var programFiles embed.FS

// A program has a function (main SIZE), which prints a result that depends on all its work.
// The first line of its file says what it does.
type program struct {
	name string
	size int
	// fuzzy is set if clips cannot run it.
	fuzzy bool
	text  string
}

// tuning holds the programs that the engine is tuned on, and that the build's profile is made from.
var tuning = []program{
	{name: "eight-puzzle", size: 2000},
	{name: "eval-build", size: 3000},
	{name: "exists-forall", size: 800},
	{name: "fact-files", size: 36000},
	{name: "functions", size: 30},
	{name: "late-rules", size: 40000},
	{name: "lex-mea", size: 12000},
	{name: "lifts", size: 7000},
	{name: "logical", size: 180000},
	{name: "multifield", size: 400},
	{name: "object-rules", size: 350000},
	{name: "objects", size: 120000},
	{name: "orders", size: 100000},
	{name: "pipeline", size: 100},
	{name: "printout", size: 36000},
	{name: "query-rules", size: 2000},
	{name: "reach", size: 100},
	{name: "resets", size: 12000},
	{name: "rota", size: 100},
	{name: "shapes", size: 100},
	{name: "short-runs", size: 350},
	{name: "student-joins", size: 1000},
	{name: "timetable", size: 80},
	{name: "triage", size: 100},
	{name: "words", size: 100},
	{name: "controller", size: 30000, fuzzy: true},
	{name: "evidence", size: 100, fuzzy: true},
	{name: "flats", size: 2000, fuzzy: true},
	{name: "fuzzy-distinct", size: 25000, fuzzy: true},
	{name: "fuzzy-hedges", size: 30000, fuzzy: true},
	{name: "fuzzy-real", size: 60000, fuzzy: true},
	{name: "fuzzy-slots", size: 40000, fuzzy: true},
	{name: "kiln", size: 100, fuzzy: true},
	{name: "stages", size: 100, fuzzy: true},
}

// fresh holds programs that nothing has been tuned on. The headline figures come from
// these, so do not profile them. If that becomes necessary, move them and write new ones.
var fresh = []program{
	{name: "animals", size: 12000},
	{name: "blocks", size: 2400},
	{name: "circuit", size: 1200},
	{name: "grammar", size: 3000},
	{name: "jugs", size: 200},
	{name: "league", size: 150},
	{name: "payslips", size: 60},
	{name: "wards", size: 60000},
}

func tuningPrograms() []program {
	return append(withText(tuning, "tuning"), program{name: "helpdesk", size: 100, text: helpdesk()})
}

func freshPrograms() []program { return withText(fresh, "fresh") }

func withText(programs []program, folder string) []program {
	programs = slices.Clone(programs)
	for i := range programs {
		// A test sees that each file is there.
		text, _ := programFiles.ReadFile(path.Join("programs", folder, programs[i].name+".clp"))
		programs[i].text = string(text)
	}
	return programs
}

func (p program) contest() contest {
	script := fmt.Sprintf("(load* program.clp)\n(main %d)\n(exit)\n", p.size)
	c := contest{name: p.name, files: map[string]string{scriptName: script, "program.clp": p.text}}
	if !p.fuzzy {
		c.peer, c.compare = []string{"clips", "-f2", scriptName}, sameResult
	}
	return c
}

var resultLine = regexp.MustCompile(`\bresult [^\r\n]*`)

func resultsIn(output string) []string { return resultLine.FindAllString(output, -1) }

func sameResult(ours, theirs string) (string, error) {
	ourResults, theirResults := resultsIn(ours), resultsIn(theirs)
	if ourResults == nil || !slices.Equal(ourResults, theirResults) {
		return "", fmt.Errorf("fuzzyclips printed %q, but clips %q", ourResults, theirResults)
	}
	return "same result", nil
}
