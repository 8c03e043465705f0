package session

import (
	"slices"

	"fuzzyclips/clp"
)

const (
	mostProblems = 50
	// excerptContext is how many characters of its line are shown on each side of a fault.
	excerptContext = 80
)

// A Problem is an error or a warning from loading the program.
type Problem struct {
	// Place is FILE:LINE:COLUMN, or empty.
	Place   string   `json:"place"`
	ID      string   `json:"id"`
	Message string   `json:"message"`
	Hint    string   `json:"hint"`
	Warning bool     `json:"warning"`
	Excerpt *Excerpt `json:"excerpt"`
}

// An Excerpt is the line of a problem, divided around the fault.
type Excerpt struct {
	Line   int    `json:"line"`
	Before string `json:"before"`
	Fault  string `json:"fault"`
	After  string `json:"after"`
}

func (w *worker) addProblem(d *clp.Error) {
	if !slices.Contains(w.faulty, d.Pos.File()) {
		w.faulty = append(w.faulty, d.Pos.File())
	}
	w.board.update(func(state *State) {
		if len(state.Problems) < mostProblems {
			state.Problems = append(state.Problems, problemOf(d))
		}
	})
}

func problemOf(d *clp.Error) Problem {
	problem := Problem{ID: d.ID, Message: d.Message, Hint: d.Hint, Warning: d.Warning}
	if !d.Pos.IsValid() {
		return problem
	}
	pos := d.Pos.Origin()
	line := []rune(pos.SourceLine())
	start := min(pos.Column()-1, len(line))
	end := min(start+len([]rune(pos.Text())), start+excerptContext, len(line))
	problem.Place = d.Pos.String()
	problem.Excerpt = &Excerpt{
		Line:   pos.Line(),
		Before: string(line[max(0, start-excerptContext):start]),
		Fault:  string(line[start:end]),
		After:  string(line[end:min(end+excerptContext, len(line))]),
	}
	return problem
}
