// Package matches holds the commands that look into the match network.
package matches

import (
	"fuzzyclips/internal/eval"
	"fuzzyclips/internal/factlang"
	"fuzzyclips/internal/rule"
)

// Install adds the package to an environment.
func Install(*eval.Machine, *factlang.Language, *rule.Engine) {}
