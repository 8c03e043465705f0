package main

import (
	"flag"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fuzzyclips/internal/stream/textfile"
)

// commandFirst moves a command, or the name of a script, before the flags that precede it.
func commandFirst(args []string) []string {
	i := 0
	for i < len(args) && strings.HasPrefix(args[i], "-") && strings.Trim(args[i], "-") != "" {
		if takesValue(strings.TrimLeft(args[i], "-")) {
			i++
		}
		i++
	}
	if i == 0 || i >= len(args) || strings.HasPrefix(args[i], "-") {
		return args
	}
	return slices.Concat(args[i:i+1], args[:i], args[i+1:])
}

// takesValue reports whether some command has a flag of that name which takes the next argument.
func takesValue(name string) bool {
	for _, c := range append([]command{promptCommand()}, subcommands()...) {
		flags := flag.NewFlagSet(c.name, flag.ContinueOnError)
		c.define(flags)
		memoryFlag(flags)
		if f := flags.Lookup(name); f != nil {
			_, isSwitch := f.Value.(interface{ IsBoolFlag() bool })
			return !isSwitch
		}
	}
	return false
}

// spellOut puts the usual words for help, version and running a script into the
// form that the commands take.
func spellOut(args []string) []string {
	switch {
	case len(args) == 0:
		return args
	case args[0] == "help" || args[0] == "/?":
		return append(slices.Clone(args[1:]), "--help")
	case args[0] == "version":
		return append([]string{"--version"}, args[1:]...)
	case strings.ContainsAny(args[0], "./") && isScript(args[0]):
		return append([]string{"run"}, args...)
	}
	return args
}

func isScript(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	start, _ := io.ReadAll(io.LimitReader(file, int64(len(textfile.ScriptMark)))) // What cannot be read is no script.
	return string(start) == textfile.ScriptMark
}

// expandWildcards does for * and ? what the shells of Windows leave to programs.
// A pattern that fits no file stays, so that the error names it.
func expandWildcards(args []string) (expanded []string) {
	for _, arg := range args {
		matches := filesMatching(arg)
		if len(matches) == 0 {
			matches = []string{arg}
		}
		expanded = append(expanded, matches...)
	}
	return expanded
}

// filesMatching is [filepath.Glob] as on Windows: letter case does not count,
// and [ is an ordinary character.
func filesMatching(pattern string) (paths []string) {
	if !strings.ContainsAny(pattern[len(filepath.VolumeName(pattern)):], "*?") {
		return nil
	}
	folderPattern, namePattern := filepath.Split(pattern)
	namePattern = strings.ReplaceAll(strings.ToLower(namePattern), "[", "[[]")
	for _, folder := range expandWildcards([]string{filepath.Clean(folderPattern)}) {
		entries, _ := os.ReadDir(folder) // What is no folder has no files.
		for _, entry := range entries {
			if fits, _ := filepath.Match(namePattern, strings.ToLower(entry.Name())); fits {
				paths = append(paths, filepath.Join(folder, entry.Name()))
			}
		}
	}
	return paths
}
