// Command bench times fuzzyclips beside clips and fuzzylite, and checks that
// they agree. Run it from the root of the repository:
//
//	go run ./cmd/bench [WORKLOAD...]  time the command on the workloads that it is tuned on
//	go run ./cmd/bench -fresh         time it on those that it is not
//	go run ./cmd/bench -pgo           renew the profile that the command is built with
//
// With -terminal the command runs at a terminal, and with -library package clp
// runs in its place, as a Go host gets it.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"text/tabwriter"
)

var (
	runs     = flag.Int("runs", 5, "how often to run each workload; the median counts")
	untuned  = flag.Bool("fresh", false, "take the workloads that nothing has been tuned on")
	terminal = flag.Bool("terminal", false, "run the command, but not its peer, at a terminal")
	library  = flag.Bool("library", false, "time package clp with Go's default settings, in place of the command")
	pgo      = flag.Bool("pgo", false, "renew "+buildProfile+", and time nothing")
	hosted   = flag.String("host", "", "run one `script` through package clp, as -library does for each workload")
)

func main() {
	flag.Parse()
	if err := bench(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func bench(names []string) error {
	if *hosted != "" {
		return host(*hosted, os.Stdout)
	}
	all := tuningContests()
	if *untuned && !*pgo {
		all = contestsOf(freshPrograms())
	}
	chosen, err := named(all, names)
	if err != nil {
		return err
	}
	if *library || *pgo || *terminal {
		chosen = scripted(chosen)
	}
	dir, err := os.MkdirTemp("", "bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	if *pgo {
		return renewProfile(chosen, dir)
	}
	ours, err := ourSide(dir)
	if err != nil {
		return err
	}
	return report(os.Stdout, chosen, func(c contest) (outcome, error) { return c.hold(dir, ours, max(*runs, 1)) })
}

// ourSide returns the command line that runs a contest's script.
func ourSide(dir string) ([]string, error) {
	if *library {
		self, err := os.Executable()
		return []string{self, "-host", scriptName}, err
	}
	binary := filepath.Join(dir, "fuzzyclips.exe")
	if out, err := exec.Command("go", "build", "-o", binary, "./cmd/fuzzyclips").CombinedOutput(); err != nil {
		return nil, fmt.Errorf("cannot build ./cmd/fuzzyclips: %w\n%s", err, out)
	}
	return []string{binary, "-f2", scriptName}, nil
}

// report holds the contests, and prints the table of their outcomes.
func report(out io.Writer, contests []contest, hold func(contest) (outcome, error)) (failures error) {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "workload\tfuzzyclips\tpeer\t\tspeed-up\tagreement")
	compared, product, slowest := 0, 1.0, math.Inf(1)
	for _, c := range contests {
		switch o, err := hold(c); {
		case err != nil:
			failures = errors.Join(failures, fmt.Errorf("%s: %w", c.name, err))
		case c.peer == nil:
			fmt.Fprintf(table, "%s\t%.2f s\tnone\t\t\t\n", c.name, o.ours)
		default:
			speedUp := o.theirs / o.ours
			compared, product, slowest = compared+1, product*speedUp, min(slowest, speedUp)
			fmt.Fprintf(table, "%s\t%.2f s\t%s\t%.2f s\t%.1fx\t%s\n", c.name, o.ours, c.peer[0], o.theirs, speedUp, o.agreement)
		}
	}
	if compared > 0 {
		fmt.Fprintf(table, "geometric mean %.1fx, slowest %.1fx\n", math.Pow(product, 1/float64(compared)), slowest)
	}
	return errors.Join(table.Flush(), failures)
}
