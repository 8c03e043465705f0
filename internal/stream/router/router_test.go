package router_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/stream/router"
)

// newTable returns a table whose output and errors share one screen.
func newTable(typed string) (*router.Table, *strings.Builder) {
	screen := new(strings.Builder)
	return router.New(router.Lines(strings.NewReader(typed)), screen, screen), screen
}

func write(t *testing.T, table *router.Table, name, text string) {
	t.Helper()
	w, err := table.Writer(name)
	require.NoError(t, err)
	_, err = io.WriteString(w, text)
	require.NoError(t, err)
}

func readLine(table *router.Table, name string) (string, error) {
	in, err := table.Reader(name)
	if err != nil {
		return "", err
	}
	defer in.DropLine()
	return in.Peek()
}

func assertLine(t *testing.T, table *router.Table, name, want string) {
	t.Helper()
	line, err := readLine(table, name)
	require.NoError(t, err)
	assert.Equal(t, want, line)
}

type recorder struct {
	strings.Builder
	closed bool
}

func (r *recorder) Close() error {
	r.closed = true
	return nil
}

var errFull = errors.New("no space left")

type fullWriter struct{}

func (fullWriter) Write([]byte) (int, error) { return 0, errFull }

func TestOutputAndErrorsStayInOrder(t *testing.T) {
	table, screen := newTable("")
	write(t, table, "t", "1")
	write(t, table, "nil", "lost")
	assert.Empty(t, screen.String(), "output is buffered")
	write(t, table, "werror", "2")
	table.Out.SetBuffering(router.Unbuffered)
	table.Out.Tally(0, "fact", "facts")
	table.Out.Tally(1, "fact", "facts")
	assert.Equal(t, "12For a total of 1 fact.\n", screen.String())
}

func TestFailedOutputIsReportedOnce(t *testing.T) {
	table := router.New(nil, fullWriter{}, io.Discard)
	table.Out.Print("a")
	require.EqualError(t, table.Out.Flush(), "[FUZZYIO1] cannot write to standard output: no space left")
	assert.NoError(t, table.Out.Flush())
}

func TestHostStreams(t *testing.T) {
	table, _ := newTable("")
	var log strings.Builder
	table.LongestLine = 4
	table.Attach(router.Router{Name: "t", Writer: &log})
	table.Attach(router.Router{Name: "feed", Reader: strings.NewReader("abcd\r\nabcde\nf")})
	write(t, table, "t", "mine")
	assert.Equal(t, "mine", log.String())

	assertLine(t, table, "feed", "abcd\n")
	_, err := readLine(table, "feed")
	require.ErrorContains(t, err, "longer than the limit of 4 bytes")
	assertLine(t, table, "feed", "f")

	count, err := table.CloseFiles()
	require.NoError(t, err)
	assert.Zero(t, count, "a program cannot close what the host attached")
	table.Detach("feed")
	_, err = table.Reader("feed")
	assert.ErrorContains(t, err, "[ROUTER1]")
}

func TestDribbleCopiesTheWholeDialogue(t *testing.T) {
	table, screen := newTable("yes\n")
	file := new(recorder)
	table.Out.Print("before ")
	require.NoError(t, table.Out.StartDribble(file))
	table.Out.Print("Sure? ")
	assertLine(t, table, "t", "yes\n")
	assert.Equal(t, "before Sure? ", screen.String(), "the question shows before the answer is read")
	write(t, table, "werror", "oops ")
	table.Out.Print("bye")
	require.NoError(t, table.Close())
	assert.Equal(t, "Sure? yes\noops bye", file.String())
	assert.True(t, file.closed)
}
