//go:build !windows

package shell

import "os"

// obeysSequences reports whether a terminal acts on escape sequences, as all do here.
func obeysSequences(*os.File) bool { return true }
