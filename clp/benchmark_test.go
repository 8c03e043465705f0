package clp_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

func request(b *testing.B, env *clp.Environment) {
	b.Helper()
	err := env.SetInput(b.Context(), "heat", 25)
	if err == nil {
		_, err = env.Run(b.Context(), clp.NoLimit)
	}
	if err == nil {
		_, err = env.Output("fan")
	}
	if err != nil {
		b.Fatal(err)
	}
}

func BenchmarkRequestInNewEnvironment(b *testing.B) {
	for b.Loop() {
		request(b, build(b, cooling))
	}
}

func BenchmarkRequestAfterReset(b *testing.B) {
	env := build(b, cooling)
	for b.Loop() {
		require.NoError(b, env.Reset(b.Context()))
		request(b, env)
	}
}
