package table

import (
	"context"
	"slices"
	"strings"

	"fuzzyclips/clp"
)

// isVolatile reports whether a run can leave behind something that a reset
// does not undo, or can use facts and functions that its text does not name.
func isVolatile(ctx context.Context, env *clp.Environment, words *vocabulary) (bool, error) {
	lasting, err := env.Eval(ctx, "(or (eq (get-strategy) random) (not (get-reset-globals)))")
	if err != nil || lasting.Bool() {
		return true, err
	}
	return slices.ContainsFunc(env.Topics(), func(topic clp.Topic) bool {
		isBuiltIn := topic.Help != ""
		return isBuiltIn && words.symbols[topic.Name] && isVolatileFunction(topic.Name)
	}), nil
}

func isVolatileFunction(name string) bool {
	switch name {
	case "random", "seed", "gensym", "gensym*", "setgen", "threshold", "unthreshold", "add-fuzzy-modifier", "remove-fuzzy-modifier",
		"build", "eval", "funcall", "load", "load*", "bload", "batch", "batch*", "clear",
		"open", "close", "chdir", "dribble-on", "fetch", "toss", "get-fact-list", "save-facts", "bsave-facts":
		return true
	}
	return slices.ContainsFunc([]string{"set-", "undef", "enable-", "disable-"}, func(prefix string) bool { return strings.HasPrefix(name, prefix) })
}
