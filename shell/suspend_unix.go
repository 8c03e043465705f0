//go:build unix

package shell

import (
	"os"
	"os/signal"
	"syscall"
	"time"
)

// suspend stops the job as Ctrl-Z does, and returns when it goes on.
func suspend() {
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, syscall.SIGCONT)
	defer signal.Stop(continued)
	if syscall.Kill(0, syscall.SIGTSTP) != nil {
		return
	}
	select {
	case <-continued:
	case <-time.After(time.Second / 4): // Without job control, nothing stops.
	}
}
