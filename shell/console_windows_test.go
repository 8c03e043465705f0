package shell_test

import (
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"
	"unicode/utf16"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/windows"

	"fuzzyclips/shell"
)

// A keyEvent is an INPUT_RECORD for a key.
type keyEvent struct {
	kind, _                      uint16
	down                         int32
	repeats, key, scanCode, char uint16
	modifiers                    uint32
}

func held(key uint16, modifiers uint32) []keyEvent {
	return []keyEvent{{kind: windows.KEY_EVENT, down: 1, repeats: 1, key: key, modifiers: modifiers}}
}

func typed(text string, modifiers uint32) (events []keyEvent) {
	for _, char := range utf16.Encode([]rune(text)) {
		key := map[uint16]uint16{'\r': windows.VK_RETURN, '\b': windows.VK_BACK}[char]
		up := keyEvent{kind: windows.KEY_EVENT, repeats: 1, key: key, char: char, modifiers: modifiers}
		down := up
		down.down = 1
		events = append(events, down, up)
	}
	return events
}

// A console has a shell running on it, whose commands write lines to a log.
type console struct {
	t        *testing.T
	keyboard windows.Handle
	log      string
}

// press sends keys once the editor is reading them.
func (c *console) press(keys ...[]keyEvent) {
	c.t.Helper()
	require.Eventually(c.t, func() bool {
		var mode uint32
		return windows.GetConsoleMode(c.keyboard, &mode) == nil && mode&windows.ENABLE_LINE_INPUT == 0
	}, time.Minute, 10*time.Millisecond, "the line editor did not start")
	write := windows.NewLazySystemDLL("kernel32.dll").NewProc("WriteConsoleInputW")
	for _, events := range keys {
		var written uint32
		ok, _, err := write.Call(uintptr(c.keyboard), uintptr(unsafe.Pointer(&events[0])), uintptr(len(events)), uintptr(unsafe.Pointer(&written)))
		require.NotZero(c.t, ok, err)
	}
}

// expect types a command that logs what the keys make, and checks that.
func (c *console) expect(want string, keys ...[]keyEvent) {
	c.t.Helper()
	c.press(typed(`(progn (open log log "a") (printout log (create$ `, 0))
	c.press(keys...)
	c.press(typed(") crlf) (close log))\r", 0))
	var log []byte
	require.Eventually(c.t, func() bool {
		log, _ = os.ReadFile("log")
		return len(log) > len(c.log) && log[len(log)-1] == '\n'
	}, time.Minute, 10*time.Millisecond, "no result for %s", want)
	assert.Equal(c.t, want+"\n", strings.TrimPrefix(string(log), c.log))
	c.log = string(log)
}

// onOwnConsole runs the test again in a process that has a console to itself,
// and reports whether this is that process.
func onOwnConsole(t *testing.T) bool {
	t.Helper()
	const mark = "SHELL_TEST_HAS_CONSOLE"
	if os.Getenv(mark) != "" {
		return true
	}
	self, err := os.Executable()
	require.NoError(t, err)
	// t.TempDir checks its removal, which fails under Wine 8.
	folder, err := os.MkdirTemp("", "console")
	require.NoError(t, err)
	defer os.RemoveAll(folder)
	child := exec.CommandContext(t.Context(), self, "-test.v", "-test.run=^"+t.Name()+"$")
	child.Dir, child.Env = folder, append(os.Environ(), mark+"=1", "TERM=")
	child.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_NO_WINDOW}
	report, err := child.CombinedOutput()
	require.NoError(t, err, "%s", report)
	require.Contains(t, string(report), "--- PASS: "+t.Name())
	return false
}

func TestKeysAtTheConsole(t *testing.T) {
	if !onOwnConsole(t) {
		return
	}
	keyboard, err := os.OpenFile("CONIN$", os.O_RDWR, 0)
	require.NoError(t, err)
	display, err := os.OpenFile("CONOUT$", os.O_RDWR, 0)
	require.NoError(t, err)
	c, status := &console{t: t, keyboard: windows.Handle(keyboard.Fd())}, make(chan int, 1)
	go func() {
		status <- shell.Prompt(t.Context(), shell.Config{Stdin: keyboard, Stdout: display, Stderr: display, NewEnvironment: withFiles})
	}()

	const altGr = windows.LEFT_CTRL_PRESSED | windows.RIGHT_ALT_PRESSED
	c.expect("(plain año 日本)", typed("plain año 日本", 0))
	c.expect("(mended)", typed("mendx\bed", 0))
	c.expect("(two lines)", typed("two\rlines", 0))
	c.expect("([pump])", held(windows.VK_CONTROL, windows.LEFT_CTRL_PRESSED), held(windows.VK_MENU, altGr), typed("[", altGr), typed("pump", 0), typed("]", altGr))
	// After Alt-Tab, another window sees Alt go up.
	c.expect("(deffacts bind)", held(windows.VK_MENU, windows.LEFT_ALT_PRESSED), typed("deffacts bind", 0))
	c.expect("(😀)", typed("😀", 0))

	require.NoError(t, windows.SetConsoleOutputCP(850))
	c.expect(`("año")`, typed(`(progn (dribble-on said) (system "echo año") (dribble-off) (open said said) (readline said))`, 0))

	c.press(typed("(exit 7)\r", 0))
	assert.Equal(t, 7, <-status)
}
