package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"
)

// scriptName is the file of commands that the shells are given.
const scriptName = "run.bat"

// A contest is one job for fuzzyclips and a peer, each as a whole process.
type contest struct {
	name string
	// files has the script, and whatever else either side reads.
	files map[string]string
	peer  []string
	// compare says how well the outputs agree, or fails if they do not.
	compare func(ours, theirs string) (string, error)
}

// An outcome has the median times in seconds.
type outcome struct {
	ours, theirs float64
	agreement    string
}

// hold runs the two sides in turn, so that a busy spell slows both.
func (c contest) hold(dir, binary string, runs int) (outcome, error) {
	for name, content := range c.files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			return outcome{}, err
		}
	}
	var times [2][]float64
	var outputs [2]string
	for range runs {
		for side, args := range [...][]string{{binary, "-f2", scriptName}, c.peer} {
			command := exec.Command(args[0], args[1:]...)
			command.Dir, command.Stderr = dir, os.Stderr
			start := time.Now()
			output, err := command.Output()
			if err != nil {
				return outcome{}, fmt.Errorf("%s: %w", args[0], err)
			}
			times[side], outputs[side] = append(times[side], time.Since(start).Seconds()), string(output)
		}
	}
	agreement, err := c.compare(outputs[0], outputs[1])
	return outcome{median(times[0]), median(times[1]), agreement}, err
}

func median(numbers []float64) float64 { return slices.Sorted(slices.Values(numbers))[len(numbers)/2] }
