package standalone

import (
	"go/format"
	"io"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips"
	"fuzzyclips/clp"
)

func newEnvironment(t *testing.T, program string, options ...clp.Option) *clp.Environment {
	t.Helper()
	env := clp.New(options...)
	for _, f := range Functions(env) {
		require.NoError(t, env.DefineFunction(f))
	}
	_, err := env.Eval(t.Context(), program)
	require.NoError(t, err)
	return env
}

func generate(t *testing.T, env *clp.Environment, dir string) error {
	t.Helper()
	_, err := env.Call(t.Context(), "constructs-to-go", clp.String(dir))
	return err
}

func TestProgramBuildsAndRuns(t *testing.T) {
	if testing.Short() {
		t.Skip("it compiles the whole engine")
	}
	env := newEnvironment(t, `
		(deffunction half (?y) (/ ?y 2))
		(add-fuzzy-modifier halfway half)
		(set-fuzzy-inference-type max-prod)
		(set-incremental-reset FALSE)
		(deftemplate heat 0 100 ((high (0 0) (100 1))))
		(deftemplate fan 0 90 ((fast (0 0) (90 1))))
		(deffacts start (heat halfway high))
		(defrule cool (heat high) => (assert (fan fast)) (open log.txt log "w") (printout log cooling))
		(defrule tell ?fan <- (fan ?) => (format t "%s: %.1f%n" (read) (moment-defuzzify ?fan)) (exit (div 6 (read))))`,
		clp.AllowFiles())
	dir := filepath.Join(t.TempDir(), "my program")
	require.NoError(t, generate(t, env, dir))

	binary := filepath.Join(t.TempDir(), "program.exe")
	build := exec.CommandContext(t.Context(), "go", "build", "-trimpath", "-o", binary)
	build.Dir, build.Env = dir, append(os.Environ(), "GOPROXY=off", "GOWORK=off")
	output, err := build.CombinedOutput()
	require.NoError(t, err, "%s", output)
	require.NoError(t, os.RemoveAll(dir))

	for input, want := range map[string]struct {
		output string
		status int
	}{"fan\n2\n": {`^fan: 60.0\n$`, 3}, "fan\n0\n": {`(?s)^fan: 60.0\n.*PRNTUTIL7.*defrule tell`, 1}} {
		run := exec.CommandContext(t.Context(), binary)
		run.Dir, run.Stdin = t.TempDir(), strings.NewReader(input)
		output, _ := run.CombinedOutput() // The status is checked below.
		assert.Regexp(t, want.output, string(output))
		assert.Equal(t, want.status, run.ProcessState.ExitCode())
	}
	if runtime.GOOS != "windows" {
		assertThatSIGTERMLosesNothing(t, binary)
	}
}

func assertThatSIGTERMLosesNothing(t *testing.T, binary string) {
	t.Helper()
	run := exec.CommandContext(t.Context(), binary)
	run.Dir = t.TempDir()
	in, err := run.StdinPipe()
	require.NoError(t, err)
	out, err := run.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, run.Start())
	_, err = io.WriteString(in, "fan\n")
	require.NoError(t, err)
	_, err = out.Read(make([]byte, 1))
	require.NoError(t, err)
	require.NoError(t, run.Process.Signal(syscall.SIGTERM))
	require.Error(t, run.Wait())
	assert.Equal(t, 143, run.ProcessState.ExitCode())
	log, err := os.ReadFile(filepath.Join(run.Dir, "log.txt"))
	require.NoError(t, err)
	assert.Equal(t, "cooling", string(log))
}

func TestEngineHasJustTheFilesThatGoNeeds(t *testing.T) {
	const files = `{{if .Module}}{{if .Module.Main}}{{$dir := .ImportPath}}` +
		`{{range .GoFiles}}{{$dir}}/{{.}} {{end}}{{range .IgnoredGoFiles}}{{$dir}}/{{.}} {{end}}{{range .EmbedFiles}}{{$dir}}/{{.}} {{end}}{{end}}{{end}}`
	listing, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "-f", files, "fuzzyclips/clp").Output()
	require.NoError(t, err)
	want := []string{"go.mod", "go.sum", "engine/go.mod", "engine/LICENSE", "signals/signals.go", "signals/streams.go"}
	for name := range strings.FieldsSeq(string(listing)) {
		if !strings.HasSuffix(name, "_test.go") {
			want = append(want, engineDir+strings.TrimPrefix(name, moduleName))
		}
	}
	module, err := moduleWithEngine(fuzzyclips.Source())
	require.NoError(t, err, "source.go must embed the folder of each package")
	assert.ElementsMatch(t, want, slices.Collect(maps.Keys(module)), "see the patterns in source.go")
	assert.NotContains(t, string(module["go.mod"]), "plot")
}

func TestTheCommandCarriesNoTests(t *testing.T) {
	require.NoError(t, fs.WalkDir(fuzzyclips.Source(), ".", func(name string, _ fs.DirEntry, err error) error {
		assert.NotRegexp(t, `_test\.go$|testdata`, name)
		return err
	}))
}

func TestMainFileIsFormatted(t *testing.T) {
	formatted, err := format.Source(mainFile)
	require.NoError(t, err)
	assert.Equal(t, string(formatted), string(mainFile))
}

func TestOnlyChangedSettingsAreCarried(t *testing.T) {
	env := newEnvironment(t, `(set-threshold 0.25) (set-strategy breadth) (set-fact-duplication TRUE)
		(disable-rule-cf-calculation) (set-explain TRUE) (deffunction get-fuzzy-t-norm () mine)`)
	_, commands, _ := strings.Cut(string(settingsOf(env)), "\n")
	assert.Equal(t, "(set-fact-duplication TRUE)\n(set-rule-cf-calculation FALSE)\n"+
		"(set-strategy breadth)\n(set-threshold 0.25)\n", commands)
}

func TestFilesOfTheUserAreKept(t *testing.T) {
	dir, env := t.TempDir(), newEnvironment(t, "", clp.AllowFiles())
	require.NoError(t, os.WriteFile(filepath.Join(dir, "main.go"), []byte("mine"), 0o666))
	require.ErrorContains(t, generate(t, env, dir), "main.go is there already")
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}

func TestRefusals(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "out")
	require.ErrorContains(t, generate(t, newEnvironment(t, ""), dir), "FUZZYIO3")
	env := newEnvironment(t, "(defrule r => (constructs-to-c))", clp.AllowFiles())
	require.ErrorContains(t, generate(t, env, ""), "is empty")
	require.ErrorContains(t, generate(t, env, dir), "could not load these constructs: in defrule r, there is no function constructs-to-c")
	assert.NoDirExists(t, dir)

	_, err := env.Eval(t.Context(), `(constructs-to-c "name" 1)`)
	var fault *clp.Error
	require.ErrorAs(t, err, &fault)
	assert.Contains(t, fault.Hint, "constructs-to-go")
}
