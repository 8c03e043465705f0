package suite

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
)

// asking returns rules that ask about each name in turn, in a format, and then print the answers to clay and glaze.
func asking(format string, names ...string) string {
	return `(defrule ask => (foreach ?name (create$ ` + strings.Join(names, " ") + `)
		(format t "` + format + `" ?name) (assert (said ?name (read)))))
		(defrule tell (said clay ?c) (said glaze ?g) => (printout t "Clay " ?c ", glaze " ?g crlf))`
}

const start = "FuzzyCLIPS> (reset)\nFuzzyCLIPS> (run)\n"

func TestAnAnswerBelongsToItsQuestion(t *testing.T) {
	for _, format := range []string{
		"How is the %s? ", "How is the %s?", "Describe the %s: ", "How is the %s?%n", "Describe the %s.%n", "How is the %s?%nAnswer: ",
		"Describe the %s.%nAnswer: ", "How is the %s?%n1) wet%n2) thin%n> ", "%n%s%n%n",
		"The %s is wet%n(yes/no)? ", "The %s is wet%ny/n? ", "How is the %s?%nYour answer? ", "Describe the %s.%nYour answer? ",
	} {
		question := func(name string) string { return strings.NewReplacer("%s", name, "%n", "\n").Replace(format) }
		record := start + question("clay") + "wet\n" + question("glaze") + "thin\nClay wet, glaze thin\n"
		checkVerdicts(t, "s.session", map[string]verdict{
			format + " as recorded": {asking(format, "clay", "glaze"), record, "", nil},
			format + " reordered":   {asking(format, "glaze", "clay"), record, "", nil},
			format + " new":         {asking(format, "kiln", "clay", "glaze"), record, "kiln", nil},
			format + " repeated":    {asking(format, "clay", "clay", "glaze"), record, "more often than", nil},
			format + " dropped":     {asking(format, "glaze"), record, "Clay wet, glaze thin", nil},
		})
	}
}

func TestSessionsAreCompared(t *testing.T) {
	const assertion = "FuzzyCLIPS> (assert (clay wet))\n<Fact-1>\nFuzzyCLIPS> (run)\n"
	checkVerdicts(t, "s.session", map[string]verdict{
		"as copied": {potRules, "Welcome\nFuzzyCLIPS> (assert\n        ...   (clay wet))\n<Fact-1>  \n\n;; Now.\nCLIPS> (run)\nExpect cracks\n" +
			"FuzzyCLIPS>\nFuzzyCLIPS> exit\nC:\\>", "", nil},
		"the line":          {potRules, assertion + "Expect bubbles\n", "s.session:4: (run) printed something else\n    expected: Expect bubbles\n    got:      Expect cracks\n", nil},
		"why":               {potRules, assertion + "Expect bubbles\n", "printed by defrule tell at r.clp:3:10\n    f-2 (flaw cracks) CF 0.6\n      by defrule crack", nil},
		"why not":           {potRules, assertion + "Expect bubbles\n", "defrule bubble is not activated", nil},
		"why, for infer":    {kilnRules, "FuzzyCLIPS> (infer heat 0)\ngas = 7.0 l  CF 0.90\n", "by defrule stoke", nil},
		"a line more":       {potRules, assertion, "got:      Expect cracks", nil},
		"other order":       {"", "FuzzyCLIPS> (printout t a crlf b crlf)\nb\na\n", "expected: b", nil},
		"other spacing":     {"", "FuzzyCLIPS> (printout t a \"  \" b crlf)\na b\n", "expected: a b", nil},
		"colours":           {"", "FuzzyCLIPS> 1\n\x1b[31m1\x1b[0m\n", "", nil},
		"a careless prompt": {"", " FuzzyCLIPS>(+ 1 2)\n4\nFuzzyCLIPS> 1\n1\n", "expected: 4", nil},
		"a time of day":     {"", "FuzzyCLIPS> (printout t 10:20:30 crlf)\n10:20:31\n", "expected: 10", nil},
		"an error, wrapped and moved": {"", "FuzzyCLIPS> (+ 1 (nth$ 1 (create$ a)))\n<stdin>:9:6: [ARGACCES5] + needs a number as argument 2,\n" +
			"    but got the symbol a\n  9 | (+ 1 (nth...\n    |      ^^^\n1\n", "", nil},
		"a bare read":             {"", "FuzzyCLIPS> (create$ (read) (read))\n1\n2\n(1 2)\n", "", nil},
		"an empty answer":         {"", "FuzzyCLIPS> (progn (printout t \"Name? \") (readline))\nName?\n\"\"\n", "", nil},
		"no input":                {"", "FuzzyCLIPS> (read)\n", "waits for input", nil},
		"from the manual":         {"", "FuzzyCLIPS> (progn (printout t \"Age? \") (read))\nAge? ⌨ 5\n5\n", "", nil},
		"endless output":          {"", "FuzzyCLIPS> (while TRUE (format t \"%9999d\" 1))\n", "may be in a loop", nil},
		"no command":              {potRules, "(reset)\n(run)\n", "has no command to test", nil},
		"an early exit":           {"(defrule r => (exit))", start + "FuzzyCLIPS> (facts)\n", "s.session:3: this command is never reached", nil},
		"a question at load time": {"(read)", start, "ask a question as they are loaded", nil},
		"loads the rules":         {kilnRules, "FuzzyCLIPS> (load \"C:\\\\work\\\\R.clp\")\nwhatever\nFuzzyCLIPS> (get-defrule-list)\n(stoke damp)\n", "", nil},
		"loads them again":        {kilnRules, "FuzzyCLIPS> (clear)\nFuzzyCLIPS> (load x/r.clp)\nFuzzyCLIPS> (get-defrule-list)\n(stoke damp)\n", "", nil},
		"a lost line break": {"", "FuzzyCLIPS> (printout t \"The clay is wet, and will crack. \" \"Let it dry for a day.\" crlf)\n" +
			"The clay is wet, and will crack.\nLet it dry for a day.\n", "expected: The clay", nil},
		"printed like a comment": {"", "FuzzyCLIPS> (printout t \";; 5\" crlf)\n;; 5\n", "", nil},
		"unlike the comment":     {"", "FuzzyCLIPS> (printout t \";; 5\" crlf)\n;; 6\n", "got:      ;; 5", nil},
		"below its prompt":       {potRules, "FuzzyCLIPS> (reset)\nFuzzyCLIPS>\n(run)\nwrong\n", "s.session:3: this command would be skipped", nil},
		"without a prompt":       {potRules, ";; A pot.\n(run)\nwrong\n" + start, "s.session:2: this command would be skipped", nil},
		"a misspelt prompt":      {potRules, "fuzzyclips> (run)\nwrong\n" + start, "s.session:1: this command would be skipped", nil},
		"the prompt of a shell":  {potRules, "(base) $ fuzzyclips\n" + start + "FuzzyCLIPS>\n(base) $\n", "", nil},
		"never closed":           {potRules, "FuzzyCLIPS> (run\nwrong\n", "s.session:1: this command is never closed", nil},
		"what a batch prints":    {"(printout t hello crlf)", "FuzzyCLIPS> (batch* r.clp)\nhello\nTRUE\n", "", nil},
		"what it does not print": {"(printout t hello crlf)", "FuzzyCLIPS> (batch* r.clp)\nbye\nTRUE\n" + start, "expected: bye", nil},
		"a result above a question": {`(defrule r => (foreach ?n (create$ 1 3) (printout t "Pot " ?n crlf "Again? ") (read)))`,
			start + "Pot 1\nAgain? yes\nPot 2\nAgain? no\n", "expected: Pot 2\n    got:      Pot 3", nil},
		"reloads them": {potRules, "FuzzyCLIPS> (reload)\nLoading mine/r.clp\nTRUE\n" + start, "", nil},
		"loads others": {kilnRules, "FuzzyCLIPS> (load mine.clp)\nTRUE\n", "mine.clp, which is not among the rules under test", nil},
	})
}

func TestCommandsThatABatchEchoesAreNotRunAgain(t *testing.T) {
	try(t, nil, "r.clp", asking("%s? ", "clay", "glaze"), "go.bat", "(gensym)\n(reset)\n(run)\n", "s.session", start)
	const copied = "FuzzyCLIPS> (batch go.bat)\nTRUE\nFuzzyCLIPS> (gensym)\ngen1\n" + start +
		"clay? a\nglaze? b\nClay a, glaze b\nFuzzyCLIPS> (gensym)\ngen2\n"
	require.NoError(t, os.WriteFile("s.session", []byte(copied), 0o600))
	got := tryPaths(t, nil, "r.clp", "s.session")
	assert.True(t, got.passed, got.report)
}

func TestASessionCannotPassOnOtherRules(t *testing.T) {
	const right, wrong = "(defrule tell => (printout t right crlf))", "(defrule tell => (printout t wrong crlf))"
	const run = start + "right\n"
	for name, c := range map[string]struct {
		given, commands string
		passes          bool
	}{
		"cleared":         {"(defrule mine =>)", "(clear)\nFuzzyCLIPS> (load* model.clp)", false},
		"replaced":        {wrong + "(defrule mine =>)", "(load* model.clp)", false},
		"by way of batch": {wrong, "(batch* go.bat)", false},
		"none given":      {"", "(load* model.clp)", false},
		"added":           {"(defrule mine =>)", "(load* model.clp)", true},
		"the same file":   {"(load* ./model.clp)", "(batch* go.bat)", true},
	} {
		t.Run(name, func(t *testing.T) {
			write(t, "r.clp", c.given, "model.clp", right, "go.bat", "(load* model.clp)",
				"s.session", "FuzzyCLIPS> "+c.commands+"\nTRUE\n"+run)
			got := tryPaths(t, update, "r.clp", "s.session")
			assert.Equal(t, c.passes, got.passed, got.report)
			assert.Equal(t, !c.passes, strings.Contains(got.report, "the rules of model.clp in place of"), got.report)
		})
	}
}

func update(o *Options) { o.Update = true }

func sessionText(t *testing.T) string {
	t.Helper()
	data, err := os.ReadFile("s.session")
	require.NoError(t, err)
	return string(data)
}

func TestUpdateKeepsCommentsWithTheirLines(t *testing.T) {
	const clay, glaze = ";; Soft.\nclay? wet\n", "\n;; Runny.\nglaze? thin\n"
	try(t, update, "r.clp", asking("%s? ", "clay", "glaze"), "s.session", start+glaze+clay+";; So:\nstale\n;; Done.\n")
	assert.Equal(t, start+clay+glaze+";; So:\nClay wet, glaze thin\n;; Done.\n", sessionText(t))
}

func TestUpdateGarblesNoText(t *testing.T) {
	const rules, old = `(deffunction f () "жар")`, ";; \xe6\xe0\xf0\nFuzzyCLIPS> (f)\nstale\n"
	got := try(t, update, "r.clp", rules, "s.session", old)
	assert.Contains(t, got.report, "cannot update s.session")
	assert.Equal(t, old, sessionText(t))

	declared := func(o *Options) { o.Table.Encoding = charmap.Windows1251 }
	tryPaths(t, func(o *Options) { declared(o); update(o) }, "r.clp", "s.session")
	assert.Equal(t, ";; жар\nFuzzyCLIPS> (f)\n\"жар\"\n", sessionText(t))
	assert.True(t, tryPaths(t, declared, "r.clp", "s.session").passed)
}

func TestUpdate(t *testing.T) {
	windows := func(text string) string { return "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n") }
	const top, bottom = ";; A pot.\n" + start, "\n;; Done.\nFuzzyCLIPS> (exit)\n"
	old := windows(top + "glaze? thin\nclay? wet\nage? 3\nstale\n" + bottom)

	got := try(t, update, "r.clp", asking("%s? ", "clay", "glaze"), "s.session", old)
	assert.True(t, got.passed)
	assert.Contains(t, got.report, "2 commands, 1 updated")
	assert.Equal(t, windows(top+"clay? wet\nglaze? thin\nClay wet, glaze thin\n"+bottom), sessionText(t))
	assert.True(t, tryPaths(t, nil, "r.clp", "s.session").passed)

	got = try(t, update, "r.clp", asking("%s? ", "kiln", "clay", "glaze"), "s.session", old)
	assert.False(t, got.passed)
	assert.Contains(t, got.report, `the question "kiln?" is new`)
	assert.Equal(t, old, sessionText(t), "no answer is lost")
}
