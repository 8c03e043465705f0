package viewer

import (
	"context"
	"errors"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
)

// A Request asks for the picture at some inputs.
type Request struct {
	Settings Settings `json:"settings"`
	// Rows is the most rules to show, and FoldedRows the most of those that fold away.
	Rows       int `json:"rows"`
	FoldedRows int `json:"foldedRows"`
}

// A View is the picture of one inference.
type View struct {
	// Fault says why the rules could not run. Then there is nothing else.
	Fault string `json:"fault"`
	// Missing names the inputs that rules test and that were not given.
	Missing []string `json:"missing,omitempty"`
	// Readings holds the value of each variable that has one, for the inputs and the tests.
	Readings map[string]Reading `json:"readings"`

	Rules      int `json:"rules"`
	RulesFired int `json:"rulesFired"`
	// Rows holds the strongest of the Active firings.
	Rows   []Row `json:"rows"`
	Active int   `json:"active"`
	// Folded holds the first of the Faint firings, the Silent rules, and the Traceless
	// firings, which have no fuzzy condition and have left no fact.
	Folded    []Row `json:"folded"`
	Faint     int   `json:"faint"`
	Silent    int   `json:"silent"`
	Traceless int   `json:"traceless"`

	Results []Result `json:"results"`
	// Findings holds what was concluded about the templates that are not fuzzy.
	Findings []Finding `json:"findings"`
}

// An inference is a run of the rules, as it is being turned into a view.
type inference struct {
	*program
	env     *clp.Environment
	fired   map[string]bool
	firings []*firing
	// given holds the values with which the run began, since rules may retract them.
	given map[string]fuzzy.Value
	// ranges holds the range of each concluded variable, which a Sugeno rule may widen.
	ranges map[string]fuzzy.Universe
}

// View runs the rules on some inputs. The error is only for the end of ctx.
func (v *Viewer) View(ctx context.Context, request Request) (View, error) {
	v.views.Lock()
	defer v.views.Unlock()
	view := View{
		Readings: make(map[string]Reading),
		Rows:     []Row{}, Folded: []Row{}, Results: []Result{}, Findings: []Finding{},
	}
	run := &inference{
		program: v.program,
		env:     v.views.env,
		fired:   make(map[string]bool),
		given:   make(map[string]fuzzy.Value),
		ranges:  make(map[string]fuzzy.Universe),
	}

	defer run.env.OnRunStart(0, run.noteGiven)()
	defer run.env.OnFiring(0, run.noteFiring)()
	missing, err := v.views.infer(ctx, v.program, request.Settings)
	if err != nil {
		view.Fault = faultOf(err)
		return view, ctx.Err()
	}
	view.Missing = missing
	view.Readings = run.readings()
	for _, concluded := range v.concluded {
		view.Results = append(view.Results, run.result(ctx, concluded))
	}
	for _, output := range v.outputs {
		// A fact that other rules use is often only a step, and its lack is no result.
		if len(view.Results) == 0 || !v.isMatched[output] || len(run.factsNamed(output)) > 0 {
			view.Findings = append(view.Findings, run.finding(ctx, output))
		}
	}
	run.attachReasons()
	run.addRows(ctx, &view, request)
	return view, ctx.Err()
}

func faultOf(err error) string {
	d, isDiagnostic := errors.AsType[*clp.Error](err)
	if !isDiagnostic {
		return err.Error()
	}
	return strings.TrimSpace(d.Report())
}

func (run *inference) factsNamed(template string) []clp.Fact {
	return factsOf(run.env, qualified(run.templates[template].Construct))
}
