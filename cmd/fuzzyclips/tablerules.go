package main

import (
	"io"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"fuzzyclips/internal/app/table"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/model"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/reader"
)

// readRules applies an encoding only to files that are not UTF-8, since it is
// more often declared for the sake of the table. Models bring their own headings.
func readRules(paths []string, input string, options *table.Options) error {
	var outputs []table.Alias
	onlyModels := true
	for _, path := range paths {
		data, err := disk.ReadRegular(path)
		if err != nil {
			return disk.OpenError(path, err)
		}
		files := disk.Disk{Warn: printWarning}
		if !utf8.Valid(data) {
			if files.Encoding = options.Encoding; files.Encoding == nil {
				files.Encoding = encodingByHeadings(path, data, input)
			}
		}
		decoded, err := files.DecodeWithColumns(path, data)
		if err != nil {
			return err
		}
		options.Rules, onlyModels = append(options.Rules, decoded.Program), onlyModels && len(decoded.Outputs) > 0
		for _, c := range slices.Concat(decoded.Inputs, decoded.Outputs) {
			options.Aliases = append(options.Aliases, table.Alias{Heading: c.Heading, Name: c.Template})
		}
		for _, c := range decoded.Outputs {
			if slices.ContainsFunc(outputs, func(earlier table.Alias) bool { return earlier.Heading == c.Heading }) {
				c.Heading = c.Template
			}
			outputs = append(outputs, table.Alias{Heading: c.Heading, Name: c.Template})
		}
	}
	if onlyModels && options.Outputs == nil {
		options.Outputs = outputs
	}
	return nil
}

// encodingByHeadings returns the code page in which the inputs of a model are
// spelt as at the top of a table, or nil if the usual guess will do as well.
// MATLAB used to save models in the code page of the machine.
func encodingByHeadings(path string, data []byte, input string) encoding.Encoding {
	top := topOf(input)
	for i, page := range strings.Fields("1252 1251 1250 1254 1253 1257 1256 1255 874 936 932 949 950") {
		files := disk.Disk{Encoding: encodingNamed(page), Warn: func(error) {}}
		decoded, err := files.DecodeWithColumns(path, data)
		if err != nil || slices.ContainsFunc(decoded.Inputs, func(c model.Column) bool { return !strings.Contains(top, c.Heading) }) {
			continue
		}
		if i == 0 {
			return nil
		}
		printWarning(diag.Warn(reader.Pos{}, "FUZZYIO5", "%s is not UTF-8 and was read in code page %s, in which its names are those of the table", path, page))
		return files.Encoding
	}
	return nil
}

// topOf returns the start of a file, unless that could be read only once.
func topOf(path string) string {
	const size = 1 << 14
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	top, _ := io.ReadAll(io.LimitReader(file, size)) // The table reports its own faults.
	return string(top)
}
