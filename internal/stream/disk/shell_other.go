//go:build !windows

package disk

import (
	"context"
	"os/exec"
)

func shellCommand(ctx context.Context, line string) *exec.Cmd {
	return exec.CommandContext(ctx, "/bin/sh", "-c", line)
}

// fromConsole returns what a command has printed as UTF-8, which it is already.
func fromConsole(text []byte) []byte { return text }
