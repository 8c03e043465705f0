package value

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheIndexOfALongTextAgreesWithCounting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", "\xff", "é", "語", "🙂", "\xe8\xaa"}
	for round := range 120 {
		var b strings.Builder
		for range random.IntN(600) {
			b.WriteString(pieces[random.IntN(1+round%len(pieces))])
		}
		text := b.String()
		v := String(text).As(KindSymbol)
		require.Equal(t, len([]rune(text)), v.CountCharacters())
		for count := int64(-1); count < int64(len(text))+2; count++ {
			require.Equal(t, SkipCharacters(text, count), v.SkipCharacters(count), "%d of %q", count, text)
		}
	}
}

// The text is swapped under its index, so any count from the start would show.
func TestALongTextIsCountedOnlyOnce(t *testing.T) {
	const count = 1000
	v := String(strings.Repeat("é", count))
	require.Equal(t, count, v.CountCharacters())
	v.ref.text = strings.Repeat("ab", count-stride) + strings.Repeat("é", stride)
	assert.Equal(t, count, v.CountCharacters())
	assert.Equal(t, 2*(count-1), v.SkipCharacters(count-1))
}

func BenchmarkWalkingAText(b *testing.B) {
	for _, letter := range []string{"a", "ж"} {
		b.Run(letter, func(b *testing.B) {
			text := strings.Repeat(letter, 100_000)
			for b.Loop() {
				v := String(text)
				for i := range v.CountCharacters() {
					v.CountCharacters()
					v.SkipCharacters(int64(i))
				}
			}
		})
	}
}
