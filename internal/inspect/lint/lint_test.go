package lint_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

func check(t *testing.T, env *clp.Environment, paths ...string) []*clp.Error {
	t.Helper()
	var sources []*reader.Source
	for _, path := range paths {
		source, err := env.ReadFile(path)
		require.NoError(t, err)
		sources = append(sources, source)
	}
	findings, err := env.Check(t.Context(), sources...)
	require.NoError(t, err)
	return findings
}

var expectation = regexp.MustCompile(`;! (\w+) ?(.*)`)

// Each line of testdata/*.clp that should have a finding ends with ";! ID" and
// some of its text. No other line may have one.
func TestFindsWhatIsMarkedAndNothingElse(t *testing.T) {
	paths, err := filepath.Glob("testdata/*.clp")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text, err := os.ReadFile(path)
			require.NoError(t, err)
			var want, got []string
			for i, line := range strings.Split(string(text), "\n") {
				if match := expectation.FindStringSubmatch(line); match != nil {
					want = append(want, fmt.Sprintf("%d %s %s", i+1, match[1], match[2]))
				}
			}
			for _, d := range check(t, clp.New(clp.AllowFiles()), path) {
				said := d.Message + "; " + d.Hint
				if match := expectation.FindStringSubmatch(d.Pos.SourceLine()); match != nil && strings.Contains(said, match[2]) {
					said = match[2]
				}
				got = append(got, fmt.Sprintf("%d %s %s", d.Pos.Line(), d.ID, said))
			}
			assert.Equal(t, want, got)
		})
	}
}

// inFolder makes the current folder one that holds the given names and contents.
func inFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o777))
		require.NoError(t, os.WriteFile(name, []byte(text), 0o666))
	}
}

func places(findings []*clp.Error) (all []string) {
	for _, d := range findings {
		all = append(all, filepath.ToSlash(d.Pos.String())+" "+d.ID)
	}
	return all
}

func TestRunsNothing(t *testing.T) {
	inFolder(t, map[string]string{"a.clp": `
		(deffunction touch ($?any) (host) (open "made" f "w") (close f) 1.0)
		(deffunction hedge (?y) (touch))
		(touch)
		(save "made")
		(system "touch made")
		(dribble-on "made")
		(defglobal ?*g* = (touch))
		(deftemplate box (slot size (default (touch))))
		(defclass bag (is-a USER) (slot size (storage shared) (default (touch))))
		(deffacts start (box) (n (touch)))
		(definstances bags (of bag (size (touch))))
		(add-fuzzy-modifier oddly hedge)
		(deftemplate heat 0 9 ((low (z 1 8)) (high (s 1 8)) (odd oddly low) (own hostly low)))
		(defrule a (declare (salience (integer (touch))) (CF (touch))) (test (touch)) =>)
		(defrule b (not (box)) (test (touch)) =>)
		(defrule c (initial-fact) (test (touch)) =>)
		(defrule d (object (is-a INITIAL-OBJECT)) (test (touch)) =>)
		(undefrule (touch))
		(reset)
		(run)
		(assert (heat oddly high))
		(exit 3)`})
	var out strings.Builder
	calls := 0
	env := clp.New(clp.AllowFiles(), clp.AllowSystem(), clp.WithOutput(&out))
	require.NoError(t, env.DefineFunction(clp.Function{Name: "host", Body: func(context.Context, []clp.Value) (clp.Value, error) {
		calls++
		return clp.Value{}, nil
	}}))
	require.NoError(t, env.DefineHedge("hostly", func(y float64) float64 {
		calls++
		return y
	}))
	constructs := env.Constructs()

	assert.Empty(t, places(check(t, env, "a.clp")))
	assert.Zero(t, calls)
	assert.Empty(t, out.String())
	assert.NoFileExists(t, "made")
	assert.Equal(t, constructs, env.Constructs())
}

func TestFollowsLoads(t *testing.T) {
	inFolder(t, map[string]string{
		"app/start.bat":  "(clear)\n(load \"types.clp\")\n(batch* more.bat)\n(area 1 2)\n(load gone.clp)\n(unknown)",
		"app/types.clp":  "(deftemplate box (slot size))\n(deffunction area (?x) (* ?x ?x))\n(reset)",
		"app/more.bat":   "(defrule big (box (size 9)) => (area 9))\n(assert (box (sise 9)))",
		"lib.clp":        "(deftemplate box (slot size))\n(defrule any (box) =>)",
		"main.bat":       "(load lib.clp)\n(assert (box))",
		"again.bat":      "(load lib.clp)\n(clear)\n(load lib.clp)\n(assert (box))",
		"loop.bat":       "(batch* loop.bat)",
		"saved.bat":      "(save \"new.clp\")\n(clear)\n(load \"new.clp\")",
		"computed.bat":   "(load (str-cat lib .clp))\n(mystery)\n(+ 1)",
		"optionally.bat": "(if (eq (read) yes) then (load extra.clp) (load lib.clp))\nyes\n(assert (box (size 1)))",
	})
	for paths, want := range map[string][]string{
		"app/start.bat": {
			"app/types.clp:3:1 CSTRCPSR1", "app/more.bat:2:15 TMPLTDEF1",
			"app/start.bat:4:1 ARGACCES4", "app/start.bat:5:7 ARGACCES2", "app/start.bat:6:2 FUZZYCHECK7",
		},
		"lib.clp main.bat":  nil,
		"main.bat lib.clp":  nil,
		"lib.clp again.bat": nil,
		"loop.bat":          {"loop.bat:1:9 FUZZYLIMIT1"},
		"saved.bat":         nil,
		"computed.bat":      {"computed.bat:2:2 FUZZYCHECK7", "computed.bat:3:1 ARGACCES4"},
		"optionally.bat":    nil,
	} {
		assert.Equal(t, want, places(check(t, clp.New(clp.AllowFiles()), strings.Fields(paths)...)), paths)
	}
	assert.Equal(t, "main.bat:1:7 FUZZYIO3", places(check(t, clp.New(), "main.bat"))[0], "the host allows no files")
}

func TestCanBeInterrupted(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := clp.New().Check(ctx, reader.NewSource("a", "(defrule a =>)", 1))
	assert.ErrorIs(t, err, context.Canceled)
}

func FuzzCheck(f *testing.F) {
	paths, err := filepath.Glob("testdata/*.clp")
	require.NoError(f, err)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(f, err)
		for part := range strings.SplitSeq(string(text), "(clear)") {
			f.Add(part)
		}
	}
	for _, topic := range clp.New().Topics() {
		f.Add(topic.Example)
	}
	f.Fuzz(func(t *testing.T, text string) {
		findings, err := clp.New().Check(t.Context(), reader.NewSource("a", text, 1))
		require.NoError(t, err)
		for _, d := range findings {
			assert.True(t, d.Pos.IsValid(), d.Report())
		}
	})
}
