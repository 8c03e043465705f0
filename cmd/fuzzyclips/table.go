package main

import "flag"

func tableCommand() command {
	return command{name: "table", usage: "fuzzyclips table", define: func(*flag.FlagSet) func([]string) error {
		return func([]string) error { return usageError("this command is not written yet") }
	}}
}
