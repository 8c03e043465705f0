// Command fuzzyclips is the FuzzyCLIPS shell.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

func main() {
	env := clp.New(clp.WithOutput(os.Stdout), clp.WithErrorOutput(os.Stderr), clp.WithInput(clp.Lines(os.Stdin)), clp.AllowFiles(), clp.AllowSystem())
	data, err := os.ReadFile(os.Args[2])
	if err == nil {
		batch := env.BatchQuietly
		if os.Args[1] == "-f" {
			batch = env.Batch
		}
		err = batch(context.Background(), reader.NewSource(os.Args[2], string(data), 1))
	}
	_ = env.Close()
	if exit, ok := errors.AsType[*clp.ExitError](err); ok {
		os.Exit(exit.Status)
	} else if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
