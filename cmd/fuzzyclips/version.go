package main

import "runtime/debug"

// sourceVersion numbers this source. Raise it for each release.
const sourceVersion = "0.3.0"

// version is set for a release archive, with -ldflags "-X main.version=...".
var version string

func buildVersion() string {
	if version != "" {
		return version
	}
	var settings []debug.BuildSetting
	if info, ok := debug.ReadBuildInfo(); ok {
		settings = info.Settings
	}
	return sourceVersion + commitOf(settings)
}

// commitOf tells apart the builds between two releases. Go notes the commit
// when it builds in a clone, but not for go run.
func commitOf(settings []debug.BuildSetting) string {
	const shortHash = 7
	var commit, modified string
	for _, s := range settings {
		switch {
		case s.Key == "vcs.revision":
			commit = "+" + s.Value[:min(len(s.Value), shortHash)]
		case s.Key == "vcs.modified" && s.Value == "true":
			modified = ".modified"
		}
	}
	if commit == "" {
		return ""
	}
	return commit + modified
}
