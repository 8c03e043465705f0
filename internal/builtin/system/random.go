package system

import (
	"math/rand/v2"

	"fuzzyclips/agenda"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// firstSeed makes a program that never calls seed repeat itself, as in CLIPS.
const firstSeed = 1

// dice are the source of chance in one environment.
type dice struct {
	*rand.Rand
	source *rand.PCG
	agenda *agenda.Agenda
}

func newDice(a *agenda.Agenda) dice {
	source := rand.NewPCG(firstSeed, 0)
	return dice{rand.New(source), source, a}
}

func (d dice) functions() []eval.Function {
	return []eval.Function{
		{
			Name: "random", Syntax: "(random [LEAST GREATEST])",
			Params: eval.Params(eval.Opt("least", value.Integers), eval.Opt("greatest", value.Integers)),
			Result: value.Integers, Effects: eval.Lasts, Body: d.random,
			Help: "Gives a random integer from LEAST to GREATEST, both included. " +
				"Without them, the range is 0 to 2147483647. See also seed.",
			Example: "(random 1 100)",
		},
		{
			Name: "seed", Params: eval.Params(eval.Arg("seed", value.Integers)),
			Result: value.Voids, Effects: eval.Lasts, Body: d.seed,
			Help:    "Restarts random, and the random strategy, so that the same seed brings the same choices.",
			Example: "(seed (integer (time)))",
		},
	}
}

func (d dice) random(c eval.Call) (value.Value, error) {
	switch {
	case len(c.Args) == 0:
	case len(c.Args) == 1:
		c.Report(diag.New("MISCFUN2", "random takes both ends of a range, or neither").
			WithHint("write (random 1 %s)", c.Args[0]))
	case c.Args[0].Int() > c.Args[1].Int():
		c.Report(diag.New("MISCFUN3", "random needs the least number first").
			WithHint("write (random %s %s)", c.Args[1], c.Args[0]))
	default:
		return value.Int(d.between(c.Args[0].Int(), c.Args[1].Int())), nil
	}
	return value.Int(int64(d.Int32())), nil
}

func (d dice) between(least, greatest int64) int64 {
	count := uint64(greatest-least) + 1
	if count == 0 { // The range is that of all integers.
		return int64(d.Uint64())
	}
	return least + int64(d.Uint64N(count))
}

func (d dice) seed(c eval.Call) (value.Value, error) {
	seed := uint64(c.Args[0].Int())
	d.source.Seed(seed, 0)
	d.agenda.Seed(seed)
	return value.Void, nil
}
