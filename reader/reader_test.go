package reader_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/reader"
)

func readAll(text string, limits reader.Limits) (forms []reader.Node, fault *reader.Error) {
	for r := reader.New(source(text), limits); ; {
		form, err := r.Read()
		if err != nil {
			fault, _ = errors.AsType[*reader.Error](err)
			return forms, fault
		}
		forms = append(forms, form)
	}
}

func TestForms(t *testing.T) {
	r := reader.New(reader.NewSource("t.clp", "(a (b 1)\n ()) c", 10), reader.Limits{})
	list, err := r.Read()
	require.NoError(t, err)
	atom, err := r.Read()
	require.NoError(t, err)
	_, err = r.Read()
	require.ErrorIs(t, err, io.EOF)

	assert.Equal(t, "a", list.Head())
	require.Len(t, list.Args(), 2)
	assert.Equal(t, "(b 1)", list.Args()[0].Pos.Text())
	assert.Empty(t, list.Args()[1].Head())
	assert.Equal(t, "t.clp:11:4", list.Pos.Last().String())
	assert.True(t, atom.IsSymbol("c"))
}

func TestFaults(t *testing.T) {
	limits := reader.Limits{Nesting: 3, TokenLength: 5}
	for text, want := range map[string]struct {
		fault reader.Fault
		place string
	}{
		"(a (b)":             {reader.UnclosedList, "1:1"},
		"(a (b\n(c d)\n(e f": {reader.UnclosedList, "1:4"},
		`(a "b)`:             {reader.UnclosedString, "1:4"},
		`"b\`:                {reader.UnclosedString, "1:1"},
		"(a))":               {reader.UnopenedList, "1:4"},
		"(a \x7f)":           {reader.BadCharacter, "1:4"},
		"((())) (((())))":    {reader.TooDeep, "1:11"},
		"(abcde abcdef)":     {reader.TooLong, "1:8"},
	} {
		_, fault := readAll(text, limits)
		require.NotNil(t, fault, text)
		assert.Equal(t, want.fault, fault.Fault, text)
		assert.Equal(t, "t.clp:"+want.place, fault.Pos.String(), text)
	}
}

func TestDeepNestingNeedsNoStack(t *testing.T) {
	const depth = 100_000
	forms, fault := readAll(strings.Repeat("(", depth)+strings.Repeat(")", depth), reader.Limits{})
	assert.Nil(t, fault)
	assert.Len(t, forms, 1)
}

func TestResumeLosesOnlyTheFaultyForm(t *testing.T) {
	r := reader.New(source("(def a (x\n(other) \"(def no)\" ; (def no)\n(def b)"), reader.Limits{})
	form, err := r.Read()
	require.Error(t, err)
	r.Resume(form.Pos, func(symbol string) bool { return symbol == "def" })
	form, err = r.Read()
	require.NoError(t, err)
	assert.Equal(t, "(def b)", form.Pos.Text())
}

func TestRecycledMemoryHoldsTheNextForm(t *testing.T) {
	r := reader.New(source("(a (b c)) (d (e) f)"), reader.Limits{})
	_, err := r.Read()
	require.NoError(t, err)
	r.Recycle()
	form, err := r.Read()
	require.NoError(t, err)
	assert.Equal(t, "(d (e) f)", spell(form))
}

func TestProgress(t *testing.T) {
	type state struct {
		started, complete, inString bool
		depth                       int
	}
	var progress reader.Progress
	for _, step := range []struct {
		line string
		want state
	}{
		{" ; (", state{}},
		{`(a (b ")`, state{started: true, inString: true, depth: 2}},
		{"", state{started: true, inString: true, depth: 2}},
		{`; \" ends in \`, state{started: true, inString: true, depth: 2}},
		{`") ; )`, state{started: true, depth: 1}},
		{"))", state{started: true, complete: true}},
	} {
		progress.Add(step.line)
		assert.Equal(t, step.want, state{progress.Started(), progress.Complete(), progress.InString(), progress.Depth()}, step.line)
	}
}

// spell writes a form with one blank between its tokens.
func spell(node reader.Node) string {
	if node.Kind != reader.List {
		return node.Pos.Text()
	}
	words := make([]string, len(node.Items))
	for i, item := range node.Items {
		words[i] = spell(item)
	}
	return "(" + strings.Join(words, " ") + ")"
}

// checkPlaces asserts that nodes lie in order between two offsets.
func checkPlaces(t *testing.T, nodes []reader.Node, from, to int) {
	t.Helper()
	for _, node := range nodes {
		start, end := node.Pos.Span()
		require.True(t, from <= start && start < end && end <= to, "%d:%d is not within %d:%d", start, end, from, to)
		checkPlaces(t, node.Items, start+1, end-1)
		from = end
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		"(defrule r ?f <- (a ?x&~1|2.5e3 $?) => (f \"s\\\"\n\" [i] ?*g*)) ; c\r\n(b)",
		"(a (b\n(c)", "a))", "\"x\\", "\ufeff(a\u00a0“b”)", "(\x00\xff$?*)", "?1 $?\xc2", "((((((((((a))))))))))",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		limits := reader.Limits{Nesting: 8, TokenLength: 64}
		forms, fault := readAll(text, limits)
		checkPlaces(t, forms, 0, len(text))
		for _, form := range forms {
			again, fault := readAll(spell(form), limits)
			require.Nil(t, fault)
			require.Len(t, again, 1)
			require.Equal(t, form.Text, again[0].Text)
			require.Equal(t, spell(form), spell(again[0]), "layout must not matter")
		}

		var progress reader.Progress
		for line := range strings.SplitSeq(text, "\n") {
			progress.Add(line)
		}
		switch {
		case fault == nil:
			require.Equal(t, len(forms) > 0, progress.Complete())
		case fault.Fault == reader.UnclosedList, fault.Fault == reader.UnclosedString:
			require.False(t, progress.Complete())
		}

		r := reader.New(source(text), limits)
		for reads := 0; ; reads++ {
			require.LessOrEqual(t, reads, len(text), "resuming must make progress")
			form, err := r.Read()
			if errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				r.Resume(form.Pos, func(string) bool { return true })
			}
		}
	})
}
