package suite

import (
	"context"
	"encoding/xml"
	"os"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/table"
	"fuzzyclips/internal/app/table/heading"
)

const kilnRules = `(deftemplate heat 0 100 C ((low (0 1) (50 0)) (high (50 0) (100 1))))
(deftemplate gas 0 10 l ((little (0 0) (2 1) (4 0)) (much (6 0) (8 1) (10 0))))
(defrule stoke (declare (CF 0.9)) (heat low) => (assert (gas much)))
(defrule damp (heat high) => (assert (gas little)))`

const potRules = `(defrule crack (declare (CF 0.6)) (clay wet) => (assert (flaw cracks)))
(defrule bubble (declare (CF 0.6)) (glaze thick) => (assert (flaw bubbles)))
(defrule tell (flaw ?f) => (printout t "Expect " ?f crlf))`

func newEnvironment(options ...clp.Option) *clp.Environment {
	return clp.New(append(options, clp.AllowFiles())...)
}

type result struct {
	passed bool
	// report holds the messages too.
	report string
}

// write puts files, given as names and texts in turn, in a new working folder.
func write(t *testing.T, files ...string) (paths []string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for i := 0; i < len(files); i += 2 {
		paths = append(paths, files[i])
		require.NoError(t, os.WriteFile(files[i], []byte(files[i+1]), 0o600))
	}
	return paths
}

// try writes files and tests them.
func try(t *testing.T, adjust func(*Options), files ...string) result {
	t.Helper()
	return tryPaths(t, adjust, write(t, files...)...)
}

func tryPaths(t *testing.T, adjust func(*Options), paths ...string) result {
	t.Helper()
	rules, cases, err := Sort(paths)
	require.NoError(t, err)
	var report strings.Builder
	options := Options{
		Table:     table.Options{New: newEnvironment, Workers: 2, Messages: &report},
		RulePaths: rules, Tolerance: 1e-6, CertaintyTolerance: 0.005, Out: &report,
	}
	if adjust != nil {
		adjust(&options)
	}
	passed, err := Run(t.Context(), options, cases)
	require.NoError(t, err)
	return result{passed, report.String()}
}

// A verdict is a file of cases, and a part of what is said about it, which is empty if it passes.
type verdict struct {
	rules, cases, complaint string
	adjust                  func(*Options)
}

func checkVerdicts(t *testing.T, file string, verdicts map[string]verdict) {
	t.Helper()
	for name, v := range verdicts {
		for _, ending := range []string{"\n", "\r\n"} {
			t.Run(name, func(t *testing.T) {
				got := try(t, v.adjust, "r.clp", v.rules, file, strings.ReplaceAll(v.cases, "\n", ending))
				assert.Equal(t, v.complaint == "", got.passed, got.report)
				assert.Contains(t, got.report, v.complaint)
			})
		}
	}
}

func TestRowsAreCompared(t *testing.T) {
	loose := func(o *Options) { o.Tolerance = 0.1 }
	all := func(o *Options) { o.Table.All = true }
	mapped := func(o *Options) { o.Table.Headings.Map = []heading.Alias{{Heading: "want", Name: "gas"}} }
	onlyZ := func(o *Options) { o.Table.Headings.Outputs = []heading.Alias{{Name: "z"}} }
	idAsText := func(o *Options) { o.Table.Headings.Types = []heading.Declaration{{Heading: "id", Type: heading.Text}} }
	const steps = "(defrule a (x 1) => (assert (y 1))) (defrule b (y 1) => (assert (z 1)))"
	checkVerdicts(t, "t.csv", map[string]verdict{
		"numbers":                   {kilnRules, "heat,gas\n0,8\n100,2.0 l\n50,\n", "", nil},
		"a wrong number":            {kilnRules, "heat,gas\n0,8\n0,7.9\n", "t.csv:3: gas: expected 7.9, but got 8.0, which is off by 0.1", nil},
		"within the tolerance":      {kilnRules, "heat,gas\n0,7.9\n", "", loose},
		"beyond it":                 {kilnRules, "heat,gas\n0,7.89\n", "off by 0.11", loose},
		"decimal commas":            {kilnRules, "Heat (°C);Gas (l);gas_cf\n0;8,000;0,9\n", "", nil},
		"another unit":              {kilnRules, "heat,gas (ml)\n0,8\n", "is in ml, but gas is in l", nil},
		"a term":                    {kilnRules, "heat,gas\n0,Much\n", "", nil},
		"a wrong term":              {kilnRules, "heat,gas\n0,little\n", "expected little, but got 8.0 (much)", nil},
		"no term":                   {kilnRules, "heat,gas\n0,lots\n", "is neither a number nor a term", nil},
		"a wrong certainty":         {kilnRules, "heat,gas,gas_cf\n0,8,0.85\n", "expected 8 CF 0.85, but got 8.0 CF 0.9", loose},
		"only a certainty":          {kilnRules, "heat,gas_cf\n0,0.9\n50,\n100,0.9\n", "t.csv:4: gas: expected CF 0.9", nil},
		"none expected":             {kilnRules, "heat,gas\n0,\n", "expected no conclusion, but got 8.0", nil},
		"none concluded":            {kilnRules, "heat,gas\n50,0\n", "defrule stoke would supply one", nil},
		"a row that fails":          {kilnRules, "heat,gas\n200,\n", "outside the universe", nil},
		"beside an earlier result":  {kilnRules, "heat,gas_expected,gas,gas_cf\n0,8,1,0.1\n", "", nil},
		"marked":                    {kilnRules, "heat,Expected gas\n0,1\n", "expected 1, but", nil},
		"mapped":                    {kilnRules, "heat,want\n0,8\n", "", mapped},
		"twice":                     {kilnRules, "heat,gas,Gas\n0,8,8\n", "both stand for gas", nil},
		"no output":                 {kilnRules, "heat,want\n0,8\n", "t.csv:1: no column names an output", nil},
		"a misspelt output":         {kilnRules, "heat,gass\n0,8\n", "did you mean gas?", nil},
		"no rows":                   {kilnRules, "heat,gas\n", "has no rows", nil},
		"nothing at all":            {kilnRules, "", "the table is empty", nil},
		"words":                     {potRules, "clay,glaze,flaw,flaw_cf\nwet,thin,cracks,60%\ndry,thin,,\n", "", nil},
		"a wrong word":              {potRules, "clay,glaze,flaw\nwet,thin,bubbles\n", "defrule bubble is not activated", nil},
		"all, in any order":         {potRules, "clay,glaze,flaw\nwet,thick,cracks | bubbles\ndry,thin,\n", "", all},
		"not all":                   {potRules, "clay,glaze,flaw\nwet,thick,cracks\n", "but got bubbles | cracks", all},
		"a step as an input":        {steps, "y,z\n1,1\n", "", nil},
		"a step that follows":       {steps, "x,y,z\n0,1,1\n", "y: expected 1, but got no conclusion", nil},
		"unless outputs are named":  {steps, "x,y,z\n0,1,1\n", "", onlyZ},
		"in several steps":          {steps + "(defrule c (w 1) => (assert (x 1)))", "w,y,z\n0,1,1\n", "y: expected 1", nil},
		"a step that is asked":      {steps + "(defrule c (x 0) (not (y ?)) => (assert (y (read))))", "x,y,z\n0,1,1\n", "", nil},
		"a step with a default":     {steps + "(defrule c (not (x ?)) => (assert (x 0)))", "x,z\n1,1\n", "", nil},
		"a step that is revised":    {steps + "(defrule c (w 1) (x 2) => (assert (x 1)))", "w,x,z\n1,2,1\n", "", nil},
		"a circle of steps":         {steps + "(defrule c (y 1) => (assert (x 1)))", "x,y,z\n0,1,1\n", "", nil},
		"a certainty beside marked": {kilnRules, "heat,gas_expected,gas_cf\n0,8,0.1\n", "expected 8 CF 0.1", nil},
		"a certainty beside mapped": {kilnRules, "heat,want,gas_cf\n0,8,0.1\n", "expected 8 CF 0.1", mapped},
		"a marked certainty":        {kilnRules, "heat,gas,gas_cf_expected\n0,8,0.1\n", "expected 8 CF 0.1", nil},
		"a code":                    {"(defrule r (x ?x) => (assert (id ?x)))", "x,id\n7,007\n", "expected 007, but got 7\n", idAsText},
		"a step as an output":       {steps, "x,y_expected,z\n1,2,1\n", "y: expected 2, but got 1", nil},
		"fields and truth":          {"(defrule r (x ?) => (assert (p a 1.5) (q)))", "x,p,q\n1,a 1.50,true\n", "", nil},
		"long integers":             {"(defrule r (x ?) => (assert (id 12345678901234567)))", "x,id\n1,12345678901234568\n", "expected", nil},
		"a slot":                    {"(deftemplate p (slot a) (slot b)) (defrule r (x ?) => (assert (p (a 1) (b 2))))", "x,a,p.b\n1,1,3\n", "p.b: expected 3", nil},
		"faulty rules":              {"(defrule r => (nonesuch))", "x,y\n1,1\n", "no case was run", nil},
	})
	checkVerdicts(t, "t.jsonl", map[string]verdict{
		"members":         {kilnRules, `{"heat":0,"gas":8}` + "\n" + `{"heat":50,"gas":null}` + "\n", "", nil},
		"a row with none": {kilnRules, `{"heat":0,"gas":8}` + "\n" + `{"heat":0}`, "t.jsonl:2: no column names an output", nil},
		"arrays":          {potRules, `{"clay":"wet","glaze":"thick","flaw":["bubbles","cracks"],"flaw_cf":[0.6,0.6]}`, "", all},
		"empty":           {kilnRules, "\n", "has no rows", nil},
	})
}

func TestNoColumnGoesUncomparedInSilence(t *testing.T) {
	const rules = "(defrule r (clay ?) => (assert (flaw cracks) (cause heat) (days 7)))"
	for column, meant := range map[string]string{
		"dayz": "days", "Dys (d)": "days", "dayz_expected": "days", "expected dasy": "days", "days_expeted": "days_expected",
		"flow_cf": "flaw_cf", "case": "", "days off": "", "expected": "", "confidence": "",
	} {
		t.Run(column, func(t *testing.T) {
			row := `{"clay":"wet","flaw":"cracks"`
			got := try(t, nil, "r.clp", rules, "t.csv", "clay,flaw,"+column+"\nwet,cracks,0\n",
				"t.jsonl", row+"}\n"+row+`,"`+column+`":0}`)
			want := `not compared: "` + column + `"`
			if meant != "" {
				want = "did you mean " + meant + "?"
			}
			assert.Equal(t, meant == "", got.passed, got.report)
			assert.Equal(t, 2, strings.Count(got.report, want), got.report)

			leaveOut := func(o *Options) { o.Table.Headings.Map = []heading.Alias{{Heading: column}} }
			got = tryPaths(t, leaveOut, "r.clp", "t.csv")
			assert.Equal(t, "t.csv: 1 case, all passed\nok: 1 case passed\n", got.report)
		})
	}
}

func TestErrorsOfNumbersAreSummedUp(t *testing.T) {
	got := try(t, func(o *Options) { o.Tolerance = 5 }, "r.clp", kilnRules, "t.csv", "heat,gas\n0,5\n50,\n100,6\n")
	assert.Equal(t, "t.csv: 3 cases, all passed\n"+
		"    gas: largest error 4 at line 4, root-mean-square error 3.54, over 2 numbers\nok: 3 cases passed\n", got.report)
}

func TestOnlyTheFirstFailuresAreExplained(t *testing.T) {
	got := try(t, nil, "r.clp", kilnRules, "t.csv", "heat,gas\n"+strings.Repeat("0,1\n", 25))
	assert.Equal(t, 25, strings.Count(got.report, "expected 1, but"))
	assert.Equal(t, mostExplained, strings.Count(got.report, "by defrule stoke"))
}

// The clock of the bubble moves only while the rules wait, so a slow machine cannot make another case late.
func TestARunawayFailsOnlyItsOwnCase(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const rules = `(defrule r (x ?x) => (while (= ?x 0) (wait)) (assert (y ?x)))`
		got := try(t, func(o *Options) {
			o.Table.Timeout = time.Second
			o.Table.New = func(options ...clp.Option) *clp.Environment {
				env := clp.New(options...)
				_ = env.DefineFunction(clp.Function{Name: "wait", Body: func(ctx context.Context, _ []clp.Value) (clp.Value, error) {
					<-ctx.Done()
					return clp.Value{}, nil
				}})
				return env
			}
		}, "r.clp", rules, "t.csv", "x,y\n1,1\n0,0\n2,2\n",
			"loop.session", "FuzzyCLIPS> (while TRUE (wait))\n",
			"fine.session", "FuzzyCLIPS> (+ 1 1)\n2\n")
		assert.Contains(t, got.report, "t.csv:3: the rules were still running")
		assert.Contains(t, got.report, "loop.session:1: (while TRUE (wait)): the rules were still running")
		assert.Contains(t, got.report, "FAIL: 2 of 5 cases failed")
	})
}

func TestCasesDoNotAffectEachOther(t *testing.T) {
	const session = "FuzzyCLIPS> (gensym)\ngen1\nFuzzyCLIPS> (undefrule *)\n"
	got := try(t, nil, "r.clp", "(defrule r (x ?) => (assert (y (gensym))))",
		"a.session", session, "b.session", session, "t.csv", "x,y\n"+strings.Repeat("1,gen1\n", 5))
	assert.True(t, got.passed, got.report)
}

func TestCoverage(t *testing.T) {
	got := try(t, func(o *Options) { o.Cover = true }, "k.clp", kilnRules, "p.clp", potRules,
		"t.csv", "heat,gas\n40,8\n20,8\n", "s.session", "FuzzyCLIPS> (assert (flaw none))\n<Fact-1>\nFuzzyCLIPS> (run)\nExpect none\n")
	assert.Contains(t, got.report, `the cases fired 2 of 5 rules, and not these:
    k.clp:4:10: damp
    p.clp:1:10: crack
    p.clp:2:10: bubble
the greatest strength that each fuzzy rule reached:
    k.clp:3:10: stoke 0.60
ok: 3 cases passed
`)
}

func TestJUnit(t *testing.T) {
	type problem struct {
		Message string `xml:"message,attr"`
		Text    string `xml:",chardata"`
	}
	var report struct {
		Tests    int `xml:"tests,attr"`
		Failures int `xml:"failures,attr"`
		Errors   int `xml:"errors,attr"`
		Cases    []struct {
			Name    string   `xml:"name,attr"`
			Failure *problem `xml:"failure"`
			Error   *problem `xml:"error"`
		} `xml:"testsuite>testcase"`
	}
	var text strings.Builder
	try(t, func(o *Options) { o.JUnit = &text }, "r.clp", potRules,
		"a&b.csv", "clay,flaw\nwet,cracks\nwet,<\x01>\n", "empty.csv", "", "s.session", "FuzzyCLIPS> 1\n1\n")
	require.NoError(t, xml.Unmarshal([]byte(text.String()), &report))
	assert.Equal(t, []int{4, 1, 1}, []int{report.Tests, report.Failures, report.Errors})
	require.Len(t, report.Cases, 4)
	assert.Nil(t, report.Cases[0].Failure)
	assert.Equal(t, "a&b.csv:3", report.Cases[1].Name)
	assert.Contains(t, report.Cases[1].Failure.Text, "by defrule crack")
	assert.Contains(t, report.Cases[2].Error.Message, "the table is empty")
	assert.Equal(t, "s.session", report.Cases[3].Name)
}

func TestFilesAreToldApart(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.Mkdir("cases", 0o700))
	for name, text := range map[string]string{
		"rules.txt": "\ufeff; mine\n", "copied.txt": "Welcome\nCLIPS> (run)\n", "rows.dat": "a,b\n",
		"cases/b.SESSION.txt": "", "cases/a.csv": "", "cases/notes.md": "",
	} {
		require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
	}
	rules, cases, err := Sort([]string{"copied.txt", "rules.txt", "rows.dat", "cases"})
	require.NoError(t, err)
	assert.Equal(t, []string{"rules.txt"}, rules)
	var sessions []bool
	for _, file := range cases {
		sessions = append(sessions, file.IsSession)
	}
	assert.Equal(t, []bool{true, false, false, true}, sessions)
}
