package table

import (
	"io"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"

	"fuzzyclips/internal/app/table/heading"
)

func TestAModelInACodePageIsReadAsTheTableSpellsItsNames(t *testing.T) {
	t.Chdir(t.TempDir())
	for page, names := range map[encoding.Encoding][2]string{
		charmap.Windows1251: {"Жара", "Поток"}, charmap.Windows1252: {"Pressão", "Saída"}, simplifiedchinese.GBK: {"温度", "风速"},
	} {
		text := "[System]\n[Input1]\nName='" + names[0] + "'\nMF1='a':'trimf',[0 1 2]\n[Output1]\nName='" + names[1] + "'\nMF1='b':'constant',[1]\n[Rules]\n1, 1"
		data, err := page.NewEncoder().Bytes([]byte(text))
		require.NoError(t, err)
		require.NoError(t, os.WriteFile("a.fis", data, 0o600))
		require.NoError(t, os.WriteFile("a.csv", []byte(names[0]+"\n1\n"), 0o600))
		options := Options{Messages: io.Discard}
		require.NoError(t, options.ReadRules([]string{"a.fis"}, "a.csv"))
		assert.Equal(t, []heading.Alias{{Heading: names[1], Name: names[1]}}, options.Headings.Outputs)
	}
}
