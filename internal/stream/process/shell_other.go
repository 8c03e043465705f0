//go:build !windows

package process

import (
	"context"
	"os"
	"os/exec"
	"syscall"
)

func shellCommand(ctx context.Context, line string) *exec.Cmd {
	return exec.CommandContext(ctx, "/bin/sh", "-c", line)
}

// fromConsole returns what a command has printed as UTF-8, which it is already.
func fromConsole(text []byte) []byte { return text }

// statusOf returns the wait status: the exit code times 256, or the number of a signal.
func statusOf(ended *os.ProcessState) int {
	if status, ok := ended.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		return int(status.Signal())
	}
	return ended.ExitCode() << 8
}
