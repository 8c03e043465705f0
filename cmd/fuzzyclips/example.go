package main

import "flag"

func exampleCommand() command {
	return command{name: "example", usage: "fuzzyclips example", define: func(*flag.FlagSet) func([]string) error {
		return func([]string) error { return usageError("this command is not written yet") }
	}}
}
