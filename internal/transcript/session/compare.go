package session

import (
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
// places in files, and where the prompt has wrapped long lines.
func (s *Step) Compare() *Difference {
	got := significant(s.printedAnew())
	want := unwrapped(significant(s.Output), got)
	d := &Difference{Line: s.Line}
	for len(want) > 0 && len(got) > 0 && isSame(want[0], got[0]) {
		d.Line = want[0].Number
		want, got = want[1:], got[1:]
	}
	for len(want) > 0 && len(got) > 0 && isSame(want[len(want)-1], got[len(got)-1]) {
		want, got = want[:len(want)-1], got[:len(got)-1]
	}
	if len(want)+len(got) == 0 {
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

// printedAnew numbers the printed lines, and leaves out those that the record has among its comments.
func (s *Step) printedAnew() (lines []Line) {
	comments := make(map[string]bool)
	for _, comment := range s.Comments {
		comments[comment.Text] = true
	}
	for i, line := range s.Printed {
		line.Number = i + 1
		if !comments[line.Text] {
			lines = append(lines, line)
		}
	}
	return lines
}

func significant(lines []Line) (kept []Line) {
	hasDiagnostic := false
	for _, line := range lines {
		hasDiagnostic = hasDiagnostic || diagnostic().MatchString(line.Text)
		isExcerpt := hasDiagnostic && excerpt().MatchString(line.Text)
		if !line.IsQuestion && !isExcerpt && strings.TrimSpace(line.Text) != "" {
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

// unwrapped puts a printed line in place of the recorded rows that the prompt makes
// of it in a narrow terminal. The prompt indents all of them but the first.
func unwrapped(recorded, printed []Line) (lines []Line) {
	const narrowestTerminal, indent, mostRows = 40, "    ", 40
	squeeze := func(line Line) string { return strings.ReplaceAll(key(line), " ", "") }
	long := make(map[string]string)
	for _, line := range printed {
		if len(line.Text) > narrowestTerminal {
			long[squeeze(line)] = line.Text
		}
	}
	rows := make([]string, len(recorded))
	for i, line := range recorded {
		rows[i] = squeeze(line)
	}
	for first := 0; first < len(recorded); first++ {
		line, joined := recorded[first], rows[first]
		_, isWhole := long[joined]
		end := min(len(recorded), first+mostRows)
		for last := first + 1; !isWhole && last < end && strings.HasPrefix(recorded[last].Text, indent); last++ {
			joined += rows[last]
			if text, found := long[joined]; found {
				line.Text, first = text, last
				break
			}
		}
		lines = append(lines, line)
	}
	return lines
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
