package meta

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

const generatedPrefix = "gen"

// A generator makes the symbols gen1, gen2 and so on.
//
// To skip those in use it collects the numbers that the environment holds, and then watches
// the symbols that are made. Only when it reaches the number of one of those
// must it collect them again.
type generator struct {
	next uint64
	// taken holds the numbers that were in use when they were last collected, in order.
	taken []uint64
	// doubtful is the least number about which taken may be out of date.
	doubtful uint64
}

func newGenerator() *generator { return &generator{next: 1} }

func (g *generator) functions() []eval.Function {
	return []eval.Function{
		{
			Name: "gensym", Result: value.Symbols, Effects: eval.Lasts,
			Body:    func(eval.Call) (value.Value, error) { return g.generate(), nil },
			Help:    "Gives the next of the symbols gen1, gen2 and so on.",
			Example: "(gensym)",
		},
		{
			Name: "gensym*", Result: value.Symbols, Effects: eval.Reads | eval.Lasts, Body: g.unused,
			Help: "Makes up a symbol that is not in use yet, such as gen1. It serves to " +
				"give each fact a name of its own.",
			Example: "(assert (label gen1))\n(gensym*)",
		},
		{
			Name: "setgen", Params: eval.Params(eval.Arg("number", value.Integers)),
			Result: value.Integers, Failure: value.Int(1), Effects: eval.Lasts, Body: g.set,
			Help:    "Sets the number of the next generated symbol, and gives it.",
			Example: "(setgen 100)\n(gensym)",
		},
	}
}

func (g *generator) generate() value.Value {
	text := strconv.AppendUint(append(make([]byte, 0, 32), generatedPrefix...), g.next, 10)
	g.next++
	return value.Symbol(string(text))
}

func (g *generator) set(c eval.Call) (value.Value, error) {
	if c.Args[0].Int() < 1 {
		c.Report(c.BadArg(0, "an integer of at least 1"))
		return value.Int(int64(g.next)), nil
	}
	next := uint64(c.Args[0].Int())
	if next < g.next {
		g.doubtful = 0
	}
	g.next = next
	return c.Args[0], nil
}

func (g *generator) unused(c eval.Call) (value.Value, error) {
	for {
		if g.next >= g.doubtful {
			if err := g.collectTaken(c.Machine); err != nil {
				return eval.Fail(err)
			}
		}
		_, taken := slices.BinarySearch(g.taken, g.next)
		// The names of constructs are never made into symbols, and so cannot be watched.
		if symbol := g.generate(); !taken && !c.Modules.Defines(symbol.Text()) {
			return symbol, nil
		}
	}
}

func (g *generator) collectTaken(m *eval.Machine) error {
	words, err := wordsInUse(m, generatedPrefix)
	if err != nil {
		return err
	}
	g.taken, g.doubtful = nil, math.MaxUint64
	for _, word := range words {
		if n := numberOf(word); n >= g.next {
			g.taken = append(g.taken, n)
		}
	}
	slices.Sort(g.taken)
	m.Symbols.Watch(generatedPrefix, func(word string) {
		if n := numberOf(word); n >= g.next {
			g.doubtful = min(g.doubtful, n)
		}
	})
	return nil
}

// numberOf returns the number with which word would be generated, or 0.
func numberOf(word string) uint64 {
	digits, found := strings.CutPrefix(word, generatedPrefix)
	if !found || digits == "" || digits[0] < '1' || digits[0] > '9' {
		return 0
	}
	if n, err := strconv.ParseUint(digits, 10, 64); err == nil {
		return n
	}
	return 0
}
