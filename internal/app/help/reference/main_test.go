package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestTheReferenceIsUpToDate(t *testing.T) {
	stored, err := os.ReadFile("../../../../docs/functions.md")
	require.NoError(t, err)
	if strings.ReplaceAll(string(stored), "\r\n", "\n") != reference() {
		t.Error("docs/functions.md is out of date: run go generate ./internal/app/help")
	}
}
