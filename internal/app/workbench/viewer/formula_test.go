package viewer

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDegreesAreRoundedAsThePageRoundsThem(t *testing.T) {
	for degree, want := range map[float64]string{
		0.125: "0.13", 0.375: "0.38", 0.625: "0.63", 0.875: "0.88", 0.615: "0.61", 0.25: "0.25", 1: "1.00",
	} {
		assert.Equal(t, want, brief(degree), degree)
	}
}
