package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/creack/pty"
)

// scriptName is the file of commands that the shells are given.
const scriptName = "run.bat"

// A contest is one job for fuzzyclips and a peer, each as a whole process.
type contest struct {
	name string
	// files has the script, and whatever else either side reads.
	files map[string]string
	// args, if set, are given to the command in place of a script, so no library can do the job.
	args []string
	// peer is nil if no other program can do the job.
	peer []string
	// compare says how well the outputs agree, or fails if they do not.
	compare func(ours, theirs string) (string, error)
}

// tuningContests returns those that the engine is tuned on.
func tuningContests() []contest {
	return append(contestsOf(tuningPrograms()), mamdaniContest(), mamdaniTable(), sugenoTable())
}

func contestsOf(programs []program) (all []contest) {
	for _, p := range programs {
		all = append(all, p.contest())
	}
	return all
}

// named returns the contests with the given names, or all if there are none.
func named(all []contest, names []string) ([]contest, error) {
	for _, name := range names {
		if !slices.ContainsFunc(all, func(c contest) bool { return c.name == name }) {
			return nil, fmt.Errorf("there is no workload %s", name)
		}
	}
	return slices.DeleteFunc(all, func(c contest) bool { return len(names) > 0 && !slices.Contains(names, c.name) }), nil
}

// scripted returns the contests that package clp can hold.
func scripted(all []contest) []contest {
	return slices.DeleteFunc(all, func(c contest) bool { return c.args != nil })
}

// An outcome has the median times in seconds.
type outcome struct {
	ours, theirs float64
	agreement    string
}

func (c contest) writeFiles(dir string) error {
	for name, content := range c.files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			return err
		}
	}
	return nil
}

// hold runs the two sides in turn, so that a busy spell slows both.
func (c contest) hold(dir string, ours []string, runs int) (outcome, error) {
	if err := c.writeFiles(dir); err != nil {
		return outcome{}, err
	}
	if c.args != nil {
		ours = append(ours[:1:1], c.args...)
	}
	sides := [][]string{ours}
	if c.peer != nil {
		sides = append(sides, c.peer)
	}
	var times [2][]float64
	var outputs [2]string
	for range runs {
		for side, args := range sides {
			start := time.Now()
			run := outputOf
			if side == 0 && *terminal {
				run = screenOf
			}
			output, err := run(commandIn(dir, args))
			if err != nil {
				return outcome{}, fmt.Errorf("%s: %w", args[0], err)
			}
			times[side], outputs[side] = append(times[side], time.Since(start).Seconds()), output
		}
	}
	if c.peer == nil {
		return outcome{ours: median(times[0])}, nil
	}
	agreement, err := c.compare(outputs[0], outputs[1])
	return outcome{median(times[0]), median(times[1]), agreement}, err
}

// commandIn returns a command that has the collector's default settings.
func commandIn(dir string, args []string) *exec.Cmd {
	command := exec.Command(args[0], args[1:]...)
	command.Dir = dir
	command.Env = slices.DeleteFunc(command.Environ(), func(setting string) bool {
		return strings.HasPrefix(setting, "GOGC=") || strings.HasPrefix(setting, "GOMEMLIMIT=")
	})
	return command
}

// outputOf runs a command. One that complains has not done its job, and so has no time worth taking.
func outputOf(command *exec.Cmd) (string, error) {
	var complaints bytes.Buffer
	command.Stderr = &complaints
	output, err := command.Output()
	if complaints.Len() > 0 {
		return "", fmt.Errorf("it complained: %s", &complaints)
	}
	return string(output), err
}

// screenOf runs a command on a terminal, and returns all that it shows there.
func screenOf(command *exec.Cmd) (string, error) {
	command.Env = append(command.Env, "TERM=xterm", "FUZZYCLIPS_HISTORY=")
	screen, err := pty.StartWithSize(command, &pty.Winsize{Rows: 40, Cols: 100})
	if err != nil {
		return "", err
	}
	defer screen.Close()
	// On Linux, reading ends in an error once the command has closed its side.
	shown, _ := io.ReadAll(screen)
	return string(shown), command.Wait()
}

func median(numbers []float64) float64 { return slices.Sorted(slices.Values(numbers))[len(numbers)/2] }
