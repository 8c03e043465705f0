package main

import (
	"runtime/debug"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTheVersionNamesTheCommit(t *testing.T) {
	commit := debug.BuildSetting{Key: "vcs.revision", Value: "0123456789abcdef"}
	assert.Equal(t, "+0123456", commitOf([]debug.BuildSetting{commit, {Key: "vcs.modified", Value: "false"}}))
	assert.Equal(t, "+0123456.modified", commitOf([]debug.BuildSetting{commit, {Key: "vcs.modified", Value: "true"}}))
	assert.Empty(t, commitOf([]debug.BuildSetting{{Key: "vcs.modified", Value: "true"}}))
	assert.Regexp(t, `^\d+\.\d+\.\d+`, buildVersion())
}
