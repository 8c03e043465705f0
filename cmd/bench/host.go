package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime/pprof"
	"time"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

// host runs a script as a Go program would that embeds the engine.
func host(script string, out io.Writer) error {
	text, err := os.ReadFile(script)
	if err != nil {
		return err
	}
	var failures error
	env := clp.New(clp.AllowFiles(), clp.WithOutput(out), clp.WithDiagnostics(func(e *clp.Error) { failures = errors.Join(failures, e) }))
	err = env.BatchQuietly(context.Background(), reader.NewSource(script, string(text), 1))
	if _, exited := errors.AsType[*clp.ExitError](err); exited {
		err = nil
	}
	return errors.Join(failures, err, env.Close())
}

const buildProfile = "cmd/fuzzyclips/default.pgo"

// renewProfile replaces the build's profile by one of the workloads.
func renewProfile(contests []contest, dir string) error {
	target, err := filepath.Abs(buildProfile)
	if err != nil {
		return err
	}
	if _, err := os.Stat(target); err != nil {
		return fmt.Errorf("run this from the root of the repository: %w", err)
	}
	if err := os.Chdir(dir); err != nil {
		return err
	}
	defer os.Chdir(filepath.Dir(target)) //nolint:errcheck // It only lets Windows remove dir.
	var profile bytes.Buffer
	if err := pprof.StartCPUProfile(&profile); err != nil {
		return err
	}
	err = exercise(contests, time.Second)
	pprof.StopCPUProfile()
	if err != nil {
		return err
	}
	return os.WriteFile(target, profile.Bytes(), 0o600)
}

// exercise repeats each workload for the same time, so that all weigh alike.
func exercise(contests []contest, each time.Duration) error {
	for _, c := range contests {
		if err := c.writeFiles("."); err != nil {
			return err
		}
		for start := time.Now(); time.Since(start) < each; {
			if err := host(scriptName, io.Discard); err != nil {
				return fmt.Errorf("%s: %w", c.name, err)
			}
		}
	}
	return nil
}
