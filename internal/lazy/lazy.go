// Package lazy puts off work that most runs of the command never need, so that it starts sooner.
package lazy

import (
	"regexp"
	"sync"
)

// Regexp returns the function that gives an expression, which is compiled when it is first called.
func Regexp(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
