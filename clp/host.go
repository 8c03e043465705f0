package clp

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/stream/router"
	"fuzzyclips/internal/value"
)

// A Function is a Go function that programs can call.
type Function struct {
	Name   string
	Params []Param
	// Family, Help and Example are for [Environment.Topics], and may be empty.
	Family, Help, Example string
	// ReadOnly promises that Body changes nothing in the environment. Without
	// it, [Environment.Check] must assume that a call can assert or define anything.
	ReadOnly bool
	// Body gets arguments that suit the Params, and may use the environment.
	// An error or a panic in it stops the calling actions, but an [Error] that
	// is a warning is only reported.
	Body func(ctx context.Context, args []Value) (Value, error)
}

// DefineFunction adds a function, which stays through a clear. Like a deffunction,
// it replaces any built-in of its name that FuzzyCLIPS 6.10d lacked, for the code
// that is defined afterwards. A program's own function takes its place in turn.
func (e *Environment) DefineFunction(f Function) error {
	earlier := e.m.Functions.BuiltIn(f.Name)
	isTaken := earlier != nil && (earlier.FromHost || !earlier.Yields)
	if f.Name == "" || f.Body == nil || isTaken || e.m.Modules.KindOf(f.Name) != nil {
		return hostError("a function needs a body and a name that is not taken, unlike %q", f.Name)
	}
	params := make([]eval.Param, len(f.Params))
	for i, p := range f.Params {
		if i > 0 && (params[i-1].Repeated || params[i-1].Optional && !p.Optional) {
			return hostError("the parameter %s of %s cannot follow %s", p.Name, f.Name, params[i-1].Name)
		}
		params[i] = p.record()
	}
	effects := eval.AnyEffect
	if f.ReadOnly {
		effects = eval.Reads | eval.Prints | eval.External
	}
	e.m.Functions.Add(cmp.Or(f.Family, "Added by the host"), []eval.Function{{
		Name: f.Name, Params: params, Result: value.Anything, Failure: value.Void, Help: f.Help, Example: f.Example,
		Yields:  true,
		Effects: effects, FromHost: true,
		Body: func(c eval.Call) (value.Value, error) { return e.callHost(c, &f) },
	}})
	return nil
}

func (e *Environment) callHost(c eval.Call, f *Function) (value.Value, error) {
	// The host may write to the same place as programs do, and may call back.
	if err := c.IO.Out.Flush(); err != nil {
		return eval.Fail(err)
	}
	const cost = 10
	if err := c.Enter(cost); err != nil {
		return eval.Fail(err)
	}
	defer c.Leave(cost)
	var result Value
	err := guard(f.Name, func() (err error) {
		result, err = f.Body(c.Context(), e.wrapAll(c.Args))
		return err
	})
	if d, ok := errors.AsType[*Error](err); ok && d.Warning {
		c.Report(diag.Locate(d, c.Site.Pos))
	} else if err != nil {
		return eval.Fail(err)
	}
	return e.accept(result)
}

// guard calls the host's code, and returns whatever goes wrong in it as an
// [Error] or an [ExitError].
func guard(what string, call func() error) (err error) {
	defer func() {
		if reason := recover(); reason != nil {
			cause, _ := reason.(error)
			err = diag.New("FUZZYHOST3", "%s panicked: %v", what, reason).WithCause(cause)
		}
	}()
	err = call()
	if err == nil {
		return nil
	}
	if exit, ok := errors.AsType[*ExitError](err); ok {
		return exit
	}
	if d, ok := err.(*Error); ok { //nolint:errorlint // A wrapped one has more to say, and is wrapped again below.
		return new(*d) // A copy, since its stack will grow and the host may use it again.
	}
	return diag.New("FUZZYHOST2", "%s failed: %w", what, err)
}

// DefineHedge adds a hedge that applies f to every membership. Like a
// function, it stays through a clear.
func (e *Environment) DefineHedge(name string, f func(membership float64) float64) error {
	err := e.facts.Sets.Hedges.Add(name, fuzzy.Pointwise(func(y float64) (result float64, err error) {
		err = guard("the hedge "+name, func() error {
			result = f(y)
			if math.IsNaN(result) {
				return fmt.Errorf("it gives no number for %g", y)
			}
			return nil
		})
		return result, err
	}))
	if err != nil {
		return hostError("%w", err)
	}
	return nil
}

// DefineRouter makes a logical name that programs can write to and read from,
// as in (printout log ...). Either stream may be nil.
func (e *Environment) DefineRouter(name string, w io.Writer, r io.Reader) {
	route := router.Router{Name: name, Writer: w}
	if r != nil {
		route.Reader = bufio.NewReader(r)
	}
	e.m.IO.Attach(route)
}
