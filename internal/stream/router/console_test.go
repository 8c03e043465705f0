package router_test

import (
	"context"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/stream/router"
	"fuzzyclips/reader"
)

func TestScriptsGiveCommandsAndAnswers(t *testing.T) {
	table, screen := newTable("typed\n")
	console := table.Console
	require.NoError(t, console.OpenScript(reader.NewSource("outer", "answer\r; note\r\n(b\n c)\n; end", 1)))
	require.NoError(t, console.OpenScript(reader.NewSource("inner", "(a)", 1)))

	assert.Equal(t, "(a)", console.ScriptCommand().Text())
	assertLine(t, table, "stdin", "answer\n")
	form, err := reader.New(console.ScriptCommand(), reader.Limits{}).Read()
	require.NoError(t, err)
	assert.Equal(t, "outer:3:1", form.Pos.String())
	assert.Nil(t, console.ScriptCommand())
	assertLine(t, table, "stdin", "typed\n")
	assert.Equal(t, "(a)\nanswer\n; note\n(b\n c)\n; end\n", screen.String())
}

func TestEndlessBatchAndEndlessAskingAreStopped(t *testing.T) {
	table, _ := newTable("")
	var err error
	for range 100 {
		err = table.Console.OpenScript(reader.NewSource("self", "(batch self)", 1))
	}
	require.ErrorContains(t, err, "batch files are open at once")
	table.Console.CloseScripts()

	for range 100 {
		_, err = readLine(table, "t")
	}
	require.ErrorContains(t, err, "keeps asking")
	table.Console.BeginCommand()
	_, err = readLine(table, "t")
	assert.ErrorIs(t, err, io.EOF)
}

func TestLinesEndInAnyWay(t *testing.T) {
	const text = "\ufeffa\r\n\r\nb\rc\n\nd\r"
	for _, source := range []io.Reader{
		strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text)), iotest.DataErrReader(strings.NewReader(text)),
	} {
		var got []string
		lines := router.Lines(source)
		line, err := lines.ReadLine(t.Context())
		for ; err == nil; line, err = lines.ReadLine(t.Context()) {
			got = append(got, line)
		}
		require.ErrorIs(t, err, io.EOF)
		assert.Equal(t, []string{"a", "", "b", "c", "", "d"}, got)
	}
}

func TestCancelledReadLosesNothing(t *testing.T) {
	source, keyboard := io.Pipe()
	lines := router.Lines(source)
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		_, _ = io.WriteString(keyboard, "ha")
		cancel()
	}()
	_, err := lines.ReadLine(ctx)
	require.ErrorIs(t, err, context.Canceled)

	go func() { _, _ = io.WriteString(keyboard, "lf\n") }()
	line, err := lines.ReadLine(context.Background())
	require.NoError(t, err)
	assert.Equal(t, "half", line)
}
