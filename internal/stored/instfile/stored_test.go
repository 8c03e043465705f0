package instfile_test

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/stored/envelope"
)

const program = `
(deftemplate depth -1000 1000 ((shallow (0 1) (40 0))))
(defclass SITE (is-a USER) (slot id) (multislot notes (default none)))
(defclass WELL (is-a SITE) (slot owner (type INSTANCE-ADDRESS)))`

func newEnvironment(t require.TestingT) *clp.Environment {
	env := clp.New(clp.AllowFiles())
	require.NoError(t, env.Build(context.Background(), program))
	return env
}

// call calls a command on a file.
func call(env *clp.Environment, command, path string) error {
	_, err := env.Eval(context.Background(), fmt.Sprintf("(%s %q)", command, filepath.ToSlash(path)))
	return err
}

// dump returns each site with the exact type and content of every field.
func dump(env *clp.Environment) (lines []string) {
	for site := range env.InstancesOf("SITE") {
		line := fmt.Sprintf("%q %s", site.Name(), site.Class())
		for _, v := range clp.Multifield(site.Slot("id"), site.Slot("notes")).Items() {
			switch set, isFuzzy := v.Fuzzy(); {
			case isFuzzy:
				line += fmt.Sprint(" ", set.Variable.Name, set.Set)
			case v.Kind() == clp.KindFloat:
				line += fmt.Sprintf(" FLOAT:%v", v.Float())
			case v.Kind() == clp.KindInteger:
				line += fmt.Sprint(" ", v)
			default:
				line += fmt.Sprintf(" %s:%q", v.Kind(), v.Text())
			}
		}
		lines = append(lines, line)
	}
	return lines
}

// The fixtures stand for files that users have saved, and must never be rewritten.
func TestFixturesStillLoad(t *testing.T) {
	for command, file := range map[string]string{"load-instances": "instances-v1.ins", "bload-instances": "instances-v1.bin"} {
		env := newEnvironment(t)
		require.NoError(t, call(env, command, "testdata/"+file))
		assert.Equal(t, []string{
			`"north" SITE -7 STRING:"a \"b\" é" SYMBOL:"two words" FLOAT:0.30000000000000004 FLOAT:+Inf`,
			`"deep one" WELL depth[{0 0} {40 1}] INSTANCE-NAME:"north"`,
			`"bare" SITE SYMBOL:"nil"`,
		}, dump(env), file)
	}
}

var texts = rapid.OneOf(rapid.String(), rapid.StringOf(rapid.RuneFrom([]rune("ab1.e-\"\\ ()[];?$&|~<:\n\r\t\x00é"))))

func fields(depth *fuzzy.Variable) *rapid.Generator[clp.Value] {
	extremes := []float64{math.MaxFloat64, math.SmallestNonzeroFloat64, math.Inf(1), math.Inf(-1), math.Copysign(0, -1)}
	return rapid.OneOf(
		rapid.Map(rapid.Int64(), clp.Int),
		rapid.Map(rapid.OneOf(rapid.Float64(), rapid.SampledFrom(extremes)), clp.Float),
		rapid.Map(texts, clp.String), rapid.Map(texts, clp.Symbol), rapid.Map(texts, clp.InstanceName),
		rapid.Map(rapid.Float64Range(0.01, 1), func(y float64) clp.Value {
			return clp.Fuzzy(depth.Value(fuzzy.Set{{X: -y * 100, Y: 0}, {X: y * 700, Y: y}}))
		}),
	)
}

func TestAnyValuesSurviveSavingAndLoading(t *testing.T) {
	path := filepath.Join(t.TempDir(), "sites")
	rapid.Check(t, func(t *rapid.T) {
		saver := newEnvironment(t)
		depth, err := saver.Template("depth")
		require.NoError(t, err)
		field := fields(depth.Variable)
		for range 3 {
			name := rapid.StringOf(rapid.RuneFrom([]rune("ab ]\"é"))).Draw(t, "name")
			slots := clp.Slots{"id": field.Draw(t, "id"), "notes": clp.Multifield(rapid.SliceOfN(field, 0, 4).Draw(t, "notes")...)}
			_, err := saver.MakeInstance(t.Context(), "WELL", name, slots)
			require.NoError(t, err)
		}
		for _, commands := range [][2]string{
			{"save-instances", "load-instances"}, {"save-instances", "restore-instances"}, {"bsave-instances", "bload-instances"},
		} {
			loader := newEnvironment(t)
			require.NoError(t, call(saver, commands[0], path))
			require.NoError(t, call(loader, commands[1], path))
			require.Equal(t, dump(saver), dump(loader), commands)
		}
	})
}

func TestSaveThatIsCutShortLeavesTheOldFile(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "sites")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o666))
	for _, command := range []string{"save-instances", "bsave-instances"} {
		env := newEnvironment(t)
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		_, err := env.Eval(ctx, fmt.Sprintf("(%s %q)", command, filepath.ToSlash(path)))
		require.ErrorIs(t, err, context.Canceled)

		err = call(env, command, folder)
		require.ErrorContains(t, err, filepath.Base(folder))
	}
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, "old", string(content))
	entries, err := os.ReadDir(folder)
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}

func fixtureImage(tb testing.TB) (file, payload []byte) {
	tb.Helper()
	file, err := os.ReadFile("testdata/instances-v1.bin")
	require.NoError(tb, err)
	payload, _, err = envelope.Open("", "", file, envelope.Instances, 1)
	require.NoError(tb, err)
	return file, payload
}

func TestDamagedImageMakesNothing(t *testing.T) {
	file, payload := fixtureImage(t)
	damaged := [][]byte{envelope.Seal(envelope.Instances, 2, payload), envelope.Seal(envelope.Instances, 1, append(slices.Clone(payload), 0))}
	for i := range file {
		flipped := slices.Clone(file)
		flipped[i] ^= 0x10
		damaged = append(damaged, file[:i], flipped)
	}
	for i := range payload {
		damaged = append(damaged, envelope.Seal(envelope.Instances, 1, payload[:i]))
	}
	env, path := newEnvironment(t), filepath.Join(t.TempDir(), "image")
	for _, file := range damaged {
		require.NoError(t, os.WriteFile(path, file, 0o666))
		err := call(env, "bload-instances", path)
		require.ErrorContains(t, err, "[INSFILE2]", "%q", file)
		require.Empty(t, dump(env))
	}
}

// Whatever the reader accepts must also survive being saved again.
func FuzzImagePayload(f *testing.F) {
	_, payload := fixtureImage(f)
	f.Add(payload)
	f.Add([]byte("\x00\x00"))
	f.Add([]byte("\x01\x03\x04SITE\x01\x03\x05notes\x01\x00\x05\x01a\x07\x02\x0a\x06\x00"))
	path := filepath.Join(f.TempDir(), "image")
	f.Fuzz(func(t *testing.T, payload []byte) {
		require.NoError(t, os.WriteFile(path, envelope.Seal(envelope.Instances, 1, payload), 0o666))
		first, second := newEnvironment(t), newEnvironment(t)
		if err := call(first, "bload-instances", path); err != nil {
			require.ErrorAs(t, err, new(*clp.Error))
			return
		}
		require.NoError(t, call(first, "bsave-instances", path))
		require.NoError(t, call(second, "bload-instances", path))
		require.Equal(t, dump(first), dump(second))
	})
}
