package viewer_test

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/workbench/shape"
	"fuzzyclips/internal/app/workbench/viewer"
)

const inputs = `
(deftemplate heat 0 40 C ((cold (0 1) (10 0)) (mild (10 0) (20 1) (30 0)) (hot (20 0) (40 1))))
(deftemplate damp 0 100 ((low (0 1) (100 0)) (high (50 0) (100 1))))`

const mamdani = inputs + `
(deftemplate fan 0 10 ((slow (0 1) (5 0)) (fast (5 0) (10 1))))
(defrule gentle (heat mild) => (assert (fan slow)))
(defrule brisk (declare (CF 0.9)) (heat hot) (damp high) => (assert (fan fast)))`

const sugeno = inputs + `
(deftemplate fan 0 10 (declare (default 1)) ((idle (constant 2)) (more (linear 0.5 heat))))
(defrule gentle (declare (weight 0.5)) (heat mild) => (assert (fan idle)))
(defrule brisk (fuzzy-or (heat hot) (damp high)) => (assert (fan more)))`

func environment(tb testing.TB, program string) *clp.Environment {
	tb.Helper()
	env := clp.New()
	_, err := env.Eval(tb.Context(), program)
	require.NoError(tb, err)
	return env
}

func open(tb testing.TB, program string, scope viewer.Scope) *viewer.Viewer {
	tb.Helper()
	v, err := viewer.New(tb.Context(), environment(tb, program), scope)
	require.NoError(tb, err)
	return v
}

// settings reads "heat=28, cough=yes CF 0.5".
func settings(text string) viewer.Settings {
	all := make(viewer.Settings)
	for pair := range strings.SplitSeq(text, ", ") {
		name, value, _ := strings.Cut(pair, "=")
		setting := viewer.Setting{Given: true, Value: value, Certainty: 1}
		if value, factor, stated := strings.Cut(value, " CF "); stated {
			setting.Value = value
			setting.Certainty, _ = strconv.ParseFloat(factor, 64)
		}
		all[name] = setting
	}
	return all
}

func look(t *testing.T, v *viewer.Viewer, text string) viewer.View {
	t.Helper()
	view, err := v.View(t.Context(), viewer.Request{Settings: settings(text), Rows: 30, FoldedRows: 30})
	require.NoError(t, err)
	_, err = json.Marshal(view)
	require.NoError(t, err)
	return view
}

// sketch puts rows into a line each.
func sketch(rows []viewer.Row) (lines []string) {
	for _, row := range rows {
		line := row.Rule + ":"
		for _, test := range row.Tests {
			line += fmt.Sprintf(" %s %s %.2f", test.Variable, test.Name, test.Degree)
		}
		line += strings.Join(append([]string{""}, row.Others...), " ") + " =>"
		for _, c := range row.Conclusions {
			line += " " + c.Variable + " " + c.Name
		}
		if row.Strength != nil {
			line += fmt.Sprintf(" at %.2f", *row.Strength)
		}
		for _, fact := range row.Facts {
			line += fmt.Sprintf(" %s %.2f", fact.Text, fact.Certainty)
		}
		lines = append(lines, line)
	}
	return lines
}

func TestNumbersAreThoseOfInfer(t *testing.T) {
	for name, program := range map[string]string{
		"Mamdani":  mamdani,
		"Sugeno":   sugeno,
		"settings": mamdani + "(set-fuzzy-inference-type max-prod) (set-fuzzy-t-norm product) (set-alpha-value 0.15)",
		"modules": "(defmodule MAIN (export ?ALL))" + mamdani +
			"(defrule go => (focus B)) (defmodule B (import MAIN ?ALL)) (defrule b =>)",
	} {
		v, env := open(t, program, viewer.Automatic), environment(t, program)
		for heat := 0; heat <= 40; heat += 3 {
			for damp := 0; damp <= 100; damp += 20 {
				answers, err := env.Infer(t.Context(), clp.Input("heat", heat).WithCertainty(0.7), clp.Input("damp", damp))
				require.NoError(t, err)
				result := look(t, v, fmt.Sprintf("heat=%d CF 0.7, damp=%d", heat, damp)).Results[0]
				if want := answers[0]; want.Certainty == 0 {
					require.Nil(t, result.Number, name)
				} else {
					require.NotNil(t, result.Number, name)
					require.InDelta(t, want.Crisp, *result.Number, 1e-12, name)
					require.InDelta(t, want.Certainty, result.Certainty, 0, name)
				}
			}
		}
	}
}

func TestRowsOfMamdaniRules(t *testing.T) {
	v := open(t, mamdani, viewer.Automatic)
	view := look(t, v, "heat=28, damp=75")
	assert.Equal(t, []string{
		"gentle: heat mild 0.20 => fan slow at 0.20",
		"brisk: heat hot 0.40 damp high 0.50 => fan fast at 0.40",
	}, sketch(view.Rows))
	brisk := view.Rows[1]
	assert.Equal(t, "min(0.40, 0.50)", brisk.Formula)
	assert.Equal(t, []string{"CF 0.9 = rule 0.9 * facts min(1, 1)"}, brisk.Certainties)
	assert.Equal(t, shape.Outline{{0, 0}, {20, 0}, {28, 0.4}, {40, 0.4}}, brisk.Tests[0].Filled)
	assert.Equal(t, shape.Outline{{0, 0}, {5, 0}, {7, 0.4}, {10, 0.4}}, brisk.Conclusions[0].Filled)
	assert.InDeltaSlice(t, []float64{0, 0.2, 0.4}, view.Readings["heat"].Degrees, 1e-12)

	view = look(t, v, "heat=very mild, damp=10")
	assert.Equal(t, []string{"gentle: heat mild 1.00 => fan slow at 1.00"}, sketch(view.Rows))
	assert.Nil(t, view.Readings["heat"].Number)
	assert.NotEmpty(t, view.Readings["heat"].Outline)
	assert.Equal(t, []string{"brisk: heat hot 0.25 damp high 0.00 => fan fast"}, sketch(view.Folded))
}

func TestRowsOfSugenoRules(t *testing.T) {
	view := look(t, open(t, sugeno, viewer.Automatic), "heat=28, damp=75")
	assert.Equal(t, []string{
		"gentle: heat mild 0.20 => fan idle at 0.10",
		"brisk: heat hot 0.40 damp high 0.50 => fan more at 0.50",
	}, sketch(view.Rows))
	assert.Equal(t, "0.50 × 0.20", view.Rows[0].Formula)
	assert.Equal(t, "max(0.40, 0.50)", view.Rows[1].Formula)
	assert.Equal(t, "heat is hot OR damp is high", view.Rows[1].Sentence)
	assert.InDelta(t, 14, *view.Rows[1].Conclusions[0].Number, 0)
	assert.Equal(t, "(0.50 × 14 + 0.10 × 2) / (0.50 + 0.10)", view.Results[0].Working)
	assert.Greater(t, view.Results[0].Range.To, 14.0)
}

func TestAFormulaThatWouldBeWrongIsLeftOut(t *testing.T) {
	v := open(t, mamdani+"(defrule choose (declare (salience 1)) => (set-fuzzy-t-norm product))", viewer.Whole)
	view := look(t, v, "heat=32, damp=75")
	assert.Equal(t, []string{"brisk: heat hot 0.60 damp high 0.50 => fan fast at 0.30"}, sketch(view.Rows))
	assert.Empty(t, view.Rows[0].Formula)
	assert.Equal(t, 1, view.Traceless)
}

func TestEachChoiceOfAnOrHasItsOwnRow(t *testing.T) {
	view := look(t, open(t, inputs+`
		(defrule warn (declare (CF 0.5)) (or (heat hot) (heat mild)) (window open) => (assert (draught)))`, viewer.Whole),
		"heat=28, window=open CF 0.2")
	assert.ElementsMatch(t, []string{
		"warn: heat hot 0.40 (window open) => (draught) 0.10",
		"warn: heat mild 0.20 (window open) => (draught) 0.07",
	}, sketch(view.Rows))
	assert.Equal(t, 1, view.RulesFired)
	assert.Equal(t, "(draught)", view.Findings[0].Facts[0].Text)
}

func TestConclusionsCanBeChained(t *testing.T) {
	v := open(t, mamdani+`
		(deftemplate noise 0 1 ((loud (0 0) (1 1))))
		(defrule hum (declare (salience -1)) (fan fast) => (assert (noise loud)))`, viewer.Automatic)
	assert.Equal(t, []string{"heat", "damp", "fan"}, v.Model().Tested)
	assert.Equal(t, []string{"fan", "noise"}, v.Model().Concluded)
	assert.Contains(t, sketch(look(t, v, "heat=28, damp=75").Rows), "hum: fan fast 0.40 => noise loud at 0.40")
}

func TestAnInputIsDrawnHoweverTheRulesUseIt(t *testing.T) {
	for _, rule := range []string{
		"(defrule tidy (declare (salience -1)) ?f <- (damp ?) => (retract ?f))",
		"(defrule brisk (exists (damp high)) => (assert (fan fast)))",
		"(defrule brisk (not (damp high)) => (assert (fan fast)))",
	} {
		view := look(t, open(t, mamdani+rule, viewer.Whole), "heat=28, damp=75")
		assert.InDeltaSlice(t, []float64{0.25, 0.5}, view.Readings["damp"].Degrees, 1e-12, rule)
	}

	tidy := open(t, mamdani+"(defrule tidy (declare (salience -1)) ?f <- (heat ?) => (retract ?f))", viewer.Whole)
	silent := look(t, tidy, "heat=28, damp=10").Folded[:1]
	assert.Equal(t, []string{"brisk: heat hot 0.40 damp high 0.00 => fan fast"}, sketch(silent))
}

func TestSlotsAreInputsAndOutputs(t *testing.T) {
	v := open(t, inputs+`
		(deftemplate room (slot air (type FUZZY-VALUE heat)) (slot people (type INTEGER) (range 0 9))
			(slot use (allowed-symbols work rest)))
		(deftemplate advice (slot what) (slot level (type FUZZY-VALUE damp)))
		(defrule r (room (air hot) (people ?n&:(> ?n 2)) (use work)) => (assert (advice (what dry) (level low))))`, viewer.Automatic)
	in := v.Model().Inputs
	assert.Equal(t, &shape.Range{To: 40}, in[0].Range)
	assert.True(t, in[1].Whole)
	assert.Equal(t, []string{"work", "rest"}, in[2].Choices)

	view := look(t, v, "room.air=30, room.people=3, room.use=work")
	assert.Contains(t, sketch(view.Rows)[0], "room.air hot 0.50")
	assert.Contains(t, sketch(view.Rows)[0], "=> advice.level low at 0.50")
	assert.NotNil(t, view.Results[0].Number)

	view = look(t, v, "room.air=30, room.people=1, room.use=work")
	assert.Contains(t, view.Folded[0].Obstacle, "(> ?n 2) is false")
}

func TestASlotWithoutADefaultIsAnInputEvenIfNoRuleTestsIt(t *testing.T) {
	v := open(t, inputs+`
		(deftemplate room (slot air (type FUZZY-VALUE heat)) (slot id (default ?NONE)) (slot floor))
		(defrule r (room (air hot)) => (assert (warm)))`, viewer.Automatic)
	require.Len(t, v.Model().Inputs, 2)
	assert.Equal(t, 1, look(t, v, "room.air=30, room.id=7").RulesFired)
}

func TestNoConclusionHasAReasonAndNoNumber(t *testing.T) {
	for _, program := range []string{mamdani, sugeno} {
		view := look(t, open(t, program, viewer.Automatic), "heat=5")
		assert.Empty(t, view.Rows)
		assert.Equal(t, 2, view.Silent)
		assert.Equal(t, []string{"damp"}, view.Missing)
		assert.Nil(t, view.Results[0].Number)
		assert.Contains(t, fmt.Sprint(view.Results[0].Why), "it is mild to degree 0")
		assert.Equal(t, program == sugeno, strings.Contains(fmt.Sprint(view.Results[0].Why), "the default of fan"))
	}
}

func TestAnEmptyConclusionIsNoNumber(t *testing.T) {
	view := look(t, open(t, mamdani+"(set-fuzzy-t-norm lukasiewicz)", viewer.Automatic), "heat=30, damp=60")
	assert.Equal(t, []string{"brisk: heat hot 0.50 damp high 0.20 => fan fast at 0.00"}, sketch(view.Rows))
	assert.Nil(t, view.Results[0].Number)
	assert.Contains(t, view.Results[0].Why[0].Text, "0 everywhere")
}

func TestBadInputsAreNamed(t *testing.T) {
	v := open(t, mamdani, viewer.Automatic)
	for text, want := range map[string]string{
		"heat=99":      "outside",
		"heat=hott":    "hot",
		"heat=2,5":     "neither a number nor a term",
		"heat=":        "heat needs a value",
		"heat=(exit)":  "neither a number nor a term",
		"heat=20 CF 2": "certainty",
		"heat=1e999":   "heat",
	} {
		view := look(t, v, text)
		assert.Contains(t, view.Fault, want, text)
		assert.Empty(t, view.Results, text)
	}
}

func TestProgramsThatInferCannotDriveLendTheirFuzzyRules(t *testing.T) {
	for rule, reason := range map[string]string{
		"(defrule other => (fuzzify heat 3) (fuzzify damp 3))":                  "supplies its own inputs",
		"(defrule other => (while (not (numberp (read)))))":                     "asks questions",
		"(defrule other (declare (salience -1)) ?f <- (fan ?) => (retract ?f))": "retracts its conclusions",
		`(defrule other => (open "log.txt" log "w"))`:                           "uses files or system",
		`(defrule other => (system "echo"))`:                                    "uses files or system",
	} {
		v := open(t, mamdani+rule, viewer.Automatic)
		assert.Contains(t, v.Model().Reason, reason)
		assert.Equal(t, []string{"other"}, v.Model().SetAside)
		assert.InDelta(t, 5.90667, *look(t, v, "heat=28, damp=75").Results[0].Number, 1e-5)
	}
	whole := open(t, mamdani+"(defrule other => (read))", viewer.Whole)
	assert.Contains(t, look(t, whole, "heat=28").Fault, "only the console can answer")
}

func TestFuzzyRulesAloneKeepTheSettingsThatTheOthersMake(t *testing.T) {
	v := open(t, mamdani+"(defrule start => (set-fuzzy-t-norm product) (read))", viewer.Automatic)
	assert.Equal(t, "0.60 × 0.50", look(t, v, "heat=32, damp=75").Rows[0].Formula)
}

func TestFuzzyRulesAloneGetTheFocus(t *testing.T) {
	v := open(t, "(defmodule MAIN (export ?ALL))"+inputs+`
		(defrule start => (fuzzify heat 3) (focus FUZZY))
		(defmodule FUZZY (import MAIN ?ALL))
		(deftemplate fan 0 10 ((slow (0 1) (6 0))))
		(defrule gentle (heat mild) => (assert (fan slow)))`, viewer.Automatic)
	view := look(t, v, "heat=20")
	assert.Equal(t, []string{"FUZZY::gentle: heat mild 1.00 => FUZZY::fan slow at 1.00"}, sketch(view.Rows))
	assert.InDelta(t, 2, *view.Results[0].Number, 1e-12)
}

func TestAnInputTakesThePlaceOfADeffacts(t *testing.T) {
	v := open(t, mamdani+"(deffacts today (heat hot) (damp high))", viewer.Automatic)
	assert.Len(t, v.Model().Inputs, 2)
	assert.Equal(t, []string{"gentle: heat mild 0.50 => fan slow at 0.50"}, sketch(look(t, v, "heat=15").Rows))
}

func TestCrispInputsOfferWhatTheRulesAskOfThem(t *testing.T) {
	v := open(t, `
		(defrule a (age ?a&:(< 18 ?a 66)) (has fever) (has cough) (smoke) (note ?) => (assert (ill)))`, viewer.Automatic)
	in := v.Model().Inputs
	assert.Equal(t, &shape.Range{To: 90}, in[0].Range)
	assert.Equal(t, []string{"fever", "cough"}, in[1].Choices)
	assert.Equal(t, viewer.Setting{Given: true, Certainty: 1}, in[2].First)
	assert.False(t, in[3].First.Given)

	given := settings("age=30 CF 0.4, smoke=, note=a b")
	for text, facts := range map[string]int{"fever": 0, "fever, cough": 1} {
		given["has"] = viewer.Setting{Given: true, Value: text, Certainty: 1}
		given["note"] = viewer.Setting{Given: true, Value: `"a, b"`, Certainty: 1}
		view, err := v.View(t.Context(), viewer.Request{Settings: given})
		require.NoError(t, err)
		assert.Equal(t, facts, view.Findings[0].Count, text)
	}
}

func TestACrispInputGetsTheRangeOfWhatItFeeds(t *testing.T) {
	v := open(t, mamdani+`
		(deftemplate sensors (slot a) (slot b) (slot c))
		(defrule measure (sensors (a ?a) (b ?b) (c ?c)) => (fuzzify damp ?a 2) (fuzzify heat ?c))`, viewer.Automatic)
	model := v.Model()
	assert.Equal(t, viewer.Whole, model.Scope)
	var feeds []string
	for _, in := range model.Inputs {
		feeds = append(feeds, in.Variable)
	}
	assert.Equal(t, []string{"damp", "", "heat"}, feeds)
	assert.Equal(t, &shape.Range{To: 40}, model.Inputs[2].Range)
	assert.NotNil(t, look(t, v, "sensors.a=75, sensors.c=28").Results[0].Number)
}

func TestTheAnswersOfAConsultationBecomeInputs(t *testing.T) {
	v := open(t, `
		(deffunction ask () (read))
		(defrule ask-fever => (assert (fever (ask))))
		(defrule flu (declare (CF 0.8)) (fever yes) => (assert (diagnosis flu)))`, viewer.Automatic)
	assert.Equal(t, []string{"ask-fever"}, v.Model().SetAside)
	assert.Equal(t, []viewer.Fact{{Text: "(diagnosis flu)", Certainty: 0.4}}, look(t, v, "fever=yes CF 0.5").Findings[0].Facts)
}

// grid returns a controller with a rule for each pair of terms of x and y.
func grid(terms int, term string) string {
	var program strings.Builder
	for _, name := range []string{"x", "y", "z"} {
		fmt.Fprintf(&program, "(deftemplate %s -1 %d (", name, terms)
		for i := range terms {
			fmt.Fprintf(&program, "(t%d ("+term+"))", i, i-1, i, i+1)
		}
		program.WriteString("))")
	}
	for i := range terms * terms {
		x, y := i/terms, i%terms
		fmt.Fprintf(&program, "(defrule r%d (x t%d) (y t%d) => (assert (z t%d)))", i, x, y, (x+y)/2)
	}
	return program.String()
}

const (
	triangles = "triangle %d %d %d"
	bells     = "gauss-curve %[3]d 1"
)

func TestFaintAndSilentRulesFoldAway(t *testing.T) {
	view := look(t, open(t, grid(32, triangles), viewer.Automatic), "x=3.3, y=7.6")
	assert.Equal(t, []int{4, 0, 1020, 30}, []int{view.Active, view.Faint, view.Silent, len(view.Folded)})

	view = look(t, open(t, grid(12, bells), viewer.Automatic), "x=5.3, y=6.6")
	assert.Equal(t, 144, view.Active+view.Faint)
	assert.Greater(t, view.Active, 30)
	assert.Len(t, view.Rows, 30)
	assert.Contains(t, sketch(view.Rows), "r67: x t5 0.96 y t7 0.92 => z t6 at 0.92")
}

// BenchmarkSlider is the server's work for one move of a slider.
func BenchmarkSlider(b *testing.B) {
	for name, program := range map[string]string{
		"49 triangles": grid(7, triangles), "49 bells": grid(7, bells),
		"1024 triangles": grid(32, triangles), "1024 bells": grid(32, bells),
	} {
		b.Run(name, func(b *testing.B) {
			v := open(b, program, viewer.Automatic)
			for i := 0; b.Loop(); i++ {
				request := viewer.Request{Settings: settings(fmt.Sprintf("x=%g, y=2.6", float64(i%600)/100)), Rows: 30}
				view, err := v.View(b.Context(), request)
				require.NoError(b, err)
				require.NotNil(b, view.Results[0].Number)
				_, err = json.Marshal(view)
				require.NoError(b, err)
			}
		})
	}
}
