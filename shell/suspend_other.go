//go:build !unix

package shell

// suspend does nothing, since the system has no job control.
func suspend() {}
