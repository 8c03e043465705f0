package main

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/examples"
)

func TestTheWorkbenchOpensAFileBeforeAnExampleOfItsName(t *testing.T) {
	t.Chdir(t.TempDir())
	programs := workbenchPrograms([]string{"irrigation"}, clp.Dialect64)
	assert.Len(t, programs, len(examples.All()))
	assert.Equal(t, "irrigation", programs[0].Name)
	assert.NotNil(t, programs[0].BuiltIn)
	assert.Equal(t, clp.Dialect631, programs[0].Dialect)

	require.NoError(t, os.WriteFile("irrigation", nil, 0o600))
	programs = workbenchPrograms([]string{"irrigation"}, clp.Dialect64)
	assert.Len(t, programs, len(examples.All())+1)
	assert.Nil(t, programs[0].BuiltIn)
	assert.Equal(t, clp.Dialect64, programs[0].Dialect)
}
