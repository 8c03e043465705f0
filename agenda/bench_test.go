package agenda_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"fuzzyclips/agenda"
)

// fillAndDrain times one activation's stay on agendas of two sizes, which should take about as long.
func fillAndDrain(b *testing.B, strategy agenda.Strategy, saliences int) {
	b.Helper()
	for _, size := range []int{1000, 100000} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			g, draw := newBench(), rand.New(rand.NewPCG(1, 1))
			g.SetStrategy(strategy)
			activations := make([]agenda.Activation, size)
			for i := range activations {
				activations[i].Rule = &agenda.Rule{Queue: g.main, Salience: draw.IntN(saliences), Complexity: draw.IntN(20)}
				activations[i].Basis = match{stamps: []uint64{draw.Uint64N(1e6), draw.Uint64N(1e6)}}
			}
			for b.Loop() {
				g.Focus(g.main)
				for i := range activations {
					g.Add(&activations[i])
				}
				for a := g.Peek(); a != nil; a = g.Peek() {
					g.Take(a)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*size), "ns/activation")
		})
	}
}

func BenchmarkStrategies(b *testing.B) {
	for strategy, name := range agenda.Strategies() {
		b.Run(name, func(b *testing.B) { fillAndDrain(b, agenda.Strategy(strategy), 1) })
	}
}

func BenchmarkManySaliences(b *testing.B) { fillAndDrain(b, agenda.Depth, 20000) }
