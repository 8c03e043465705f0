package session

import (
	"slices"
	"strings"

	"fuzzyclips/internal/lazy"
)

var (
	colour = lazy.Regexp("\x1b\\[[0-9;]*m")
	// place matches such as rules.clp:4:10, which moves with every edit, but not a time of day.
	place = lazy.Regexp(`(\S+\.\pL\w*|<\w+>):\d+:\d+`)
	// diagnostic matches the first line of one, and excerpt the source that it shows.
	diagnostic = lazy.Regexp(`(^|: )\[[A-Z]+\d+\] `)
	excerpt    = lazy.Regexp(`^ +\d* \|( |$)`)
)

// A Difference is the part of a command's output that is not as recorded.
type Difference struct {
	// Line is where it starts in the record.
	Line int
	// Missing was recorded and not printed, and Unexpected the other way round.
	// The numbers of those count from the first line that the command printed.
	Missing, Unexpected []Line
}

// Compare returns nil if the step printed what was recorded. It passes over what
// says nothing about the rules: the order of the questions, empty lines, colours,
// places in files, and where a terminal has wrapped long lines.
func (s *Step) Compare() *Difference {
	printed := slices.Clone(s.Printed)
	for i := range printed {
		printed[i].Number = i + 1
	}
	want, got := significant(s.Output), significant(printed)
	d := &Difference{Line: s.Line}
	for len(want) > 0 && len(got) > 0 && isSame(want[0], got[0]) {
		d.Line = want[0].Number
		want, got = want[1:], got[1:]
	}
	for len(want) > 0 && len(got) > 0 && isSame(want[len(want)-1], got[len(got)-1]) {
		want, got = want[:len(want)-1], got[:len(got)-1]
	}
	if len(want)+len(got) == 0 || len(want) > len(got) && slices.Equal(words(want), words(got)) && hasLongLine(got) {
		return nil
	}
	d.Missing, d.Unexpected = without(want, got), without(got, want)
	if len(d.Missing)+len(d.Unexpected) == 0 { // Only the order differs.
		d.Missing, d.Unexpected = want, got
	}
	if len(d.Missing) > 0 {
		d.Line = d.Missing[0].Number
	}
	return d
}

func significant(lines []Line) (kept []Line) {
	hasDiagnostic := false
	for _, line := range lines {
		hasDiagnostic = hasDiagnostic || diagnostic().MatchString(line.Text)
		isExcerpt := hasDiagnostic && excerpt().MatchString(line.Text)
		if !line.IsQuestion && !isExcerpt && !isComment(line.Text) && strings.TrimSpace(line.Text) != "" {
			kept = append(kept, line)
		}
	}
	return kept
}

// key returns the text of a line without its colours and places.
func key(line Line) string {
	text := colour().ReplaceAllString(line.Text, "")
	return place().ReplaceAllString(strings.TrimRight(text, " \t\r"), "PLACE")
}

func isSame(a, b Line) bool { return key(a) == key(b) }

func words(lines []Line) (all []string) {
	for _, line := range lines {
		all = append(all, strings.Fields(key(line))...)
	}
	return all
}

func hasLongLine(lines []Line) bool {
	const narrowestTerminal = 40
	return slices.ContainsFunc(lines, func(line Line) bool { return len(line.Text) > narrowestTerminal })
}

// without returns the lines that have no counterpart among the others.
func without(lines, others []Line) (left []Line) {
	counts := make(map[string]int)
	for _, line := range others {
		counts[key(line)]++
	}
	for _, line := range lines {
		counts[key(line)]--
		if counts[key(line)] < 0 {
			left = append(left, line)
		}
	}
	return left
}
