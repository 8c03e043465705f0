package panels

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"fuzzyclips/clp"
)

// mostActivations bounds those that are listed, since a careless rule can have millions.
const mostActivations = 5000

// An Activation is a row of the agenda.
type Activation struct {
	Module   string `json:"module"`
	Rule     string `json:"rule"`
	Salience int    `json:"salience"`
	// Basis lists what the conditions matched, as in "f-1, *, f-3".
	Basis string `json:"basis"`
	// InFocus is set if its module is on the focus stack.
	InFocus bool   `json:"inFocus"`
	Change  Change `json:"change"`
}

func (s *Step) activations(ctx context.Context) (listed []clp.Activation, total int, err error) {
	listed, total, err = s.env.NextActivations(ctx, mostActivations)
	if errors.Is(err, context.DeadlineExceeded) {
		err = errors.New("the matching is not finished; Run goes on with it, and Reset drops it")
	}
	return listed, total, err
}

// rememberAgenda leaves it unknown if it cannot be listed whole. Then no row is marked as new.
func (s *Step) rememberAgenda(ctx context.Context) {
	activations, total, err := s.activations(ctx)
	if err != nil || len(activations) < total {
		return
	}
	s.agenda = make(map[string]bool, len(activations))
	for _, a := range activations {
		s.agenda[activationText(a)] = true
	}
}

func (s *Step) describeAgenda(ctx context.Context, window Window, snapshot *Snapshot) {
	focus := s.env.Focus()
	snapshot.Focus = append([]string{}, focus...)
	snapshot.FocusChanged = !slices.Equal(focus, s.focus)
	if len(focus) == 0 {
		focus = []string{"MAIN"} // That is where a run would start.
	}

	activations, total, err := s.activations(ctx)
	if err != nil {
		snapshot.AgendaFault = err.Error()
	}
	var items []marked[clp.Activation]
	for _, a := range activations {
		change := Unchanged
		if s.agenda != nil && !s.agenda[activationText(a)] {
			change = Added
		}
		items = append(items, marked[clp.Activation]{a, change})
	}
	snapshot.Agenda = layout[clp.Activation, Activation]{
		text: activationText,
		row: func(a clp.Activation, change Change) Activation {
			row := activationRow(a, change)
			row.InFocus = slices.Contains(focus, a.Module)
			return row
		},
	}.list(items, window)
	snapshot.Agenda.Unlisted = total - len(activations)
}

func activationRow(a clp.Activation, change Change) Activation {
	return Activation{Module: a.Module, Rule: a.Rule, Salience: a.Salience, Basis: basis(a.Matched), Change: change}
}

func activationText(a clp.Activation) string {
	return a.Module + "::" + a.Rule + " " + basis(a.Matched)
}

func basis(matched []clp.Value) string {
	labels := make([]string, len(matched))
	for i, v := range matched {
		labels[i] = "*"
		if fact, isFact := v.Fact(); isFact {
			labels[i] = "f-" + strconv.FormatInt(fact.Index(), 10)
		}
		if instance, isInstance := v.Instance(); isInstance {
			labels[i] = "[" + instance.Name() + "]"
		}
	}
	return strings.Join(labels, ", ")
}
