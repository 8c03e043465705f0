package main

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"

	"golang.org/x/text/encoding"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app"
	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

func checkCommand() command {
	return command{
		name: "check", usage: "fuzzyclips check [--json] [--strict] [--each] [flags] FILE...",
		summary: "Reports the errors and likely mistakes of a program without running it.",
		define: func(flags *flag.FlagSet) func([]string) error {
			asJSON := flags.Bool("json", false, "write the findings as a JSON array")
			strict := flags.Bool("strict", false, "fail on warnings too")
			each := flags.Bool("each", false, "take each file as a program of its own, not all as one")
			declared, dialect := encodingFlag(flags), dialectFlag(flags)
			return func(paths []string) error {
				if dialect.fault != nil {
					return dialect.fault
				}
				if len(paths) == 0 {
					return usageError("name a file to check, or - for standard input")
				}
				filesInProgram := len(paths)
				if *each {
					filesInProgram = 1
				}
				var findings []finding
				for program := range slices.Chunk(paths, filesInProgram) {
					found, err := checkProgram(program, *declared, dialect.Dialect)
					if err != nil {
						return err
					}
					findings = append(findings, found...)
				}
				return conclude(findings, *asJSON, *strict)
			}
		},
	}
}

// A finding is a diagnostic in the form that --json writes.
type finding struct {
	File     string `json:"file"`
	Line     int    `json:"line"`
	Column   int    `json:"column"`
	Severity string `json:"severity"`
	ID       string `json:"id"`
	Message  string `json:"message"`
	Hint     string `json:"hint,omitempty"`

	diagnostic *clp.Error
}

// findingsOf returns d and what came with it. Without a place, they are about the given file.
func findingsOf(d *clp.Error, file string) (findings []finding) {
	for ; d != nil; d = d.Next {
		alone := *d
		alone.Next = nil
		f := finding{file, d.Pos.Line(), d.Pos.Column(), "error", d.ID, d.Message, d.Hint, &alone}
		if d.Pos.IsValid() {
			f.File = d.Pos.File()
		}
		if d.Warning {
			f.Severity = "warning"
		}
		findings = append(findings, f)
	}
	return findings
}

func checkProgram(paths []string, declared encoding.Encoding, dialect clp.Dialect) ([]finding, error) {
	var findings []finding
	var reading string
	note := func(d *clp.Error) { findings = append(findings, findingsOf(d, reading)...) }
	env := app.New(clp.AllowFiles(), clp.WithEncoding(declared), clp.WithDialect(dialect), clp.WithDiagnostics(note))
	var sources []*reader.Source
	for _, path := range paths {
		reading = path
		source, err := readProgram(env, reading)
		if err != nil {
			note(diag.From(err))
		} else {
			sources = append(sources, source)
		}
	}
	reading = ""
	found, err := env.Check(context.Background(), sources...)
	for _, d := range found {
		note(d)
	}
	return findings, err
}

func readProgram(env *clp.Environment, path string) (*reader.Source, error) {
	if path == "-" {
		return env.ReadSource("<stdin>", os.Stdin)
	}
	return env.ReadFile(path)
}

// conclude writes the findings, and fails if they are bad enough.
func conclude(findings []finding, asJSON, strict bool) (err error) {
	warnings := 0
	for _, f := range findings {
		if f.diagnostic.Warning {
			warnings++
		}
	}
	failures := len(findings) - warnings
	if asJSON {
		encoder := json.NewEncoder(os.Stdout)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		err = encoder.Encode(append([]finding{}, findings...))
	} else if len(findings) > 0 {
		var text strings.Builder
		for _, f := range findings {
			text.WriteString(f.diagnostic.Report())
		}
		_, err = fmt.Printf("%s%s, %s\n", &text, diag.Count(failures, "error"), diag.Count(warnings, "warning"))
	}
	if err == nil && (failures > 0 || strict && warnings > 0) {
		return errReported
	}
	return err
}
