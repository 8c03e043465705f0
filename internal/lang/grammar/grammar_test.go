// Package grammar_test makes constructs at random from testdata/grammar.txt, to
// see that the language takes whatever its grammar allows.
package grammar_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

// A grammar gives the choices for each name, the simplest first.
type grammar map[string][]string

func readGrammar(t *testing.T) grammar {
	t.Helper()
	text, err := os.ReadFile("testdata/grammar.txt")
	require.NoError(t, err)
	g, name := make(grammar), ""
	for line := range strings.Lines(string(text)) {
		switch words := strings.TrimSpace(line); {
		case words == "" || line[0] == ';':
		case line[0] == ' ':
			g[name] = append(g[name], words)
		default:
			name = words
		}
	}
	return g
}

var reference = regexp.MustCompile(`<([a-z0-9-]+)>([?*+]?)`)

// Below this depth only the simplest choices are taken, so that a text ends.
const deepest = 5

// expand replaces each name in text by its choices.
func (g grammar) expand(random *rand.Rand, text string, depth int) string {
	return reference.ReplaceAllStringFunc(text, func(found string) string {
		parts := reference.FindStringSubmatch(found)
		choices := g[parts[1]]
		if depth > deepest {
			choices = choices[:1]
		}
		count := map[string]int{"": 1, "?": random.IntN(2), "*": random.IntN(3), "+": 1 + random.IntN(2)}[parts[2]]
		chosen := make([]string, count)
		for i := range chosen {
			chosen[i] = g.expand(random, choices[random.IntN(len(choices))], depth+1)
		}
		return strings.Join(chosen, " ")
	})
}

func TestEveryConstructLoadsRunsAndIsStored(t *testing.T) {
	g, ctx, env := readGrammar(t), context.Background(), clp.New()
	for seed := range uint64(600) {
		construct := g.expand(rand.New(rand.NewPCG(seed, 0)), "<construct>", 0)
		require.NoError(t, env.Clear())
		require.NoError(t, env.LoadFile(ctx, "testdata/prelude.clp"))
		require.NoError(t, env.Build(ctx, construct), construct)

		// Legal text may still fail when it runs, but only with an error of the language.
		if _, err := env.Eval(ctx, "(reset) (run 20)"); err != nil {
			_, explained := errors.AsType[*clp.Error](err)
			require.True(t, explained, "%s: %v", construct, err)
		}
		image, err := env.Image(ctx)
		require.NoError(t, err, construct)
		require.NoError(t, env.LoadImage(ctx, "image", image), construct)
	}
}
