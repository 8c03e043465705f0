package factfile_test

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"

	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/explain"
	"fuzzyclips/internal/lang/constraint"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/stored/envelope"
	"fuzzyclips/internal/stored/factfile"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/stream/router"
	"fuzzyclips/internal/transcript"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

func TestSessions(t *testing.T) { transcript.RunFiles(t) }

const templates = `
(deftemplate depth -1000 1000 ((shallow (0 1) (40 0)) (deep (s 20 900))))
(deftemplate probe (slot id) (multislot notes) (slot at (type FUZZY-VALUE depth)))`

// A bench is as much of an environment as saving and loading need.
type bench struct {
	*factlang.Language
	t require.TestingT
	m *eval.Machine
	// reported holds the identifiers of the errors and warnings so far.
	reported []string
}

func (b *bench) Diagnose(d *diag.Diagnostic) { b.reported = append(b.reported, d.ID) }

func (*bench) Announce(*construct.Header, construct.Construct) {}

func newBench(t require.TestingT, folder string) *bench {
	streams := router.New(router.Lines(strings.NewReader("")), io.Discard, io.Discard)
	b, recorder := &bench{t: t}, new(explain.Recorder)
	m := eval.NewMachine(streams, &disk.Disk{Allowed: true, Dir: folder}, eval.Limits(clp.DefaultLimits()), b, nil)
	rules := rule.NewEngine(m, nil, recorder)
	b.m, b.Language = m, factlang.Install(m, rules.Network, &constraint.Parser{Machine: m}, rules.Firing(), recorder)
	factfile.Install(m, b.Language)
	forms := reader.New(reader.NewSource("templates", templates, 1), reader.Limits{})
	for form, err := forms.Read(); err == nil; form, err = forms.Read() {
		install, err := b.Templates.Parse(&form)
		require.NoError(t, err)
		require.NoError(t, install())
	}
	return b
}

// call calls a command on a file.
func (b *bench) call(command, file string) value.Value {
	result, err := b.m.Functions.BuiltIn(command).Apply(b.m, reader.Pos{}, value.String(file))
	b.m.Report(err)
	return result
}

// dump returns each fact with all that there is to know of it. The names of
// fuzzy values are left out unless named is set.
func (b *bench) dump(named bool) []string {
	var lines []string
	for f := range b.Base.All() {
		line := fmt.Sprint(f.Template().Name, " ", f.Certainty())
		for _, v := range value.AppendFields(nil, f.Values()...) {
			switch set := v.Fuzzy(); {
			case set == nil:
				line += fmt.Sprintf(" %s:%q", v.Kind(), v.AppendExact(nil))
			case named:
				line += fmt.Sprint(" ", set.Name, set.Set)
			default:
				line += fmt.Sprint(" ", set.Set)
			}
		}
		lines = append(lines, line)
	}
	return lines
}

// The fixtures stand for files that users have saved, and must never be rewritten.
func TestFixturesStillLoad(t *testing.T) {
	want := []string{
		`site 0.125 SYMBOL:"north" STRING:"\"a \\\"b\\\" é\"" INSTANCE-NAME:"[rig]" INTEGER:"-7" FLOAT:"0.30000000000000004"`,
		`depth 0.5 not shallow[{0 0} {40 1}]`,
		`probe 1 INTEGER:"1" SYMBOL:"north" FLOAT:"1e999" ???[{-0.5 0} {100.125 0.123456}]`,
	}
	text, binary := newBench(t, "testdata"), newBench(t, "testdata")

	assert.Equal(t, value.True, text.call("load-facts", "facts-v1.fct"))
	assert.Equal(t, value.Int(4), binary.call("bload-facts", "facts-v1.bin"))

	assert.Equal(t, want, text.dump(true))
	assert.Equal(t, append(want, `link 1 FACT-ADDRESS:"<Fact-2>"`), binary.dump(true))
}

func fixtureImage(tb testing.TB) (file, payload []byte) {
	tb.Helper()
	file, err := os.ReadFile("testdata/facts-v1.bin")
	require.NoError(tb, err)
	payload, _, err = envelope.Open("", "", file, envelope.Facts, 1)
	require.NoError(tb, err)
	return file, payload
}

// loadImage loads a file into a new bench.
func loadImage(t *testing.T, folder string, file []byte) (b *bench, count int64) {
	t.Helper()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "image"), file, 0o666))
	b = newBench(t, folder)
	return b, b.call("bload-facts", "image").Int()
}

func TestDamagedImageAssertsNothing(t *testing.T) {
	file, payload := fixtureImage(t)
	damaged := [][]byte{envelope.Seal(envelope.Facts, 2, payload), envelope.Seal(envelope.Instances, 1, payload)}
	for i := range file {
		flipped := []byte(string(file))
		flipped[i] ^= 0x10
		damaged = append(damaged, file[:i], flipped)
	}
	for i := range payload {
		damaged = append(damaged, envelope.Seal(envelope.Facts, 1, payload[:i]))
	}
	folder := t.TempDir()
	for _, file := range damaged {
		b, count := loadImage(t, folder, file)
		require.Equal(t, int64(-1), count)
		require.Equal(t, []string{"FUZZYFACTS3"}, b.reported, "%q", file)
		require.Zero(t, b.Base.Len())
	}
}

func FuzzImagePayload(f *testing.F) {
	_, payload := fixtureImage(f)
	f.Add(payload)
	f.Add([]byte("\x00\x00"))
	f.Add([]byte("\x01\x03\x01a\x00\x01\x03\x07implied\x01\x00\x3f\xf0\x00\x00\x00\x00\x00\x00\x07\x02\x0a\x09\x00"))
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, payload []byte) {
		b, count := loadImage(t, folder, envelope.Seal(envelope.Facts, 1, payload))
		if count < 0 {
			require.NotEmpty(t, b.reported)
			require.Zero(t, b.Base.Len())
			return
		}
		require.LessOrEqual(t, int64(b.Base.Len()), count)
		require.Equal(t, value.Int(b.Base.Len()), b.call("bsave-facts", os.DevNull))
		require.Equal(t, value.True, b.call("save-facts", os.DevNull))
	})
}

func TestTextSurvivesADeclaredEncoding(t *testing.T) {
	folder := t.TempDir()
	saver, loader := newBench(t, folder), newBench(t, folder)
	saver.m.Disk.Encoding, loader.m.Disk.Encoding = charmap.ISO8859_1, charmap.ISO8859_1
	saver.add("city", 1, value.String("Zürich"))

	saver.call("save-facts", "cities")
	loader.call("load-facts", "cities")

	assert.Equal(t, saver.dump(true), loader.dump(true))
}

func BenchmarkLoadText(b *testing.B) {
	folder := b.TempDir()
	var text strings.Builder
	for i := range 10_000 {
		fmt.Fprintf(&text, "(reading %d kind-%d \"ok\" %d.5)\n", i, i%50, i%100)
	}
	require.NoError(b, os.WriteFile(filepath.Join(folder, "readings"), []byte(text.String()), 0o666))
	for b.Loop() {
		require.Equal(b, value.True, newBench(b, folder).call("load-facts", "readings"))
	}
}
