package shell

import (
	"fmt"
	"sync"
	"time"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/wrap"
	"fuzzyclips/internal/diag"
)

// A progress follows the run in hand, for the status line.
type progress struct {
	mu    sync.Mutex
	fired int
	rule  string
}

func followRuns(env *clp.Environment) *progress {
	p := new(progress)
	env.OnFiring(0, func(f clp.Firing) error {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.fired, p.rule = p.fired+1, f.Rule
		return nil
	})
	env.OnRunStop(0, func() error {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.fired = 0
		return nil
	})
	return p
}

// describe returns the status line for a terminal of that width. It must not
// wrap, or it could not be erased.
func (p *progress) describe(busy time.Duration, width int) string {
	p.mu.Lock()
	defer p.mu.Unlock()
	text := fmt.Sprintf("running for %s (Ctrl-C stops)", busy.Truncate(time.Second))
	if p.fired > 0 {
		text += fmt.Sprintf(": %s fired, last %s", diag.Count(p.fired, "rule"), p.rule)
	}
	return wrap.Clip(text, width-1)
}
