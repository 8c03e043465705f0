package constructs

import (
	"context"
	"io"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/builtin/operator"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/explain"
	"fuzzyclips/internal/lang/constraint"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/procedure"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/stored/envelope"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/stream/router"
	"fuzzyclips/internal/value"
)

type deaf struct{}

func (deaf) Diagnose(*diag.Diagnostic) {}

func (deaf) Announce(*construct.Header, construct.Construct) {}

// newProgram returns a small environment that has no function for files.
func newProgram() *Program {
	streams := router.New(router.Lines(strings.NewReader("")), io.Discard, io.Discard)
	m := eval.NewMachine(streams, &disk.Disk{}, eval.Limits{
		Nesting: 50, CallDepth: 50, Alternatives: 50, FuzzyPoints: 500, Fields: 50, Matches: 500, StringLength: 5000,
	}, deaf{}, nil)
	procedure.Install(m)
	operator.Install(m)
	p := &Program{Machine: m, Rules: rule.NewEngine(m, nil, new(explain.Recorder))}
	p.Scratch = func() *Program {
		scratch := newProgram()
		scratch.Functions.AddStandIns(&m.Functions)
		return scratch
	}
	p.Facts = factlang.Install(m, p.Rules.Network, &constraint.Parser{Machine: m}, p.Rules.Firing(), new(explain.Recorder))
	p.Rules.Install(p.Facts)
	_ = p.Facts.Start() // Nothing can fail in an environment that has no rules.
	return p
}

func TestTrialKnowsHostFunctionsButDoesNotCallThem(t *testing.T) {
	steps := []step{{action: defineConstants, keyword: "defglobal", module: "MAIN", name: "x", text: "(defglobal ?*x* = (sensor))"}}
	p, calls := newProgram(), 0
	require.ErrorContains(t, p.try(steps), "there is no function sensor")

	p.Functions.Add("Host", []eval.Function{{Name: "sensor", Result: value.Integers, FromHost: true, Body: func(eval.Call) (value.Value, error) {
		calls++
		return value.Int(1), nil
	}}})
	require.NoError(t, p.try(steps))
	assert.Zero(t, calls)
}

func TestInterruptDoesNotLeaveHalfAProgram(t *testing.T) {
	p := newProgram()
	ctx, cancel := context.WithCancel(t.Context())
	defer p.Under(ctx)()
	cancel()
	require.Eventually(t, p.Interrupted().Load, time.Minute, time.Millisecond)
	require.NoError(t, p.restore([]step{
		{action: defineConstants, keyword: "deftemplate", module: "MAIN", name: "a", text: "(deftemplate a (slot x (default 1)))"},
	}))
	assert.NotNil(t, p.Facts.Templates.Find("a"))
	assert.Error(t, p.Poll(), "the interrupt is only put off")
}

// FuzzPayload changes the steps before they are packed, since nearly any change
// afterwards would only spoil the packing.
func FuzzPayload(f *testing.F) {
	file, err := os.ReadFile("testdata/version1.bin")
	require.NoError(f, err)
	packed, _, err := envelope.Open("", "", file, envelope.Constructs, version)
	require.NoError(f, err)
	seed, err := inflate(packed)
	require.NoError(f, err)
	f.Add(seed)
	f.Add(seed[:len(seed)/2])
	f.Add([]byte("\xff\xff\xff\xff\xff\xff\xff\xff\xff\x01"))
	f.Fuzz(func(t *testing.T, data []byte) {
		p := newProgram()
		steps, err := p.decode(deflate(data))
		if err != nil {
			return
		}
		again, err := p.decode(encode(steps))
		require.NoError(t, err)
		require.Equal(t, steps, again)
		if p.try(steps) == nil {
			assert.NoError(t, p.restore(steps), "what passes the trial must load")
		}
	})
}
