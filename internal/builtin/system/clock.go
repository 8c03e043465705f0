package system

import (
	"time"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

func clockFunctions() []eval.Function {
	const fields = "the year, month, day, hour, minute, second, weekday, days since 1 January, " +
		"and whether it is summer time."
	return []eval.Function{
		{
			Name: "time", Result: value.Floats, Effects: eval.External,
			Body: func(eval.Call) (value.Value, error) {
				return value.Float(float64(time.Now().UnixMicro()) / 1e6), nil
			},
			Help:    "Gives the seconds since the start of 1970.",
			Example: "(time)",
		},
		{
			Name: "timer", Params: eval.Params(eval.Rest("expression", value.Anything)),
			Result: value.Floats, Effects: eval.External, Yields: true, Build: stopwatch,
			Help:    "Evaluates the expressions, and gives the seconds that this took.",
			Example: "(timer (loop-for-count 1000 (sqrt 2)))",
		},
		{
			Name: "local-time", Result: value.Multifields, Effects: eval.External, Yields: true,
			Body:    func(c eval.Call) (value.Value, error) { return calendar(&c.Symbols, time.Now()), nil },
			Help:    "Gives, for the local time zone, " + fields,
			Example: "(local-time)",
		},
		{
			Name: "gm-time", Result: value.Multifields, Effects: eval.External, Yields: true,
			Body:    func(c eval.Call) (value.Value, error) { return calendar(&c.Symbols, time.Now().UTC()), nil },
			Help:    "Gives, for universal time, " + fields,
			Example: "(gm-time)",
		},
	}
}

func stopwatch(site *eval.Site) eval.Code {
	actions := eval.Sequence(site.Args, site.Pos).Code
	return func(m *eval.Machine) (value.Value, error) {
		start := time.Now()
		_, err := actions(m)
		return value.Float(time.Since(start).Seconds()), err
	}
}

func calendar(symbols *value.Interner, t time.Time) value.Value {
	return value.Multifield([]value.Value{
		value.Int(t.Year()), value.Int(t.Month()), value.Int(t.Day()),
		value.Int(t.Hour()), value.Int(t.Minute()), value.Int(t.Second()),
		symbols.Symbol(t.Weekday().String()), value.Int(t.YearDay() - 1), value.Bool(t.IsDST()),
	})
}
