package suite

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/lazy"
	"fuzzyclips/internal/transcript/session"
	"fuzzyclips/reader"
)

// This file sees to it that a session runs the rules that it was given, whichever it was recorded with.

var loadCommand = lazy.Regexp(`^\s*\(\s*(load\*?|batch\*)\s+"?([^"()]+?)"?\s*\)\s*(;.*)?$`)

// givenRules says what the files of rules did when they were loaded for a session.
type givenRules struct {
	// printed has the lines of each file.
	printed [][]session.Line
	// files has the file of each rule. One of the given files may have loaded it.
	files map[ruleName]string
	// isCleared is set once the session has removed them.
	isCleared bool
}

// load runs a file of rules, and returns what it prints.
func (s *suite) load(ctx context.Context, p *session.Player, source *reader.Source) ([]session.Line, error) {
	ctx, cancel := s.withTimeout(ctx)
	defer cancel()
	printed, err := p.Capture(ctx, func(ctx context.Context) error { return p.Env.BatchQuietly(ctx, source) })
	if exit, ok := errors.AsType[*clp.ExitError](err); err == nil || ok && exit.Status == 0 {
		return printed, nil
	}
	if _, asks := errors.AsType[*session.NewQuestionError](err); asks {
		err = errors.New("the rules ask a question as they are loaded; " +
			"take (run) out of the file, and leave it to the cases")
	}
	return nil, fmt.Errorf("%s: %w", source.Name(), err)
}

func (t *sessionTest) loadGiven(ctx context.Context) error {
	for _, source := range t.Table.Rules {
		printed, err := t.load(ctx, t.player, source)
		if err != nil {
			return err
		}
		t.given.printed = append(t.given.printed, printed)
	}
	t.given.files = make(map[ruleName]string)
	for _, r := range t.player.Env.Rules() {
		t.given.files[nameOf(r)] = r.Pos.File()
	}
	return nil
}

// indexOfGiven returns that of the file of rules that has the same name as another, or -1.
func (t *sessionTest) indexOfGiven(other string) int {
	base := func(name string) string { return strings.ToLower(path.Base(strings.ReplaceAll(name, `\`, "/"))) }
	return slices.IndexFunc(t.RulePaths, func(given string) bool { return base(given) == base(other) })
}

// namesGiven reports whether a command loads a file of the same name as a given one.
func (t *sessionTest) namesGiven(entry session.Entry) bool {
	t.given.isCleared = t.given.isCleared || strings.HasPrefix(strings.TrimSpace(entry.Command), "(clear)")
	parts := loadCommand().FindStringSubmatch(entry.Command)
	if parts == nil || len(t.RulePaths) == 0 {
		return false
	}
	isGiven := t.indexOfGiven(parts[2]) >= 0
	if !isGiven {
		const format = "%s:%d: warning: the session loads %s, which is not among the rules under test\n"
		t.warn(fmt.Sprintf(format, t.path, entry.Line, parts[2]))
	}
	return isGiven
}

// playLoad lets the given file take the place of the one that a command names. What
// load prints is no result of the rules, but what a batch prints may be.
func (t *sessionTest) playLoad(ctx context.Context, entry session.Entry) session.Entry {
	parts := loadCommand().FindStringSubmatch(entry.Command)
	function, i := parts[1], t.indexOfGiven(parts[2])
	step := session.Step{Entry: entry, Printed: t.given.printed[i]}
	if t.given.isCleared {
		step.Printed, step.Err = t.load(ctx, t.player, t.Table.Rules[i])
	}
	const success = "TRUE"
	recorded := strings.TrimSpace(session.Text(entry.Output))
	hasResults := function == "batch*" && recorded != success && recorded != ""
	if step.Err == nil && !hasResults {
		return entry
	}
	step.Printed = append(slices.Clip(step.Printed), session.Line{Text: success})
	t.firings.printers = nil
	return t.judge(ctx, step)
}

// stopAtOtherRules fails the case if it has run rules from a file that it has loaded in place of those given.
func (t *sessionTest) stopAtOtherRules(line int) {
	if len(t.RulePaths) == 0 || len(t.firings.fired) == 0 {
		return
	}
	givenFiles := slices.Concat(t.RulePaths, slices.Collect(maps.Values(t.given.files)))
	slices.Sort(givenFiles)
	givenFiles = slices.Compact(givenFiles)
	isOther := make(map[string]bool)
	var other string
	var hasGiven, isReplaced bool
	for _, r := range t.player.Env.Rules() {
		file := r.Pos.File()
		if _, known := isOther[file]; !known {
			isOther[file] = isOtherFile(file, givenFiles)
		}
		_, isGiven := t.given.files[nameOf(r)]
		if isOther[file] {
			other = file
			isReplaced = isReplaced || isGiven
		} else {
			hasGiven = hasGiven || isGiven
		}
	}
	if isReplaced || other != "" && !hasGiven {
		t.stop(line, fmt.Sprintf("the session runs the rules of %s in place of those under test; "+
			"take out the command that loads it, or name it among the rules", other))
	}
}

// isOtherFile is false for such as <prompt>, which is no file.
func isOtherFile(file string, known []string) bool {
	info, err := os.Stat(file)
	return err == nil && !slices.ContainsFunc(known, func(path string) bool {
		knownInfo, err := os.Stat(path)
		return err == nil && os.SameFile(info, knownInfo)
	})
}
