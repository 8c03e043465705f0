package table

import (
	"encoding/csv"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/app/table/heading"
	"fuzzyclips/internal/app/table/rowio"
)

// gauge concludes the very number that it is given.
const gauge = `
(deftemplate air-heat -50 5000 C ((cold (0 0) (10 1) (20 0)) (very-hot (60 0) (70 1) (80 0))))
(defrule echo ?f <- (air-heat ?) => (assert (out (maximum-defuzzify ?f))))`

func mapping(pairs ...string) func(*Options) {
	return func(o *Options) {
		for i := 0; i < len(pairs); i += 2 {
			o.Headings.Map = append(o.Headings.Map, heading.Alias{Heading: pairs[i], Name: pairs[i+1]})
		}
	}
}

// tableOf writes rows as a spreadsheet would.
func tableOf(t *testing.T, delimiter rune, rows ...[]string) string {
	t.Helper()
	var text strings.Builder
	w := csv.NewWriter(&text)
	w.Comma = delimiter
	require.NoError(t, w.WriteAll(rows))
	return text.String()
}

// firstOutputs returns the value of the output out in each row, and the messages.
func firstOutputs(t *testing.T, rules string, delimiter rune, rows ...[]string) (values []string, messages string) {
	t.Helper()
	options := optionsFor(rules, "out")
	options.Delimiter = byte(delimiter)
	got := evaluate(tableOf(t, delimiter, rows...), options)
	require.NoError(t, got.err)
	r := csv.NewReader(strings.NewReader(got.out))
	r.Comma = delimiter
	records, err := r.ReadAll()
	require.NoError(t, err)
	for _, record := range records[1:] {
		values = append(values, record[len(record)-2])
	}
	return values, got.messages
}

func TestHeadingsNameTheirTemplate(t *testing.T) {
	for _, heading := range []string{
		"Air Heat (°C)", "air_heat [C]", "air-heat(degC)", "Air heat (℃)", "Air heat (in degrees Celsius)", "Air\nheat", "air heat\r\n(C)",
		"air heat\n°C", "Air heat °C", "air_heat_c", "Air heat in °C", "air heat / °C", "Air heat, ºC", "AirHeat", "Air.Heat",
	} {
		for _, delimiter := range rowio.Delimiters {
			got := evaluate(tableOf(t, delimiter, []string{"Room\nname", heading}, []string{"a", "15"}), optionsFor(gauge, "out"))
			require.NoError(t, got.err, heading)
			assert.Empty(t, got.messages, heading)
			assert.Regexp(t, `\na.15.15[.,]0.1[.,]0\n$`, got.out, heading)
		}
	}
}

func TestHeadingsInDoubt(t *testing.T) {
	const added = ",out,out_cf\n"
	check(t, gauge, "out", map[string]sample{
		"another unit":      {in: "air-heat (°F)\n59\n", err: `t:1: the column "air-heat (°F)" is in °F, but air-heat is in C`},
		"the right unit":    {in: "air-heat (F),air-heat (C)\n59,15\n", out: "air-heat (F),air-heat (C)" + added + "59,15,15.0,1.0\n"},
		"the name itself":   {in: "air-heat (C),air-heat\n1,2\n", out: "air-heat (C),air-heat" + added + "1,2,2.0,1.0\n"},
		"two notes":         {in: "air-heat (min),air-heat (max)\n", err: "both stand for air-heat"},
		"part of a name":    {in: "air-heat-index\n1\n", err: "there is no header"},
		"mapped":            {in: "air-heat,T (F)\n1,2\n", adjust: mapping("t (f)", "Air Heat"), out: "air-heat,T (F)" + added + "1,2,2.0,1.0\n"},
		"mapped to nothing": {in: "air-heat,AirHeat\n1,2\n", adjust: mapping("air-heat", ""), out: "air-heat,AirHeat" + added + "1,2,2.0,1.0\n"},
		"no such heading":   {in: "air-heat\n", adjust: mapping("T", "air-heat"), err: `--map names the heading "T", but the headings are "air-heat"`},
		"no such name":      {adjust: mapping("T", "air-haet"), err: "did you mean air-heat?"},
		"a note": {in: "air-heat (roof)\n1\n", out: "air-heat (roof)" + added + "1,1.0,1.0\n",
			messages: `t:1: warning: the column "air-heat (roof)" is taken for air-heat, in C; say so with --map "air-heat (roof)=air-heat", ` +
				`or leave it out with --map "air-heat (roof)="` + "\n"},
		"a title like a heading": {in: "Air heat (March)\n\nid,air-heat\na,1\n", out: "id,air-heat" + added + "a,1,1.0,1.0\n",
			messages: "t:1: warning: the header is line 3, so the text above it is left out\n"},
		"a title of two lines": {in: "\"Log of\nair-heat\",\nid,air-heat\na,1\n", out: "id,air-heat" + added + "a,1,1.0,1.0\n",
			messages: "t:1: warning: the header is line 3, so the text above it is left out\n"},
		"one column": {in: "Air heat (C)\n1\n\nx\n2\n", out: "Air heat (C)" + added + "1,1.0,1.0\nx,,\n2,2.0,1.0\n",
			messages: "t:4: Air heat (C): \"x\" is neither a number nor a term; the terms are cold and very-hot\n"},
	})
}

func TestAliasesWinAndComeInOrder(t *testing.T) {
	options := optionsFor("(deftemplate z 0 9 ((any (0 1)))) (defrule r (a ?a) (b ?b) (c ?c) => (fuzzify z (- ?a ?b ?c)))", "")
	options.Headings.Aliases = []heading.Alias{
		{Heading: "b", Name: "a"}, {Heading: "x (y)", Name: "b"}, {Heading: "x (y)", Name: "c"}, {Heading: "Result", Name: "z"},
	}
	got := evaluate("b,x (y),x (y)\n9,2,3\n", options)
	assert.Equal(t, "b,x (y),x (y),Result,Result_cf\n9,2,3,4.0,1.0\n", got.out)
	assert.Empty(t, got.messages)
}

func TestFuzzyCells(t *testing.T) {
	for cell, want := range map[string]string{
		"15 °C": "15.0", "15C": "15.0", "-1.5e1 ℃": "-15.0", "15°": "15.0", "1 500 deg C": "1500.0", "015": "15.0",
		"cold": "10.0", "COLD": "10.0", "Very Hot": "70.0", "Somewhat Cold": "10.0",
		"59 °F": "is in °F, but air-heat is in C", "15%": "is in %", "15 apples": "neither a number nor a term", "rather cold": "neither a number nor a term",
	} {
		values, messages := firstOutputs(t, gauge, ',', []string{"air-heat"}, []string{cell})
		assert.Contains(t, values[0]+messages, want, cell)
	}
	const unitless = "(deftemplate in 0 100 ((any (0 1)))) (defrule r ?f <- (in ?) => (assert (out (maximum-defuzzify ?f))))"
	_, messages := firstOutputs(t, unitless, ',', []string{"in"}, []string{"90%"})
	assert.Contains(t, messages, "has a unit, but in has none")
	values, _ := firstOutputs(t, unitless, ';', []string{"in (percent)"}, []string{"90,5 %"}, []string{"%12"})
	assert.Equal(t, []string{"90,5", "12,0"}, values)
}

func TestClamp(t *testing.T) {
	options := optionsFor(gauge, "out")
	options.Clamp = true
	got := evaluate("air-heat\n-99\n7\n1e9\n", options)
	assert.Equal(t, "air-heat,out,out_cf\n-99,-50.0,1.0\n7,7.0,1.0\n1e9,5000.0,1.0\n", got.out)
	assert.Equal(t, "3 rows, 2 clamped", got.summary.String())
}

func TestTheRulesSayWhatIsText(t *testing.T) {
	const show = `(assert (out (str-cat (type ?x) " " ?x)))`
	for _, c := range []struct{ conditions, more, cell, want string }{
		{"(in ?x)", "", "01234", "STRING 01234" + guessed(2, "01234", "text")},
		{"(in ?x)", "", "12345678901234567890", "STRING 12345678901234567890" + guessed(2, "12345678901234567890", "text")},
		{"(in ?x)", "", "555 123", "STRING 555 123" + guessed(2, "555 123", "text")},
		{"(in ?x)", "", "+4420", "STRING +4420" + guessed(2, "+4420", "text")},
		{"(in ?x)", "", "1,2", "STRING 1,2" + guessed(2, "1,2", "text")},
		{"(in ?x)", "", "12E3", "FLOAT 12000.0"},
		{"(in ?x)", `(defrule menu => (printout t "7"))`, "7", "INTEGER 7"},
		{`(in ?x&"12E3")`, "", "12E3", "STRING 12E3"},
		{`(in ?x&~"01234")`, "", "1E5", "STRING 1E5"},
		{`(in ?x) (test (member$ ?x (create$ a "7")))`, "", "7", "STRING 7"},
		{"(in ?x) (area 5 ?x)", `(deffacts d (area 5 "1234"))`, "1234", "STRING 1234"},
		{"(in ?x&:(> (str-length ?x) 1))", "", "12", "STRING 12"},
		{"(in ?x&:(> ?x 5))", "", "08", "INTEGER 8"},
		{"(in ?x&:(> ?x 5))", "", "555 123", "INTEGER 555123"},
		{"(in ?x)", "(defrule a (in ?y) => (assert (next ?y))) (defrule b (next ?z) => (+ ?z 1))", "08", "INTEGER 8"},
		{"(in ?x)", "(defglobal ?*g* = 8) (defrule a (in ?y) (test (eq ?y ?*g*)) =>)", "08", "INTEGER 8"},
		{"(in ?x)", "(defrule a (last ?l) => (assert (due (+ ?l 1)))) (defrule b (in ?m) (due ?m) =>) (deffacts d (last 1))", "08", "INTEGER 8"},
		{"(in ?x)", "(deftemplate o (slot n)) (defrule a ?o <- (o (n nil)) (in ?y) => (modify ?o (n ?y))) (defrule b (o (n ?n&:(> ?n 1))) =>) (deffacts d (o (n 0)))", "+3", "INTEGER 3"},
		{"(in ?x)", "(deffunction f (?c) (str-length ?c)) (defrule a (in ?y) => (f ?y))", "08", "STRING 08"},
		{"(in ?x)", `(defrule a (in ?y) => (format nil "%s" ?y))`, "08", "STRING 08"},
		{"(in ?x)", `(deffunction f (?c) (str-cat "Z" ?c)) (defrule a (in ?y) => (f ?y))`, "08", "STRING 08" + guessed(2, "08", "text")},
		{"(in ?x)", `(defrule a (in ?y) => (funcall (sym-cat +) ?y 1))`, "08", "INTEGER 8" + guessed(2, "08", "numbers")},
		{"(in ?x&38|39)", "", "39.0", "INTEGER 39"},
		{"(in ?x&39.0)", "", "39", "FLOAT 39.0"},
		{"(in ?x) (test (eq ?x 39))", "", "39.00", "INTEGER 39"},
		{"(in ?x&TRUE)", "", "True", "SYMBOL TRUE"},
		{"(in ?x&~TRUE)", "", "FALSCH", "SYMBOL FALSE"},
		{"(in ?x&~TRUE)", "", "YANLIŞ", "SYMBOL FALSE"},
		{"(in ?x&TRUE|unknown|~FALSE)", "", "maybe", "SYMBOL maybe"},
		{"(in ?x&~TRUE)", "", "1", "INTEGER 1t:2: warning: in: the cell is neither TRUE nor FALSE, which are all that the rules compare it with\n"},
	} {
		values, messages := firstOutputs(t, "(defrule r "+c.conditions+" => "+show+")"+c.more, ',', []string{"in"}, []string{c.cell})
		assert.Equal(t, c.want, values[0]+messages, "%s for %s", c.cell, c.conditions)
	}
}

func TestJSONStringsAreNumbersOnlyWhereNumbersAreWanted(t *testing.T) {
	got := evaluate(`{"code":"12","size":"12"}`, optionsFor("(defrule r (code ?c) (size ?s) => (assert (out ?c (+ ?s 1))))", "out"))
	assert.Contains(t, got.out, `"out":["12",13]`)
}

func TestEachFieldOfAFactGoesByItsOwnUse(t *testing.T) {
	const rules = "(defrule r (in ?code ?size $?more) => (assert (out (str-length ?code) (+ ?size 1) (length$ ?more))))"
	for in, want := range map[string]string{
		`{"in":["ab",8]}`: `"out":[2,9,0]`, `{"in":["007","08",1]}`: `"out":[3,9,1]`,
		"in\nab 8\n": ",2 9 0,", "in\n007 100 x y\n": ",3 101 2,",
	} {
		got := evaluate(in, optionsFor(rules, "out"))
		assert.Contains(t, got.out, want)
		assert.Empty(t, got.messages)
	}
	got := evaluate("in\nab 8\n", optionsFor(rules+"(defrule s (in ?x) => (assert (out (type ?x))))", "out"))
	assert.Contains(t, got.out, "STRING", "a cell stays whole if a pattern takes one field")
}

func TestASlotOfSeveralTemplates(t *testing.T) {
	const rules = `(deftemplate p (slot id) (slot a)) (deftemplate q (slot id) (slot b))
		(defrule r (p (id ?i&~nil) (a ~nil)) => (assert (out p ?i))) (defrule s (q (id ?i&~nil) (b ~nil)) => (assert (out q ?i)))`
	options := optionsFor(rules, "out")
	assert.Contains(t, evaluate("id,b\n7,1\n", options).out, "q 7", "goes with the other slots of the row")
	assert.Contains(t, evaluate("id,a,b\n7,1,1\n", options).messages, `"id" is not used, since it could be p.id or q.id`)
}

func TestThousandsFollowTheColumn(t *testing.T) {
	const (
		tenfold = "(defrule r (in ?x) (beside ?y) => (assert (out (integer (+ (* 10 ?x) (* 0 ?y))))))"
		refused = "or a fraction"
	)
	for _, c := range []struct {
		delimiter                    rune
		cells, beside, want, message string
	}{
		{',', "4,200 1,250.5", "1", "42000 12505", ""},
		{',', "4,200 1,234,567", "1", "42000 12345670", ""},
		{',', "4,200 12,34,567", "1", "42000 12345670", ""},
		{',', "4,200 1,5", "1", "42 15", ""},
		{',', "4.200 900", "1", "42 9000", ""},
		{',', "4,200 900", "1.5", " 9000", refused},
		{',', "1.5 1,5 4,200", "1", "15 15 ", refused},
		{';', "4,200 900", "1", "42 9000", ""},
		{';', "4,200 900", "1,5", "42 9000", ""},
		{';', "4,200 900", "1.5", " 9000", refused},
		{';', "4.200 0,5", "1", "42000 5", ""},
		{'\t', "4,200 900", "1,5", "42 9000", ""},

		// The evidence goes against the delimiter.
		{',', "4.200 1,5", "1", "42000 15", `t:2: warning: in: cells such as "4.200" are read as thousands, because line 3 has "1,5"`},
		{';', "4,200 0.5", "1", "42000 5", "read as thousands, because"},
		{',', "4.200 900", "1,5", "42 9000", "read as fractions, although another column"},
		{',', "1.5 1,5 4.200", "1", "15 15 42", "read as fractions, although line 3"},

		// One odd cell stands against the rest.
		{',', "4.200 5.100 1,5", "1", "42 51 15", `read as fractions, although line 4 has "1,5"`},
		{';', "0.5 4,200 5,100", "1", "5 42 51", "read as fractions, although line 2"},
		{',', "4,200 5,100 0.5", "1", "42000 51000 5", "read as thousands, because line 4"},
		{';', "4.200 5.100 0.5", "1", "42 51 5", "read as fractions, because line 4"},
	} {
		rows := [][]string{{"in", "beside"}}
		for cell := range strings.FieldsSeq(c.cells) {
			rows = append(rows, []string{cell, c.beside})
		}
		values, messages := firstOutputs(t, tenfold, c.delimiter, rows...)
		assert.Equal(t, c.want, strings.Join(values, " "), "%v", c)
		assert.Contains(t, messages, c.message)
		assert.Equal(t, min(len(c.message), 1), strings.Count(messages, "\n"), "%v", c)
	}
}

func TestAnOddCellFarDownChangesNoRow(t *testing.T) {
	block := strings.Repeat("4.200\n", 2*columnSample)
	got := evaluate("in\n"+block+"\"1,5\"\n"+block, optionsFor("(defrule r (in ?x) => (assert (out (+ ?x 0))))", "out"))
	assert.Equal(t, 4*columnSample, strings.Count(got.out, "4.200,4.2,"))
	assert.Contains(t, got.messages, `are read as fractions, although line 2002 has "1,5"`)
}

// guessed is the warning about a cell of the column in.
func guessed(line int, cell, reading string) string {
	return fmt.Sprintf("t:%d: warning: in: cells such as %q are read as %s, though the rules do not settle that; "+
		`say which with --type "in=text" or --type "in=number"`+"\n", line, cell, reading)
}

func typed(column string, declared heading.Type) func(*Options) {
	return func(o *Options) { o.Headings.Types = []heading.Declaration{{Heading: column, Type: declared}} }
}

func TestDeclaredTypes(t *testing.T) {
	const header = "in,kind,kind_cf\n"
	check(t, echoRules, "kind", map[string]sample{
		"one warning for a column": {in: "in\n7\n08\n+3\n", out: header + "7,INTEGER,1.0\n08,STRING,1.0\n+3,STRING,1.0\n",
			messages: guessed(3, "08", "text")},
		"text": {in: "in\n7\n08\nx\n", adjust: typed("IN", heading.Text), out: header + "7,STRING,1.0\n08,STRING,1.0\nx,SYMBOL,1.0\n"},
		"number": {in: "in\n08\n1 500\nx\n", adjust: typed("in", heading.Number), out: header + "08,INTEGER,1.0\n1 500,INTEGER,1.0\nx,,\n",
			messages: "t:4: in: \"x\" is not a number\n"},
		"a JSON string":   {in: `{"in":"8"}`, adjust: typed("in", heading.Number), out: `{"in":"8","kind":"INTEGER","kind_cf":1.0}` + "\n"},
		"a JSON number":   {in: `{"in":8}`, adjust: typed("in", heading.Text), out: `{"in":8,"kind":"STRING","kind_cf":1.0}` + "\n"},
		"no such heading": {in: "in\n", adjust: typed("zip", heading.Text), err: `--type names the heading "zip", but the headings are "in"`},
		"by a slot": {rules: "(deftemplate in (slot v (type INTEGER))) (defrule r (in (v ?x)) => (assert (kind (type ?x))))",
			in: "in\n08\n", out: header + "08,INTEGER,1.0\n"},
	})
}

func TestTruthThatTheRulesDoNotKnow(t *testing.T) {
	const rules = "(defrule r (in yes|no) => (assert (out 1)))"
	for _, in := range []string{`{"in":true}`, "in\nFalse\n"} {
		assert.Contains(t, evaluate(in, optionsFor(rules, "out")).messages, "matches none of the words that the rules compare it with: no and yes")
	}
}

func bareSlots(headings, slots string) string {
	if strings.Contains(slots, " ") {
		return "t:1: note: the columns " + headings + " are taken for the slots " + slots + "; --map confirms or prevents that\n"
	}
	return "t:1: note: the column " + headings + " is taken for the slot " + slots + "; --map confirms or prevents that\n"
}

func TestSlots(t *testing.T) {
	const rules = `
		(deftemplate load 0 10 ((high (0 0) (10 1))))
		(deftemplate truck (slot id (type STRING)) (slot age (type INTEGER)) (slot load (type FUZZY-VALUE load)) (multislot stops) (slot fuel (default diesel)))
		(deftemplate note (slot id) (slot text))
		(defrule r (truck (id ?i) (age ?a) (load high) (stops $?s) (fuel ?f)) => (assert (out ?i ?a (length$ ?s) ?f) (note (text x))))`
	const added = ",out,out_cf\n"
	const all = "truck.id, truck.age, truck.load and truck.stops"
	note := bareSlots(`"id", "age", "load" and "stops"`, all)
	check(t, rules, "out", map[string]sample{
		"alone": {in: "ID,Age,load,stops,text\n7,3.0,high,a b,x\n", out: "ID,Age,load,stops,text" + added + "7,3.0,high,a b,x,7 3 2 diesel,1.0\n",
			messages: bareSlots(`"ID", "Age", "load" and "stops"`, all)},
		"dotted": {in: "truck.id,truck.age,Truck.Load,stops\na,3,10,b\n", out: "truck.id,truck.age,Truck.Load,stops" + added + "a,3,10,b,a 3 1 diesel,1.0\n",
			messages: bareSlots(`"stops"`, "truck.stops")},
		"nested": {in: `{"truck":{"id":7,"age":3,"load":10,"stops":[],"fuel":"gas"}}`,
			out: `{"truck":{"id":7,"age":3,"load":10,"stops":[],"fuel":"gas"},"out":["7",3,0,"gas"],"out_cf":1.0}` + "\n"},
		"mapped into an object": {rules: echoRules, adjust: mapping("a.b", "in"), in: `{"a":{"b":1}}`, out: `{"a":{"b":1},"out":1,"out_cf":1.0}` + "\n"},
		"an empty cell": {in: "id,age,load,stops\na,,10,b\n", out: "id,age,load,stops" + added + "a,,10,b,a 0 1 diesel,1.0\n",
			messages: note + "t:2: warning: " + lackOf("truck.age") + "\n"},
		"no column": {in: "id,load,stops\na,10,b\n", out: "id,load,stops" + added + "a,10,b,a 0 1 diesel,1.0\n",
			messages: bareSlots(`"id", "load" and "stops"`, "truck.id, truck.load and truck.stops") +
				"t:1: warning: the rules test truck.age, which no column, deffacts or rule supplies\n"},
		"the wrong type": {in: "id,age,load,stops\na,old,10,b\n", out: "id,age,load,stops" + added + "a,old,10,b,,\n",
			messages: note + "t:2: [CSTRNCHK1] slot age of truck holds an integer, not the symbol old\n"},
		"beside sample facts": {rules: "(deftemplate p (slot a) (slot b)) (deffacts d (p (a 0))) (defrule r (p (a ?a&~0)) => (assert (out ?a)))",
			in: "a\n1\n", out: "a" + added + "1,1,1.0\n", messages: bareSlots(`"a"`, "p.a")},
		"mentioned once in JSON": {rules: "(deftemplate p (slot a) (slot b)) (defrule r (p (a ?a&~0)) => (assert (out ?a)))",
			in: `{"a":1}` + "\n" + `{"z":0,"a":1}`, out: `{"a":1,"out":1,"out_cf":1.0}` + "\n" + `{"z":0,"a":1,"out":1,"out_cf":1.0}` + "\n", messages: bareSlots(`"a"`, "p.a")},
		"a slot that is not tested": {rules: "(deftemplate p (slot name) (slot a)) (defrule r (in ?) (not (p (a nil))) => (assert (out 1)))",
			in: "name,in\nx,1\n", out: "name,in" + added + "x,1,1,1.0\n",
			messages: "t:1: warning: the rules test p.a, which no column, deffacts or rule supplies; --map HEADING=p.a takes it from a column that is unused: \"name\"\n"},
	})
}

func TestRowsThatLackAnInputAreCounted(t *testing.T) {
	const rules = "(defrule r (a ?x) => (assert (out ?x))) (defrule s (b ?) (not (c ?)) => (assert (out both)))"
	const rows = `{"a":1,"b":2,"c":3}` + "\n" + `{"a":1}` + "\n" + `{"a":1,"b":null}` + "\n"
	options := optionsFor(rules, "out")
	got := evaluate(rows, options)
	assert.Equal(t, "t:2: warning: "+lackOf("b")+"\n", got.messages)
	assert.Equal(t, "3 rows, 2 lacking b", got.summary.String())

	options.Strict = true
	got = evaluate(rows, options)
	assert.Equal(t, "3 rows, 2 failed, 2 lacking b", got.summary.String())
	assert.Equal(t, 2, strings.Count(got.out, `"out":null`))
}

func TestSecondPassChangesNothing(t *testing.T) {
	const chain = fanRules + `(deftemplate noise 0 9 ((loud (0 0) (9 1)))) (defrule hum (fan fast) => (assert (noise loud)))`
	for _, c := range []struct{ rules, outputs, in string }{
		{chain, "", "air-temp,mode\n-5 °C,auto\n22,auto\n"},
		{chain, "", "air-temp;mode\n22,5;auto\n"},
		{chain, "Fan", `{"air-temp":22,"mode":"auto"}`},
		{echoRules, "in,out", "in\n@x\n"},
	} {
		first := evaluate(c.in, optionsFor(c.rules, c.outputs))
		require.NoError(t, first.err)
		second := evaluate(first.out, optionsFor(c.rules, c.outputs))
		assert.Equal(t, first.out, second.out)
		assert.Equal(t, first.messages, second.messages)
	}
	check(t, chain, "", map[string]sample{
		"stale results": {in: "fan,fan_cf,air-temp,mode\n80,1,5,auto\n", out: "fan,fan_cf,air-temp,mode,noise,noise_cf\n20.0,1.0,5,auto,,\n"},
		"expected values": {rules: fanRules, in: "air-temp,mode,fan\n5,off,80\n", out: "air-temp,mode,fan_expected,fan,fan_cf\n5,off,80,,\n",
			messages: "t:1: warning: the column \"fan\" is not an input, since the rules only conclude fan; fuzzyclips test compares it with the results\n"},
	})
}
