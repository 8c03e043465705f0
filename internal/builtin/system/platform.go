package system

import (
	"runtime"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

func platformFunctions() []eval.Function {
	return []eval.Function{
		{
			Name: "operating-system", Result: value.Symbols, Effects: eval.Pure, Yields: true,
			Body:    func(c eval.Call) (value.Value, error) { return c.Symbols.Symbol(systemName(runtime.GOOS)), nil },
			Help:    "Gives LINUX, DARWIN, WINDOWS, UNIX-V for another Unix, or UNKNOWN.",
			Example: "(operating-system)",
		},
		{
			Name: "options", Result: value.Voids, Effects: eval.Reads | eval.Prints, Body: options,
			Help:    "Lists the constructs that this environment has, and what it lets programs do.",
			Example: "(options)",
		},
		{
			Name: "set-locale", Params: eval.Params(eval.Opt("locale", value.Strings).Late()),
			Result: value.Strings, Failure: value.False, Effects: eval.Lasts, Yields: true, Body: new(locale("C")).set,
			Help: "Notes the name of a locale, and gives the earlier one. Numbers are read and written with a " +
				"decimal point regardless.",
			Example: `(set-locale "C")`,
		},
	}
}

func systemName(goos string) string {
	switch goos {
	case "linux", "android":
		return "LINUX"
	case "darwin", "ios":
		return "DARWIN"
	case "windows":
		return "WINDOWS"
	case "aix", "dragonfly", "freebsd", "illumos", "netbsd", "openbsd", "solaris":
		return "UNIX-V"
	}
	return "UNKNOWN"
}

func options(c eval.Call) (value.Value, error) {
	out, state := c.IO.Out, map[bool]string{true: "ON", false: "OFF"}
	out.Printf("Machine type: %s/%s\n", runtime.GOOS, runtime.GOARCH)
	for _, keyword := range c.Modules.Keywords() {
		out.Printf("Construct %s is ON\n", keyword)
	}
	out.Printf("Access to files is %s\n", state[c.Disk.Allowed])
	out.Printf("Access to system commands is %s\n", state[c.Disk.Commands])
	return value.Void, nil
}

// A locale is the name last given to set-locale.
type locale string

func (l *locale) set(c eval.Call) (value.Value, error) {
	earlier := value.String(string(*l))
	if len(c.Args) == 0 {
		return earlier, nil
	}
	*l = locale(c.Args[0].Text())
	if *l != "C" && *l != "POSIX" {
		c.Report(diag.Warn(c.Site.Args[0].Pos, "FUZZYLOCALE1",
			"a locale changes nothing here: numbers always have a decimal point").
			WithHint(`for a comma, use (str-replace TEXT "." ",")`))
	}
	return earlier, nil
}
