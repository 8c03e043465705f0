package profile_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/internal/transcript"
	"fuzzyclips/reader"
)

func TestSessions(t *testing.T) { transcript.RunFiles(t) }

var timedRow = regexp.MustCompile(`(?m)^(\S.*?)\s+(\d+) +[\d.]+ +[\d.]+% +[\d.]+ +[\d.]+%$`)

// entries returns the number of calls in each row that profile-info prints after the commands.
func entries(t *testing.T, commands string) map[string]string {
	t.Helper()
	var out strings.Builder
	env := clp.New(clp.WithOutput(&out), clp.WithDiagnostics(func(d *clp.Error) { t.Error(d) }))
	require.NoError(t, env.Execute(t.Context(), reader.NewSource("test", commands+"(profile-info)", 1)))
	assert.Contains(t, out.String(), "Profile elapsed time = ")
	rows := make(map[string]string)
	for _, row := range timedRow.FindAllStringSubmatch(out.String(), -1) {
		rows[row[1]] = row[2]
	}
	return rows
}

const program = `
	(deffunction down (?n) (if (> ?n 0) then (down (- ?n 1))))
	(defmethod weigh ((?n INTEGER) (?unit SYMBOL) (?rounding SYMBOL)) (down ?n))
	(defclass CRATE (is-a USER))
	(defmessage-handler CRATE init after () (weigh 2 kg up))
	(defrule pack (order ?) => (make-instance of CRATE) (get-strategy))
	(assert (order 1) (order 2))`

func TestConstructs(t *testing.T) {
	assert.Equal(t,
		map[string]string{"down": "6", "weigh ((?n INTEGER) (?unit SYMBOL) (?rounding SYMBOL))": "2", "CRATE init after": "2", "pack": "2"},
		entries(t, program+"(profile constructs) (run) (profile off) (down 5)"))
}

func TestFunctions(t *testing.T) {
	rows := entries(t, program+"(profile user-functions) (profile user-functions) (run) (profile off) (get-strategy)")
	assert.Equal(t, "2", rows["get-strategy"])
	assert.Equal(t, "1", rows["run"])
	assert.NotContains(t, rows, "pack")
}

func TestResetAndClearForget(t *testing.T) {
	assert.Equal(t, map[string]string{"down": "1"}, entries(t, program+"(profile constructs) (run) (profile-reset) (down 0)"))
	assert.Empty(t, entries(t, program+"(profile constructs) (run) (clear)"))
}

func TestThresholdHidesRows(t *testing.T) {
	rows := entries(t, program+"(set-profile-percent-threshold 51) (profile constructs) (run)")
	assert.LessOrEqual(t, len(rows), 1)
}
