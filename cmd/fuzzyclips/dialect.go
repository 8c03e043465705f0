package main

import (
	"flag"
	"fmt"
	"os"

	"fuzzyclips/clp"
)

const dialectVariable = "FUZZYCLIPS_DIALECT"

// A dialectChoice is what --dialect says, or else the environment variable.
type dialectChoice struct {
	clp.Dialect
	// fault is that of the variable, which matters only without the flag.
	fault error
}

// dialectFlag declares --dialect.
func dialectFlag(flags *flag.FlagSet) *dialectChoice {
	choice := new(dialectChoice)
	if name := os.Getenv(dialectVariable); name != "" {
		var err error
		choice.Dialect, err = clp.ParseDialect(name)
		if err != nil {
			choice.fault = usageError(fmt.Sprintf("in %s, %v", dialectVariable, err))
		}
	}
	const meaning = "take programs as written for this `VERSION`: 6.31 for FuzzyCLIPS, or 6.4 for today's CLIPS"
	flags.Func("dialect", meaning, func(name string) (err error) {
		choice.Dialect, err = clp.ParseDialect(name)
		choice.fault = nil
		return err
	})
	return choice
}
