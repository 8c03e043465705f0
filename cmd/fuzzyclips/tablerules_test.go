package main

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/app/table"
)

func TestAModelInACodePageIsReadAsTheTableSpellsItsNames(t *testing.T) {
	t.Chdir(t.TempDir())
	for page, names := range map[string][2]string{"1251": {"Жара", "Поток"}, "1252": {"Pressão", "Saída"}, "936": {"温度", "风速"}} {
		text := "[System]\n[Input1]\nName='" + names[0] + "'\nMF1='a':'trimf',[0 1 2]\n[Output1]\nName='" + names[1] + "'\nMF1='b':'constant',[1]\n[Rules]\n1, 1"
		data, err := encodingNamed(page).NewEncoder().Bytes([]byte(text))
		require.NoError(t, err)
		require.NoError(t, os.WriteFile("a.fis", data, 0o600))
		require.NoError(t, os.WriteFile("a.csv", []byte(names[0]+"\n1\n"), 0o600))
		var options table.Options
		require.NoError(t, readRules([]string{"a.fis"}, "a.csv", &options))
		assert.Equal(t, []table.Alias{{Heading: names[1], Name: names[1]}}, options.Outputs)
	}
}
