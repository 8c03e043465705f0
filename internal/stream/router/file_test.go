package router_test

import (
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/stream/router"
)

// attachFile opens a file for reading and writing as f. With the wrong flag,
// writes fail.
func attachFile(t *testing.T, content string, flag int) (table *router.Table, path string) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "data")
	require.NoError(t, os.WriteFile(path, []byte(content), 0o666))
	handle, err := os.OpenFile(path, flag, 0)
	require.NoError(t, err)
	table, _ = newTable("")
	table.AttachFile("f", "data", handle, disk.Mode{Read: true, Write: true})
	t.Cleanup(func() { assert.NoError(t, table.Close()) })
	return table, path
}

func TestPositionCountsHiddenMarks(t *testing.T) {
	table, _ := attachFile(t, "\ufeffab\r\nc\x1a", os.O_RDWR)
	in, err := table.Reader("f")
	require.NoError(t, err)
	var read []byte
	var positions []int64
	for line, err := in.Peek(); err == nil; line, err = in.Peek() {
		in.Skip(1)
		position, err := table.File("f").Tell()
		require.NoError(t, err)
		read, positions = append(read, line[0]), append(positions, position)
	}
	assert.Equal(t, "ab\nc", string(read))
	assert.Equal(t, []int64{4, 5, 7, 9}, positions)
}

func TestReadsAndWritesShareThePosition(t *testing.T) {
	table, path := attachFile(t, "one\ntwo\nsix\n", os.O_RDWR)
	assertLine(t, table, "f", "one\n")
	write(t, table, "f", "TWO\n")
	assertLine(t, table, "f", "six\n")
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, "one\nTWO\nsix\n", string(data))
}

func TestLostOutputIsReportedUpToTheClose(t *testing.T) {
	table, _ := attachFile(t, "", os.O_RDONLY)
	file := table.File("f")
	write(t, table, "f", "buffered")
	_, flushErr := table.Flush()
	_, seekErr := file.Seek(0, io.SeekStart)
	closed, closeErr := table.CloseFile("f")
	_, writeErr := file.Write([]byte("late"))
	for _, err := range []error{flushErr, seekErr, closeErr, writeErr} {
		require.ErrorContains(t, err, "[FUZZYIO1] cannot write to data: ")
	}
	assert.True(t, closed)
	assert.Nil(t, table.File("f"))
}
