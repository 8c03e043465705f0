package main

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/term"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/progress"
	"fuzzyclips/internal/app/signals"
	"fuzzyclips/internal/app/suite"
	"fuzzyclips/internal/stream/disk"
)

func testCommand() command {
	return command{
		name: "test", usage: "fuzzyclips test [flags] RULES... CASES...",
		summary: "Compares what the rules do with tables of expected values, and with recorded sessions.",
		define:  defineTest,
	}
}

func defineTest(flags *flag.FlagSet) func([]string) error {
	// The prompt shows a certainty to two places, and that is what people copy.
	options := suite.Options{Tolerance: 1e-6, CertaintyTolerance: 0.005}
	tableOptions, finish := tableFlags(flags)
	flags.Func("tolerance", "let a number be off by this `AMOUNT` rather than 0.000001", func(text string) error {
		x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
		if err != nil || x < 0 || math.IsNaN(x) {
			return errors.New("give a number that is not negative, such as 0.01")
		}
		options.Tolerance, options.CertaintyTolerance = x, min(x, options.CertaintyTolerance)
		return nil
	})
	flags.BoolVar(&options.Update, "update", false, "rewrite the results in the sessions with what the rules print now")
	flags.BoolVar(&options.Cover, "cover", false, "list the rules that no case fired, and how strongly the fuzzy ones did")
	junitPath := flags.String("junit", "", "also write a report in JUnit's XML to `FILE`")
	return func(paths []string) error {
		if err := finish(); err != nil {
			return err
		}
		rules, cases, err := suite.Sort(paths)
		switch {
		case err != nil:
			return err
		case len(cases) == 0:
			return usageError("name at least one file of cases: a table (.csv or .jsonl) or a session (.session)")
		case len(rules) == 0 && slices.ContainsFunc(cases, func(f suite.File) bool { return !f.IsSession }):
			return usageError("a table needs rules; name their files before it")
		}
		options.Table, options.RulePaths = *tableOptions, rules
		return runSuite(options, cases, *junitPath)
	}
}

func runSuite(options suite.Options, cases []suite.File, junitPath string) (err error) {
	if junitPath != "" {
		report, createErr := createReport(junitPath)
		if createErr != nil {
			return createErr
		}
		defer func() { err = errors.Join(err, report.Close()) }()
		options.JUnit = report
	}
	if term.IsTerminal(int(os.Stderr.Fd())) {
		options.Table.Progress = progress.New(os.Stderr)
		defer options.Table.Progress.Clear()
	}
	catcher := signals.Catch(context.Background())
	defer catcher.Release()
	options.Stdin, options.Out = catcher.Input(os.Stdin), catcher.Output(os.Stdout)
	passed, err := suite.Run(catcher.Context(), options, cases)
	if ending, ended := catcher.Ended(); ended {
		return &clp.ExitError{Status: ending.Status()}
	}
	if err == nil && !passed {
		return errReported
	}
	return err
}

// createReport spares a file of rules or cases that stands where the name of the report was forgotten.
func createReport(path string) (*os.File, error) {
	if old, err := disk.ReadRegular(path); err == nil && len(old) > 0 && !bytes.HasPrefix(old, []byte("<")) {
		const cure = "name the report, as in --junit report.xml"
		return nil, usageError(fmt.Sprintf("--junit would overwrite %s, which is not XML; %s", path, cure))
	}
	file, err := os.Create(path)
	if err != nil {
		return nil, disk.OpenError(path, err)
	}
	return file, nil
}
