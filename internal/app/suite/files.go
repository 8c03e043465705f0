package suite

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"fuzzyclips/internal/app/table"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/stream/textfile"
	"fuzzyclips/internal/transcript/session"
)

// A File holds cases. It is a session, or else a table.
type File struct {
	Path      string
	IsSession bool
}

type kind uint8

const (
	unknownKind kind = iota
	rulesKind
	tableKind
	sessionKind
)

var kindsByExtension = map[string]kind{
	".clp": rulesKind, ".fis": rulesKind, ".fcl": rulesKind, ".fll": rulesKind, ".bat": rulesKind,
	".csv": tableKind, ".tsv": tableKind, ".jsonl": tableKind, ".ndjson": tableKind,
	".session": sessionKind,
}

// Sort tells the files of rules from those of cases. A folder stands for the cases
// in it, and - for a table on standard input. A file that cannot be read is left
// for [Run] to report, so that the report has it.
func Sort(paths []string) (rules []string, cases []File, err error) {
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			found, err := casesIn(path)
			if err != nil {
				return nil, nil, err
			}
			cases = append(cases, found...)
		} else if k := kindOf(path); k == rulesKind {
			rules = append(rules, path)
		} else {
			cases = append(cases, File{path, k == sessionKind})
		}
	}
	return rules, cases, nil
}

func casesIn(folder string) (cases []File, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, disk.OpenError(folder, err)
	}
	for _, entry := range entries {
		k := kindByName(entry.Name())
		if (k == tableKind || k == sessionKind) && !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
			cases = append(cases, File{filepath.Join(folder, entry.Name()), k == sessionKind})
		}
	}
	if cases == nil {
		return nil, fmt.Errorf("the folder %s has no cases: no .csv, .tsv, .jsonl or .session file", folder)
	}
	return cases, nil
}

// kindByName sees through the .txt that Notepad adds.
func kindByName(path string) kind {
	return kindsByExtension[filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".txt"))]
}

// kindOf goes by the name, and failing that by the start of the text.
func kindOf(path string) kind {
	if k := kindByName(path); k != unknownKind {
		return k
	}
	// Without its zeros and its mark, the start of UTF-16 is that of UTF-8.
	text := strings.TrimLeft(strings.ReplaceAll(table.TopOf(path), "\x00", ""), "\ufeff\ufffd \t\r\n")
	switch {
	case session.HasPrompt(text):
		return sessionKind
	case strings.HasPrefix(text, "("), strings.HasPrefix(text, ";"), strings.HasPrefix(text, textfile.ScriptMark):
		return rulesKind
	}
	return tableKind
}
