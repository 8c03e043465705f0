// Command bench times fuzzyclips beside clips and fuzzylite, and checks that
// they agree. Run it from the root of the repository.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"text/tabwriter"
)

func main() {
	runs := flag.Int("runs", 5, "how often to run each program; the median counts")
	flag.Parse()
	if err := compareAll(max(*runs, 1)); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func compareAll(runs int) error {
	dir, err := os.MkdirTemp("", "bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	binary := filepath.Join(dir, "fuzzyclips.exe")
	if out, err := exec.Command("go", "build", "-o", binary, "./cmd/fuzzyclips").CombinedOutput(); err != nil {
		return fmt.Errorf("cannot build ./cmd/fuzzyclips: %w\n%s", err, out)
	}
	var failures error
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "program\tfuzzyclips\tpeer\t\tspeed-up\tagreement")
	for _, c := range append(crispContests(), mamdaniContest()) {
		o, err := c.hold(dir, binary, runs)
		if err != nil {
			failures = errors.Join(failures, fmt.Errorf("%s: %w", c.name, err))
			continue
		}
		fmt.Fprintf(table, "%s\t%.2f s\t%s\t%.2f s\t%.1fx\t%s\n", c.name, o.ours, c.peer[0], o.theirs, o.theirs/o.ours, o.agreement)
	}
	return errors.Join(table.Flush(), failures)
}
