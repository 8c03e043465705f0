package reader_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/reader"
)

func TestATranslationGivesThePlacesOfItsOriginal(t *testing.T) {
	original := reader.NewSource("sum.txt", "first\nadd one to two", 1)
	translation := reader.NewTranslation("(+ 1 2)", func(offset int) reader.Pos {
		if offset == 3 {
			return original.At(10, 13)
		}
		return original.At(6, 99)
	})
	form, err := reader.New(translation, reader.Limits{}).Read()
	require.NoError(t, err)
	one := form.Items[1].Pos
	assert.Equal(t, "sum.txt:2:5", one.String())
	assert.Equal(t, "add one to two", one.SourceLine())
	assert.Equal(t, "1", one.Text())
	assert.Equal(t, "one", one.Origin().Text())
	assert.Equal(t, "add one to two", form.Pos.Origin().Text())
	assert.Equal(t, one.Origin(), one.Origin().Origin())
}
