package main

import "flag"

func runCommand() command {
	return command{name: "run", usage: "fuzzyclips run", define: func(*flag.FlagSet) func([]string) error {
		return func([]string) error { return usageError("this command is not written yet") }
	}}
}
