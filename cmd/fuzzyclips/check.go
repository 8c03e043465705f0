package main

import "flag"

func checkCommand() command {
	return command{name: "check", usage: "fuzzyclips check", define: func(*flag.FlagSet) func([]string) error {
		return func([]string) error { return usageError("this command is not written yet") }
	}}
}
