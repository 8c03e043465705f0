// Package profile owns the commands that measure where a program spends its
// time. Timing code is put in place only while it is on.
package profile

import (
	"slices"
	"time"

	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// A subject is what can be profiled.
type subject int

const (
	nothing subject = iota
	constructs
	functions
)

var subjectNames = []string{nothing: "off", constructs: "constructs", functions: "user-functions"}

// A Profiler is the [eval.Timer] of an environment.
type Profiler struct {
	m *eval.Machine
	ledger
	// subject is being profiled now, and latest is what the report is about.
	subject, latest subject
	// stop takes the timing code out again.
	stop      func()
	threshold float64

	constructs map[*construct.Header]*account
	functions  map[*eval.Function]*account
}

// New returns a profiler that is off.
func New() *Profiler { return &Profiler{ledger: ledger{now: time.Now}} }

// Install adds the commands to m, whose timer p must be.
func (p *Profiler) Install(m *eval.Machine) eval.Lifecycle {
	p.m = m
	m.Functions.Add("Debugging", p.commands())
	return eval.Lifecycle{Clear: func() { p.constructs = nil }}
}

func (p *Profiler) commands() []eval.Function {
	const example = "(deffunction work () (loop-for-count 1000 (sqrt 2)))\n(progn (profile constructs) (work) (profile off))\n(profile-info)"
	return []eval.Function{
		{
			Name: "profile", Effects: eval.Lasts, Params: eval.Params(eval.Arg("what", value.Symbols).OneOf(subjectNames...)), Result: value.Voids, Body: p.choose,
			Help:    "Starts to time constructs (the actions of rules, functions, methods and handlers) or user-functions (those built in or added by the host), or stops with off.",
			Example: example,
		},
		{
			Name: "profile-info", Effects: eval.Lasts | eval.Prints, Result: value.Voids, Body: p.report,
			Help: "Prints the calls and times that profile has collected.", Example: example,
		},
		{
			Name: "profile-reset", Effects: eval.Lasts, Result: value.Voids, Body: p.reset,
			Help: "Forgets what profile has collected.", Example: "(profile-reset)",
		},
		{
			Name: "get-profile-percent-threshold", Effects: eval.Reads, Result: value.Floats,
			Body: func(eval.Call) (value.Value, error) { return value.Float(p.threshold), nil },
			Help: "Gives the share of the time below which profile-info leaves a line out.", Example: "(get-profile-percent-threshold)",
		},
		{
			Name: "set-profile-percent-threshold", Effects: eval.Lasts, Params: eval.Params(eval.Arg("percent", value.Numbers)),
			Result: value.Floats, Failure: value.Float(-1), Body: p.setThreshold,
			Help:    "Sets the share of the time below which profile-info leaves a line out, and gives the earlier setting.",
			Example: "(set-profile-percent-threshold 5)",
		},
	}
}

func (p *Profiler) choose(c eval.Call) (value.Value, error) {
	chosen := slices.Index(subjectNames, c.Args[0].Text())
	if chosen < 0 {
		return c.Complain(c.BadArg(0, "constructs, user-functions or off").Suggest(c.Args[0].Text(), subjectNames))
	}
	if p.subject != nothing {
		p.stop()
		p.pause()
	}
	switch p.subject = subject(chosen); p.subject {
	case nothing:
		return value.Void, nil
	case constructs:
		p.stop = p.timeConstructs()
	case functions:
		p.stop = p.timeFunctions()
	}
	p.latest = p.subject
	p.resume()
	return value.Void, nil
}

func (p *Profiler) timeConstructs() (stop func()) {
	p.m.Timing = true
	return func() { p.m.Timing = false }
}

// Time charges the time of a routine to the construct that it belongs to.
func (p *Profiler) Time(m *eval.Machine, r *eval.Routine) (value.Value, error) {
	if r.Owner != nil {
		defer p.charge(accountOf(&p.constructs, r.Owner))()
	}
	return r.Body.Code(m)
}

// timeFunctions wraps the body of each function. An operator or special form
// that is compiled into its caller has its time counted there.
func (p *Profiler) timeFunctions() (stop func()) {
	bodies := make(map[*eval.Function]func(eval.Call) (value.Value, error))
	for _, f := range p.m.Functions.BuiltIns() {
		if body := f.Body; body != nil {
			bodies[f] = body
			f.Body = func(c eval.Call) (value.Value, error) {
				defer p.charge(accountOf(&p.functions, f))()
				return body(c)
			}
		}
	}
	return func() {
		for f, body := range bodies {
			f.Body = body
		}
	}
}

func (p *Profiler) reset(eval.Call) (value.Value, error) {
	p.constructs, p.functions, p.latest = nil, nil, p.subject
	p.restart()
	return value.Void, nil
}

func (p *Profiler) setThreshold(c eval.Call) (value.Value, error) {
	earlier, percent := p.threshold, c.Args[0].Float()
	if !(0 <= percent && percent <= 100) {
		return c.Complain(c.BadArg(0, "a number from 0 to 100"))
	}
	p.threshold = percent
	return value.Float(earlier), nil
}
