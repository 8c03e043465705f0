package main

import (
	"flag"
	"fmt"
	"io"
	"os"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/model"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/stream/textfile"
	"fuzzyclips/reader"
)

func importCommand() command {
	return command{
		name: "import", usage: "fuzzyclips import [--encoding ENCODING] MODEL",
		summary: "Prints a FIS, FCL or FLL model as a CLIPS program.",
		define: func(flags *flag.FlagSet) func([]string) error {
			declared := encodingFlag(flags)
			return func(paths []string) error {
				if len(paths) != 1 {
					return usageError("name one .fis, .fcl or .fll file, or - for standard input; " +
						"add > FILE.clp to save the program")
				}
				return importModel(&disk.Disk{Encoding: *declared, Warn: printWarning}, paths[0])
			}
		},
	}
}

func printWarning(warning error) { fmt.Fprint(os.Stderr, diag.From(warning).Report()) }

func importModel(files *disk.Disk, path string) error {
	path, data, err := readInput(path)
	if err != nil {
		return err
	}
	text, err := textfile.DecodeProse(files, path, data)
	if err != nil {
		return err
	}
	translation, err := model.Translate(reader.NewSource(path, text, 1))
	if err != nil {
		return err
	}
	for _, warning := range translation.Warnings {
		printWarning(warning)
	}
	_, err = io.WriteString(os.Stdout, translation.Program.Text())
	return err
}
