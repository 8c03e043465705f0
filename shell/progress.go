package shell

import (
	"fmt"
	"time"

	"fuzzyclips/internal/app/wrap"
	"fuzzyclips/internal/diag"
)

// statusLine says how a command is going, for a terminal of that width. It must
// not wrap, or it could not be erased.
func statusLine(busy time.Duration, fired int64, lastRule string, width int) string {
	text := fmt.Sprintf("running for %s (Ctrl-C stops)", busy.Truncate(time.Second))
	if fired > 0 {
		text += fmt.Sprintf(": %s fired, last %s", diag.Count(int(fired), "rule"), lastRule)
	}
	return wrap.Clip(text, width-1)
}
