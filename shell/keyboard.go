package shell

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"time"
	"unicode"

	"github.com/chzyer/readline"
)

// The editor cannot hold a tab or a line break, so noncharacters stand in.
const (
	tabStandIn   = '\ufdd0'
	breakStandIn = '\ufdd1'
)

func toStandIn(r rune) rune {
	switch r {
	case '\t':
		return tabStandIn
	case '\n':
		return breakStandIn
	}
	return r
}

func fromStandIn(r rune) rune {
	switch r {
	case tabStandIn:
		return '\t'
	case breakStandIn:
		return '\n'
	}
	return r
}

// pasteGap is the longest pause within a paste. Nobody types that fast.
const pasteGap = 15 * time.Millisecond

// A keyboard stands between the terminal and the editor. It tells pasted text
// from typed, and keeps from the editor what would hang it: NUL bytes and the
// end of input.
//
// The editor's goroutine uses it during a read, and the shell's between reads.
type keyboard struct {
	terminal *os.File
	// ctx is that of the read in hand.
	ctx context.Context
	// suspend is called for Ctrl-Z.
	suspend func()

	pending string
	// arriving delivers the read in progress, which may outlive the wait for it.
	arriving chan string
	ended    bool
	// last is the byte that the editor got last.
	last byte
}

// Read implements [io.Reader]. It gives one byte at a time, so that the editor
// holds nothing back. When ctx or the input has ended, it gives Ctrl-C.
func (k *keyboard) Read(p []byte) (int, error) {
	for {
		for k.pending == "" && !k.ended && k.ctx.Err() == nil {
			k.pending = translate(k.gather())
		}
		if k.pending == "" || k.ctx.Err() != nil {
			p[0] = readline.CharInterrupt
			return 1, nil
		}
		if k.last, k.pending = k.pending[0], k.pending[1:]; k.last != readline.CharCtrlZ {
			p[0] = k.last
			return 1, nil
		}
		k.suspend()
	}
}

// Close implements [io.Closer], and leaves the terminal open.
func (k *keyboard) Close() error { return nil }

// gather waits for a key or for the whole of a paste. Were any of that left
// with the terminal, it would be echoed while the first commands run.
func (k *keyboard) gather() string {
	first := k.receive(nil)
	if !strings.Contains(first, "\t") && !strings.ContainsAny(strings.TrimRight(first, "\r\n"), "\r\n") {
		return first
	}
	var burst strings.Builder
	for more := first; more != ""; more = k.receive(time.After(pasteGap)) {
		burst.WriteString(more)
	}
	return burst.String()
}

// receive returns what one read of the terminal brings, or "" if it gives up.
func (k *keyboard) receive(patience <-chan time.Time) string {
	if k.arriving == nil {
		arriving := make(chan string, 1)
		k.arriving = arriving
		go func() {
			block := make([]byte, 4096)
			n, err := io.ReadAtLeast(k.terminal, block, 1)
			if errors.Is(err, io.EOF) && terminalOf(k.terminal) != nil {
				block[0], n = keyAtEOF, 1 // Any other error is the terminal's end.
			}
			arriving <- string(block[:n])
		}()
	}
	select {
	case text := <-k.arriving:
		k.arriving, k.ended = nil, text == ""
		return text
	case <-patience:
	case <-k.ctx.Done():
	}
	return ""
}

// translate turns what came at once into what the editor understands.
func translate(burst string) string {
	const lineStart, lineEnd, wordBack, wordOn = "\x01", "\x05", "\x1bb", "\x1bf"
	pairs := []string{
		"\x00", "", "\r\n", "\r", "\n", "\r",
		"\x1b[1~", lineStart, "\x1b[7~", lineStart, "\x1b[4~", lineEnd, "\x1b[8~", lineEnd,
		"\x1b[1;5D", wordBack, "\x1b[1;3D", wordBack, "\x1b[1;5C", wordOn, "\x1b[1;3C", wordOn,
	}
	// A tab that was typed is the last thing to arrive.
	if strings.ContainsAny(strings.TrimRight(burst, "\t"), "\t\r\n") {
		pairs = append(pairs, "\t", string(tabStandIn), "\x1a", "")
	}
	return strings.NewReplacer(pairs...).Replace(burst)
}

// takeLine returns the next line if it has all arrived and needs no editing.
func (k *keyboard) takeLine() (line string, ok bool) {
	line, rest, whole := strings.Cut(k.pending, "\r")
	if !whole || strings.ContainsFunc(line, unicode.IsControl) {
		return "", false
	}
	k.pending = rest
	return strings.Map(fromStandIn, line), true
}
