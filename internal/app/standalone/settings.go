package standalone

import (
	"context"
	"fmt"
	"strings"

	"fuzzyclips/clp"
)

// settingsOf returns the commands that give a new environment the settings of env.
func settingsOf(ctx context.Context, env *clp.Environment) ([]byte, error) {
	commands := []byte("; These commands are run after the constructs are loaded, and before (reset).\n")
	fresh := clp.New(clp.WithDialect(env.Dialect()))
	for _, name := range settingNames(env) {
		usual, err := fresh.Call(ctx, "get-"+name)
		if err != nil {
			continue // It is a setting of the host's.
		}
		present, err := env.Call(ctx, "get-"+name)
		if err != nil {
			return nil, err
		}
		if !present.Equal(usual) {
			commands = fmt.Appendf(commands, "(set-%s %s)\n", name, present)
		}
	}
	return commands, nil
}

// settingNames returns each NAME that has the built-ins (get-NAME) and set-NAME.
func settingNames(env *clp.Environment) (names []string) {
	topics := env.Topics()
	builtIn := make(map[string]bool)
	for _, t := range topics {
		builtIn[t.Name] = t.Help != ""
	}
	for _, t := range topics {
		name, isGetter := strings.CutPrefix(t.Name, "get-")
		// These belong to the moment, or to the prompt, and not to the program.
		passing := name == "current-module" || name == "error" || name == "explain"
		if isGetter && !passing && builtIn[t.Name] && builtIn["set-"+name] && t.Syntax == "("+t.Name+")" {
			names = append(names, name)
		}
	}
	return names
}
