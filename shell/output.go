package shell

import (
	"io"
	"os"
	"sync/atomic"

	"golang.org/x/term"
)

// A checkedWriter remembers whether a write has failed. The environment
// reports that as it does any error, but this one must also fail the process.
type checkedWriter struct {
	to     io.Writer
	failed atomic.Bool
}

func (w *checkedWriter) Write(p []byte) (int, error) {
	n, err := w.to.Write(p)
	if err != nil {
		w.failed.Store(true)
	}
	return n, err
}

func isTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}
