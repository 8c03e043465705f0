package system

import (
	"runtime"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// memoryFunctions returns those with which CLIPS manages its memory. Here the
// Go runtime does, and its settings are the host's, so they only look on.
func memoryFunctions() []eval.Function {
	resizing := true
	switches := eval.Switch("beta-memory-resizing", &resizing,
		"whether CLIPS would resize the memories of joins, which here always grow as needed")
	return append(eval.Yielding(switches), []eval.Function{
		{
			Name: "mem-used", Result: value.Integers, Effects: eval.External,
			Body:    statistic(func(s *runtime.MemStats) uint64 { return s.HeapAlloc }),
			Help:    "Gives the bytes that the whole process has in use on its heap.",
			Example: "(mem-used)",
		},
		{
			Name: "mem-requests", Result: value.Integers, Effects: eval.External,
			Body:    statistic(func(s *runtime.MemStats) uint64 { return s.HeapObjects }),
			Help:    "Gives the number of blocks that the whole process has in use on its heap.",
			Example: "(mem-requests)",
		},
		{
			Name: "release-mem", Result: value.Integers, Effects: eval.Pure,
			Body:    func(eval.Call) (value.Value, error) { return value.Int(0), nil },
			Help:    "Gives 0, the bytes that it frees: unused memory goes back without being asked for.",
			Example: "(release-mem)",
		},
		{
			Name: "conserve-mem", Params: eval.Params(eval.Arg("choice", value.Symbols).OneOf("on", "off")),
			Result: value.Voids, Effects: eval.Pure, Body: conserve,
			Help:    "Takes on or off, and changes nothing: the text of constructs is always kept.",
			Example: "(conserve-mem off)",
		},
	}...)
}

func statistic(of func(*runtime.MemStats) uint64) func(eval.Call) (value.Value, error) {
	return func(eval.Call) (value.Value, error) {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return value.Int(int64(of(&stats))), nil
	}
}

func conserve(c eval.Call) (value.Value, error) {
	if choice := c.Args[0]; !choice.IsSymbol("on") && !choice.IsSymbol("off") {
		return c.Complain(c.BadArg(0, "on or off"))
	}
	return value.Void, nil
}
