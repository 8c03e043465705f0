package editor

import (
	"context"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"golang.org/x/term"
)

// How long to wait for more of something that has begun to arrive.
const (
	// pasteGap is for a paste without marks. Nobody types that fast.
	pasteGap = 15 * time.Millisecond
	// keyGap is for the rest of a key, and so is how long Esc takes to act.
	keyGap = 100 * time.Millisecond
	// markGap is for the mark that ends a paste, which is all but sure to come.
	markGap = 5 * time.Second
)

// blockSize is the most that one read takes.
const blockSize = 4096

// A keyboard reads keys. It reads only when asked to, so that between reads
// the terminal is free for other programs.
type keyboard struct {
	terminal *os.File
	window   *windowWatch
	// queue holds the keys that have come and not been taken.
	queue []key
	// arriving delivers the read in progress, which may outlive the wait for it.
	arriving chan string
	ended    bool
	// filled is set if the last read had no room for more. On Windows the rest
	// then waits in the file, where awaitKeys does not see it.
	filled bool
}

func newKeyboard(terminal *os.File) *keyboard {
	return &keyboard{terminal: terminal, window: watchWindow()}
}

func (k *keyboard) close() { k.window.stop() }

// next waits for a key, or for the window to change its size.
func (k *keyboard) next(ctx context.Context) (key, error) {
	for len(k.queue) == 0 && !k.ended && ctx.Err() == nil {
		select {
		case text := <-k.read():
			k.queue = decode(k.gather(ctx, k.took(text)))
		case <-k.window.changes():
			return key{code: keyResize}, nil
		case <-ctx.Done():
		}
	}
	switch {
	case ctx.Err() != nil:
		return key{}, context.Cause(ctx)
	case len(k.queue) == 0:
		return key{}, ErrHungUp
	}
	next := k.queue[0]
	k.queue = k.queue[1:]
	return next, nil
}

// putBack makes the rest of a paste the next key.
func (k *keyboard) putBack(paste string) {
	if paste != "" {
		k.queue = slices.Insert(k.queue, 0, key{keyPaste, paste})
	}
}

func (k *keyboard) inPaste() bool { return len(k.queue) > 0 && k.queue[0].code == keyPaste }

// gather waits for the rest of a key or of a paste. Were any of that left with
// the terminal, it would be echoed while the first commands run.
func (k *keyboard) gather(ctx context.Context, first string) string {
	var burst strings.Builder
	marked, unmarked := false, looksPasted(first)
	for more := first; more != ""; {
		from := max(burst.Len()-len(pasteEnd), 0) // A mark may lie across two reads.
		burst.WriteString(more)
		fresh := burst.String()[from:]
		if start, end := strings.LastIndex(fresh, pasteStart), strings.LastIndex(fresh, pasteEnd); start != end {
			marked, unmarked = start > end, false
		}
		switch {
		case marked:
			more = k.within(ctx, markGap)
		case endsMidKey(burst.String()):
			more = k.within(ctx, keyGap)
		case unmarked:
			more = k.within(ctx, pasteGap)
		default:
			more = ""
		}
	}
	return burst.String()
}

// within returns what one read of the terminal brings in that time, if anything.
func (k *keyboard) within(ctx context.Context, patience time.Duration) string {
	// A read cannot be taken back. One that was started in vain would take the
	// first line that is typed for a program which has the terminal next.
	const step = 5 * time.Millisecond
	for deadline := time.Now().Add(patience); !k.filled && !awaitKeys(k.terminal, step); {
		if ctx.Err() != nil || time.Now().After(deadline) {
			return ""
		}
	}
	select {
	case text := <-k.read():
		return k.took(text)
	case <-time.After(max(patience, keyGap)):
	case <-ctx.Done():
	}
	return ""
}

// read starts a read unless one is in progress. Its result must go to took.
func (k *keyboard) read() <-chan string {
	if k.arriving == nil {
		arriving := make(chan string, 1)
		k.arriving = arriving
		go func() {
			block := make([]byte, blockSize)
			n, err := io.ReadAtLeast(k.terminal, block, 1)
			if errors.Is(err, io.EOF) && term.IsTerminal(int(k.terminal.Fd())) {
				block[0], n = keyAtEOF, 1 // Any other error is the terminal's end.
			}
			arriving <- string(block[:n])
		}()
	}
	return k.arriving
}

func (k *keyboard) took(text string) string {
	k.arriving = nil
	k.ended, k.filled = text == "", len(text) == blockSize
	return text
}
