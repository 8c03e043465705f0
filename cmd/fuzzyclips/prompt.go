package main

import (
	"context"
	"errors"
	"flag"
	"os"

	"fuzzyclips/clp"
	"fuzzyclips/internal/extras"
)

func promptCommand() command {
	return command{usage: "fuzzyclips -f FILE", define: func(flags *flag.FlagSet) func([]string) error {
		echoed, silent, enc := flags.String("f", "", ""), flags.String("f2", "", ""), encodingFlag(flags)
		return func([]string) error {
			env := extras.New(clp.WithOutput(os.Stdout), clp.WithErrorOutput(os.Stderr), clp.WithInput(clp.Lines(os.Stdin)),
				clp.WithEncoding(*enc), clp.AllowFiles(), clp.AllowSystem())
			batch := env.BatchQuietly
			if *echoed != "" {
				batch = env.Batch
			}
			source, err := env.ReadFile(*echoed + *silent)
			if err == nil {
				err = batch(context.Background(), source)
			}
			return errors.Join(err, env.Close())
		}
	}}
}
