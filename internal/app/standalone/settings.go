package standalone

import (
	"maps"

	"fuzzyclips/clp"
)

// settingsOf returns the commands that give a new environment the settings of env.
func settingsOf(env *clp.Environment) []byte {
	changed, usual := env.Settings(), clp.New(clp.WithDialect(env.Dialect())).Settings()
	maps.DeleteFunc(changed, func(name string, v clp.Value) bool { return v.Equal(usual[name]) })
	// The prompt records for why by itself, which would only slow the program down.
	delete(changed, "explain")
	return []byte("; These commands are run before the constructs are loaded.\n" + changed.String())
}
