// Package system holds the functions about the process, the clock and chance.
package system

import (
	"fuzzyclips/internal/eval"
	"fuzzyclips/internal/rule"
)

// Install adds the package to an environment.
func Install(*eval.Machine, *rule.Engine) {}
