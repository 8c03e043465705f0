package server

import (
	"os/exec"
	"runtime"
)

// OpenBrowser shows an address in the user's browser. With some browsers it
// returns only when they are closed.
func OpenBrowser(address string) error {
	switch runtime.GOOS {
	case "windows":
		return exec.Command("rundll32", "url.dll,FileProtocolHandler", address).Run()
	case "darwin":
		return exec.Command("open", address).Run()
	}
	return exec.Command("xdg-open", address).Run()
}
