package suite

import (
	"bufio"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"
)

// A junit is a report in JUnit's XML, with a test suite for each file. A nil one
// does nothing. The counts must stand before the cases, and a table may be larger
// than memory, so the cases wait in a temporary file.
type junit struct {
	file  *os.File
	cases *bufio.Writer
	// size counts the bytes of the cases of the suite in hand, which began at start.
	size   int64
	start  time.Time
	suites []junitSuite
}

type junitSuite struct {
	name string
	tally
	size     int64
	duration time.Duration
}

func newJUnit() (*junit, error) {
	file, err := os.CreateTemp("", "fuzzyclips-junit")
	if err != nil {
		return nil, fmt.Errorf("cannot make a temporary file for --junit: %w", err)
	}
	return &junit{file: file, cases: bufio.NewWriter(file), start: time.Now()}, nil
}

func escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // A builder takes any text.
	return b.String()
}

// addCase takes the line of a row, or 0 for a session.
func (j *junit) addCase(path string, line int, f *failure) {
	if j == nil {
		return
	}
	name, body := path, ""
	if line > 0 {
		name = fmt.Sprintf("%s:%d", path, line)
	}
	if f != nil {
		body = fmt.Sprintf(`<failure message="%s">%s</failure>`, escape(f.message), escape(f.String()))
	}
	j.write(path, name, body)
}

func (j *junit) addError(path, text string) {
	if j != nil {
		message, _, _ := strings.Cut(text, "\n")
		j.write(path, path, fmt.Sprintf(`<error message="%s">%s</error>`, escape(message), escape(text)))
	}
}

// write leaves a failure for the buffer to report when it is flushed.
func (j *junit) write(path, name, body string) {
	const format = `    <testcase classname="%s" name="%s">%s</testcase>` + "\n"
	n, _ := fmt.Fprintf(j.cases, format, escape(path), escape(name), body)
	j.size += int64(n)
}

func (j *junit) endSuite(name string, counts tally) {
	if j != nil {
		j.suites = append(j.suites, junitSuite{name, counts, j.size, time.Since(j.start)})
		j.size, j.start = 0, time.Now()
	}
}

func (t tally) attributes() string {
	return fmt.Sprintf(`tests="%d" failures="%d" errors="%d"`, t.cases+t.errors, t.failed, t.errors)
}

// finish writes the report, and removes the temporary file.
func (j *junit) finish(to io.Writer, total tally) error {
	err := j.cases.Flush()
	out := bufio.NewWriter(to)
	fmt.Fprintf(out, "%s<testsuites %s>\n", xml.Header, total.attributes())
	var offset int64
	for _, s := range j.suites {
		const format = `  <testsuite name="%s" %s time="%.3f">` + "\n"
		fmt.Fprintf(out, format, escape(s.name), s.attributes(), s.duration.Seconds())
		_, copyErr := io.Copy(out, io.NewSectionReader(j.file, offset, s.size))
		err = errors.Join(err, copyErr)
		offset += s.size
		fmt.Fprint(out, "  </testsuite>\n")
	}
	fmt.Fprint(out, "</testsuites>\n")
	if err = errors.Join(err, out.Flush(), j.file.Close(), os.Remove(j.file.Name())); err != nil {
		return fmt.Errorf("cannot write the report for --junit: %w", err)
	}
	return nil
}
