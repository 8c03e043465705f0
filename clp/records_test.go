package clp

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// These tests hold the record of each built-in to what its example really does.

func TestEveryBuiltInStatesItsEffects(t *testing.T) {
	for _, dialect := range []Dialect{Dialect631, Dialect64} {
		for _, f := range New(WithDialect(dialect)).m.Functions.BuiltIns() {
			assert.NotZero(t, f.Effects, f.Name)
			if f.Effects.Has(eval.Pure) {
				assert.Equal(t, eval.Pure, f.Effects, "%s: Pure stands alone", f.Name)
			}
		}
	}
}

func TestExamplesHaveNoEffectButThoseStated(t *testing.T) {
	var seen eval.Effects
	env, start := New(), stateAfter(t, nil)
	for _, f := range env.m.Functions.BuiltIns() {
		t.Run(f.Name, func(t *testing.T) {
			commands := formsOf(t, f.Example)
			before := start
			for i := range commands {
				after := stateAfter(t, commands[:i+1])
				observed := before.effectsUpTo(after)
				stated := statedEffects(env, &commands[i])
				if stated != 0 && !stated.Has(eval.Calls|eval.Evaluates) {
					seen |= observed
					if stated.Has(eval.Runs) {
						observed &= eval.Runs // The rest is the work of the rules.
					}
					assert.Zero(t, observed&^stated, "%s does more than is stated", commands[i].Pos.Text())
				}
				before = after
			}
		})
	}
	observable := eval.Changes | eval.Lasts | eval.Defines | eval.Deletes | eval.Runs | eval.Prints | eval.External
	assert.Equal(t, observable, seen, "each effect that this test watches for has shown")
}

func TestNoResultOfAPureCallDependsOnTheState(t *testing.T) {
	fresh := New()
	for _, f := range fresh.m.Functions.BuiltIns() {
		commands := formsOf(t, f.Example)
		last := &commands[len(commands)-1]
		if f.Effects != eval.Pure || statedEffects(fresh, last) != eval.Pure {
			continue
		}
		env := New()
		for _, command := range commands[:len(commands)-1] {
			require.NoError(t, env.Execute(t.Context(), reader.NewSource("example", command.Pos.Text(), 1)))
		}
		first, err := env.Eval(t.Context(), last.Pos.Text())
		require.NoError(t, err, f.Name)
		_, err = env.Eval(t.Context(), "(reset) (assert (a 1)) (seed 7) (gensym) (set-strategy lex)")
		require.NoError(t, err)
		second, err := env.Eval(t.Context(), last.Pos.Text())
		require.NoError(t, err, f.Name)
		assert.Equal(t, first.String(), second.String(), f.Name)
	}
}

// Each name and word in an example is misspelt in turn.
func TestAMisspeltNameIsAMistakeJustWhereTheRecordSaysSo(t *testing.T) {
	tried := 0
	for _, f := range New().m.Functions.BuiltIns() {
		commands := formsOf(t, f.Example)
		at := slices.IndexFunc(commands, func(command reader.Node) bool { return command.Head() == f.Name })
		if at < 0 {
			continue
		}
		args := commands[at].Args()
		for i := range args {
			p, known := f.ParamOf(args, i)
			isName := args[i].Kind == reader.Symbol || args[i].Kind == reader.String
			if !known || !isName || p.Names == 0 && !p.IsClosed() {
				continue
			}
			tried++
			call := withArgument(&commands[at], i, "nonesuch")
			t.Run(call, func(t *testing.T) {
				reported := errorsOf(t, commands[:at], call)
				assert.Equal(t, p.MayBeMissing, reported == nil, "%v", reported)
			})
			for _, word := range p.Words() {
				assert.Empty(t, errorsOf(t, commands[:at], withArgument(&commands[at], i, word)), "%s %s", f.Name, word)
			}
		}
	}
	assert.Greater(t, tried, 150)
}

// A parameter that is called what a construct is called, but names nothing, has been forgotten.
func TestParametersSayWhatTheyName(t *testing.T) {
	telling := []string{"rule", "template", "module", "class", "slot", "function", "file", "router", "fact", "message"}
	for _, f := range New().m.Functions.BuiltIns() {
		for _, p := range f.Params {
			if slices.Contains(telling, p.Name) {
				assert.NotZero(t, p.Names, "%s of %s", p.Name, f.Name)
			}
		}
	}
}

func TestEachItemIsWatchedForTheConstructsThatItsRecordNames(t *testing.T) {
	env := New()
	require.NoError(t, env.Build(t.Context(), `
		(deftemplate a-deftemplate) (defrule a-defrule =>) (defglobal ?*a-defglobal* = 1)
		(deffunction a-deffunction ()) (defmethod a-defgeneric ()) (defclass a-defclass (is-a USER))`))
	watch := env.m.Functions.BuiltIn("watch")
	for _, item := range env.m.Watches {
		p, _ := watch.ParamOf(formsOf(t, item.Name+" name"), 1)
		require.Equal(t, item.Targets != nil, p.Names != 0, item.Name)
		for _, keyword := range watch.Params[1].Names.Keywords() {
			_, err := env.Eval(t.Context(), fmt.Sprintf("(watch %s a-%s)", item.Name, keyword))
			assert.Equal(t, p.Names == eval.NameOf(keyword), err == nil, "%s %s", item.Name, keyword)
		}
	}
}

func TestResultsHaveTheStatedTypes(t *testing.T) {
	for _, f := range New().m.Functions.BuiltIns() {
		t.Chdir(t.TempDir())
		env := New(AllowFiles(), WithDiagnostics(func(*Error) {}))
		for _, command := range formsOf(t, f.Example) {
			if command.Head() != f.Name {
				require.NoError(t, env.Execute(t.Context(), reader.NewSource("example", command.Pos.Text(), 1)))
				continue
			}
			result, err := env.Eval(t.Context(), command.Pos.Text())
			require.NoError(t, err, f.Name)
			assert.NotZero(t, value.Kind(result.Kind()).Types()&f.Result, "%s gives %s", f.Name, result)
		}
		require.NoError(t, env.Close())
	}
}

func TestSomeCallsHaveFewerEffectsThanTheirFunction(t *testing.T) {
	for call, want := range map[string]eval.Effects{
		"(bind ?x 1)":                   eval.Pure,
		"(bind ?*x* 1)":                 eval.Changes,
		"(bind ?self:x 1)":              eval.Changes,
		`(format nil "a")`:              eval.Pure,
		`(format ?to "a")`:              eval.Prints,
		"(make-instance a of A)":        eval.Changes | eval.Calls,
		"(make-instance of A)":          eval.Changes | eval.Calls | eval.Lasts,
		"(duplicate-instance [a] to b)": eval.Changes | eval.Calls,
		"(duplicate-instance [a])":      eval.Changes | eval.Calls | eval.Lasts,
	} {
		assert.Equal(t, want, statedEffects(New(), &formsOf(t, call)[0]), call)
	}
}

func formsOf(t *testing.T, text string) (forms []reader.Node) {
	t.Helper()
	r := reader.New(reader.NewSource("example", text, 1), reader.Limits{})
	for {
		form, err := r.Read()
		if err != nil {
			require.ErrorIs(t, err, io.EOF)
			return forms
		}
		forms = append(forms, form)
	}
}

func withArgument(call *reader.Node, i int, word string) string {
	var parts []string
	for _, item := range call.Items {
		parts = append(parts, item.Pos.Text())
	}
	parts[1+i] = word
	return "(" + strings.Join(parts, " ") + ")"
}

// errorsOf returns the errors of a call that follows some commands.
func errorsOf(t *testing.T, commands []reader.Node, call string) (reported []string) {
	t.Helper()
	t.Chdir(t.TempDir())
	env := New(AllowFiles(), WithDiagnostics(func(d *Error) {
		if !d.Warning {
			reported = append(reported, d.Message)
		}
	}))
	for _, command := range commands {
		require.NoError(t, env.Execute(t.Context(), reader.NewSource("example", command.Pos.Text(), 1)))
	}
	require.NoError(t, env.Execute(t.Context(), reader.NewSource("example", call, 1)))
	require.NoError(t, env.Close())
	return reported
}

// statedEffects returns those of all the calls in a command, or 0 for a construct.
func statedEffects(env *Environment, form *reader.Node) (effects eval.Effects) {
	if env.m.Modules.KindOf(form.Head()) != nil {
		return 0
	}
	if f := env.m.Functions.BuiltIn(form.Head()); f != nil {
		effects = f.EffectsOf(form.Args())
	}
	for i := range form.Items {
		effects |= statedEffects(env, &form.Items[i])
	}
	return effects
}

// A state is what can be seen of an environment.
type state struct {
	// memory is what a reset restores, and lasting what shows even after one.
	memory, lasting string
	constructs      []string
	printed, files  string
	firings         int
}

func (s state) effectsUpTo(next state) (effects eval.Effects) {
	lacks := func(all, some []string) bool {
		return slices.ContainsFunc(some, func(one string) bool { return !slices.Contains(all, one) })
	}
	for effect, showed := range map[eval.Effects]bool{
		eval.Changes:  s.memory != next.memory,
		eval.Lasts:    s.lasting != next.lasting,
		eval.Defines:  lacks(s.constructs, next.constructs),
		eval.Deletes:  lacks(next.constructs, s.constructs),
		eval.Runs:     s.firings != next.firings,
		eval.Prints:   s.printed != next.printed,
		eval.External: s.files != next.files,
	} {
		if showed {
			effects |= effect
		}
	}
	return effects
}

// stateAfter runs commands in a new environment and an empty folder.
func stateAfter(t *testing.T, commands []reader.Node) (s state) {
	t.Helper()
	t.Chdir(t.TempDir())
	var out strings.Builder
	env := New(AllowFiles(), WithOutput(&out), WithDiagnostics(func(*Error) {}))
	env.OnFiring(0, func(Firing) error {
		s.firings++
		return nil
	})
	run := func(text string) string {
		out.Reset()
		require.NoError(t, env.BatchQuietly(t.Context(), reader.NewSource("example", text, 1)))
		return out.String()
	}
	for _, command := range commands {
		printed := run(command.Pos.Text())
		if env.m.Modules.KindOf(command.Head()) == nil && !env.m.Watches.Find("facts").On {
			s.printed += printed
		}
	}
	run("(flush)")
	s.files = filesHere(t)
	s.constructs = writtenConstructs(env)
	s.memory = run(`(facts *) (list-focus-stack) (println (get-current-module))
		(do-for-all-instances ((?i USER)) TRUE (send ?i print))`)
	s.lasting = run("(list-watch-items) (unwatch all) (reset) (println (random) (gensym) (close))") + fmt.Sprint(env.Hedges())
	for _, f := range env.m.Functions.BuiltIns() {
		if name, isSetter := strings.CutPrefix(f.Name, "set-"); isSetter && env.m.Functions.BuiltIn("get-"+name) != nil {
			s.lasting += run("(println (get-" + name + "))")
		}
	}
	require.NoError(t, env.Close())
	return s
}

// writtenConstructs leaves out the templates that ordered facts imply.
func writtenConstructs(env *Environment) (texts []string) {
	for _, kind := range env.m.Modules.Kinds() {
		for _, c := range kind.All() {
			texts = append(texts, c.Head().Text)
		}
		if kind.Members != nil {
			for _, member := range kind.Members() {
				texts = append(texts, member.Header.Text)
			}
		}
	}
	return slices.DeleteFunc(texts, func(text string) bool { return text == "" })
}

func filesHere(t *testing.T) (listing string) {
	t.Helper()
	names, err := fs.Glob(os.DirFS("."), "*")
	require.NoError(t, err)
	return strings.Join(names, " ")
}
