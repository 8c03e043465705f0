//go:build unix

package shell_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSystemHasTheTerminal(t *testing.T) {
	term := prompt(t)
	term.enter(`(system "test -t 0 -a -t 1 -a -t 2 && echo $((6 * 7))")`, "42")
	term.press(`(system "printf 'Name? '; read name; echo Hello $name")`+"\r", "\nName? ")
	term.enter("Ann", "Name? Ann\nHello Ann")
}

func TestSystemGetsTheFirstLineAfterAPasteWithoutMarks(t *testing.T) {
	term := prompt(t)
	term.press("(+ 1 2)\r"+`(system "printf 'Name? '; read name; echo Hello $name")`+"\r", "\nName? ")
	term.enter("Ann", "Name? Ann\nHello Ann")
}

func TestDribbleFileGetsWhatSystemPrints(t *testing.T) {
	term := prompt(t)
	term.enter(`(dribble-on log)`, "TRUE")
	term.enter(`(system "echo $((6 * 7))")`, "42")
	term.enter(`(progn (dribble-off) done)`, "done")
	log, err := os.ReadFile(filepath.Join(term.process.Dir, "log"))
	require.NoError(t, err)
	assert.Equal(t, 1, strings.Count(string(log), "42\n"))
}
