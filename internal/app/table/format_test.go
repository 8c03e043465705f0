package table

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/table/rowio"
)

func TestFilesFromSpreadsheets(t *testing.T) {
	const (
		clean      = "room,air-temp,mode\nCafé,-4.5,auto\n"
		result     = "room,air-temp,mode,fan,fan_cf\nCafé,-4.5,auto,20.0,1.0\n"
		semicolons = "air-temp;mode;fan;fan_cf\n"
	)
	cleanIn := func(enc encoding.Encoding) string {
		encoded, err := enc.NewEncoder().String(clean)
		require.NoError(t, err)
		return encoded
	}
	check(t, fanRules, "fan", map[string]sample{
		"byte order mark":   {in: rowio.ByteOrderMark + clean, out: result},
		"mark on request":   {in: clean, adjust: func(o *Options) { o.ByteOrderMark = true }, out: rowio.ByteOrderMark + result},
		"UTF-16":            {in: cleanIn(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)), out: result},
		"UTF-16 unmarked":   {in: cleanIn(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)), out: result},
		"declared encoding": {in: cleanIn(charmap.CodePage437), adjust: func(o *Options) { o.Encoding = charmap.CodePage437 }, out: result},
		"legacy encoding": {in: cleanIn(charmap.Windows1252), out: result,
			messages: "t:2: warning: the text is not UTF-8 and was read as Windows-1252; name another with --encoding\n"},
		"CRLF and Ctrl-Z": {in: strings.ReplaceAll(clean, "\n", "\r\n") + "\x1a", out: result},
		"CR, unended":     {in: strings.Replace(strings.TrimSpace(clean), "\n", "\r", 1), out: result},
		"empty rows":      {in: "\n,,\n" + strings.Replace(clean, "\n", "\n \n,,\n", 2), out: result},
		"joined files":    {in: rowio.ByteOrderMark + clean + rowio.ByteOrderMark + clean, out: result + "Café,-4.5,auto,20.0,1.0\n"},
		"title": {in: "Readings; March,,\n\n" + clean, out: result,
			messages: "t:1: warning: the header is line 3, so the text above it is left out\n"},
		"header case and spaces": {in: " Air Temp\u00a0, \"MODE\"\n 5 , auto\n", out: " Air Temp\u00a0,MODE,fan,fan_cf\n 5 , auto,20.0,1.0\n"},
		"decimal commas":         {in: "air-temp;mode\n5;auto\n-4,5;auto\n", out: semicolons + "5;auto;20,0;1,0\n-4,5;auto;20,0;1,0\n"},
		"semicolons and points":  {in: "air-temp;mode\n1.234;auto\n4.5;auto\n", out: semicolons + "1.234;auto;20.0;1.0\n4.5;auto;20.0;1.0\n"},
		"point or thousands": {in: "air-temp;mode\n1.234;auto\n", out: semicolons + "1.234;auto;;\n",
			messages: "t:2: air-temp: \"1.234\" could be 1234 or a fraction; say which with --decimal point or --decimal comma\n"},
		"declared comma": {in: "air-temp;mode\n1.234;auto\n", adjust: func(o *Options) { o.Decimal = ',' }, out: semicolons + "1.234;auto;80,0;0,8\n"},
		"sep line":       {in: "sep=;\nin\n4,5\n", rules: echoRules, outputs: "out", out: "in;out;out_cf\n4,5;4,5;1,0\n"},
		"tabs":           {in: "air-temp\tmode\n4.5\tauto\n", out: "air-temp\tmode\tfan\tfan_cf\n4.5\tauto\t20.0\t1.0\n"},
		"misspelt column": {in: "Air tmep (°C),mdoe,mode\n", out: "Air tmep (°C),mdoe,mode,fan,fan_cf\n",
			messages: "t:1: warning: the rules do not use the column \"Air tmep (°C)\"; did you mean air-temp?\n" +
				"t:1: warning: the rules test air-temp, which no column, deffacts or rule supplies; " +
				`--map HEADING=air-temp takes it from a column that is unused: "Air tmep (°C)" and "mdoe"` + "\n"},
		"column twice": {in: "mode,Mode\n", err: `t:1: the columns "mode" and "Mode" both stand for mode`},
		"no header":    {in: "5,auto\n", err: `t:1: there is no header: neither "5,auto" nor`},
		"empty":        {err: "t: the table is empty"},
		"workbook":     {in: "PK\x03\x04", err: "save the sheet as CSV"},
		"UTF-32":       {in: "\xff\xfe\x00\x00", err: "UTF-32"},
	})
}

const strayQuote = `a quoted cell does not end in a quote; within one, write " as ""`

func TestMalformedRows(t *testing.T) {
	const header = "in,note,out,out_cf\n"
	tall, wide := `"`+strings.Repeat("3,x\n", 5000)+`"`, strings.Repeat("x", rowio.LongestRow/2)
	check(t, echoRules, "out", map[string]sample{
		"quotes": {in: "in,note\n\"a \"\"b\"\"\r\n\rc\",5\" pipe\n", out: header + "\"a \"\"b\"\"\r\n\rc\",\"5\"\" pipe\",\"a \"\"b\"\"\r\n\rc\",1.0\n"},
		"stray quote": {in: "in,note\n\"a,b\n2,c\n3,\"d\"\n", out: header + "\"\"\"a,b\",,,\n2,c,2,1.0\n3,d,3,1.0\n",
			messages: "t:2: " + strayQuote + "\n"},
		"quote to the end":   {in: "in,note\n\"a\n2,c", out: header + "\"\"\"a\",,,\n2,c,2,1.0\n", messages: "t:2: " + strayQuote + "\n"},
		"short or with gaps": {in: "in,note\n1\n2,b,,\n", out: header + "1,,1,1.0\n2,b,2,1.0\n"},
		"short of an input":  {in: "note,in\na\n", out: "note,in,out,out_cf\na,,,\n", messages: "t:2: the row has 1 cell, but the header has 2\n"},
		"too wide": {in: "in,note\n1,5,b\n", out: header + "1,\"5,b\",,\n",
			messages: "t:2: the row has 3 cells, but the header names 2; put a cell in quotes if it holds ','\n"},
		"spilt into a nameless column": {in: "in,\n1,5\n", out: "in,,out,out_cf\n1,5,,\n",
			messages: "t:2: the row has 2 cells, but the header names 1; put a cell in quotes if it holds ','\n"},
		"a tall cell": {in: "in,note\n1," + tall + "\n2,b\n", out: header + "1," + tall + ",1,1.0\n2,b,2,1.0\n"},
		"a quote that is open for too long": {in: "in,note\n1,\"a\n" + strings.Repeat("2,"+wide+"\n", 3),
			out:      header + "\"1,\"\"a\",,,\n" + strings.Repeat("2,"+wide+",2,1.0\n", 3),
			messages: "t:2: a quoted cell does not end within 1 MiB; if it lacks its closing \", add that\n"},
		"too long": {in: "in,note\n" + strings.Repeat("x", 2*rowio.LongestRow) + "\n2,b\n", out: header + ",,,\n2,b,2,1.0\n",
			messages: "t:2: the line is longer than 1 MiB\n"},
	})
}

func TestCellsAreData(t *testing.T) {
	for cell, kind := range map[string]string{
		"(exit 3)": "STRING", "?x": "STRING", "$?x": "STRING", "a b": "STRING", "a) (b": "STRING",
		"word": "SYMBOL", "[a]": "SYMBOL", "NaN": "SYMBOL", "2024-03-01": "SYMBOL", "7": "INTEGER", "-7.5": "FLOAT",
	} {
		got := evaluate("in\n"+cell, optionsFor(echoRules, "out,kind"))
		assert.Equal(t, "in,out,out_cf,kind,kind_cf\n"+cell+","+cell+",1.0,"+kind+",1.0\n", got.out)
	}
}

func TestNoCellBecomesAFormula(t *testing.T) {
	for cell, want := range map[string]string{
		"=1+1": "'=1+1", "+A1": "'+A1", "-2+3": "'-2+3", "@SUM(A1)": "'@SUM(A1)", "\u00a0=1": "'\u00a0=1", "＝1": "'＝1", "\tx": "\"'\tx\"",
		"a;=1": `"a;=1"`, "-5": "-5", "+1.5e-3": "+1.5e-3", "-1,5": `"-1,5"`, "a=b": "a=b",
		"+44-20-7946": "'+44-20-7946", "+1/A": "'+1/A", "-5%/A": "'-5%/A", "+44 (20) 555": "'+44 (20) 555", "-5 m/s": "-5 m/s",
		"-": "-", "-5%": "-5%", "-5 °C": "-5 °C", "-1+A1": "'-1+A1", "-2 cmd|x": `"'-2 cmd|x"`,
	} {
		assert.Equal(t, want, string(rowio.AppendCell(nil, cell, ',')))
	}
	got := evaluate("in,=x\n=A1,@b\n", optionsFor(echoRules, "out"))
	assert.Equal(t, "in,'=x,out,out_cf\n'=A1,'@b,'=A1,1.0\n", got.out)
}

func TestJSONLines(t *testing.T) {
	const nothing = `"out":null,"out_cf":null}` + "\n"
	check(t, echoRules, "out", map[string]sample{
		"members keep their order and text": {in: `{"z": {"a": 1.50}, "IN": "<é>"}`, out: `{"z":{"a": 1.50},"IN":"<é>","out":"<é>","out_cf":1.0}` + "\n"},
		"list": {in: `{"in":[1.234,"2",true,null]}`, out: `{"in":[1.234,"2",true,null],"out":[1.234,"2",true,"nil"],"out_cf":1.0}` + "\n",
			messages: guessed(1, "2", "text")},
		"nothing": {in: "{\"in\":null}\n\n{\"in\":\"\"}", out: `{"in":null,` + nothing + `{"in":"",` + nothing, messages: "t:1: warning: " + lackOf("in") + "\n"},
		"CR as a blank": {in: "{\"in\":\r1}\r{\"in\":\r{\"in\":2}\r\n", out: `{"in":1,"out":1,"out_cf":1.0}` + "\n{" + nothing + `{"in":2,"out":2,"out_cf":1.0}` + "\n",
			messages: "t:3: the line is not one whole JSON object: unexpected end of JSON input\n"},
		"earlier certainty": {in: `{"out_cf":0,"in":1}`, out: `{"in":1,"out":1,"out_cf":1.0}` + "\n"},
		"fuzzy": {rules: fanRules, outputs: "fan", in: `{"air_temp":"40","mode":"auto"}` + "\n" + `{"air_temp":[1]}`,
			out:      `{"air_temp":"40","mode":"auto","fan":80.0,"fan_cf":0.8}` + "\n" + `{"air_temp":[1],"fan":null,"fan_cf":null}` + "\n",
			messages: "t:2: air_temp: \"[1]\" is neither a number nor a term; the terms are cool and warm\n"},
		"faults": {in: "{\"in\":{}}\n[1]\n{\"in\":\n", out: `{"in":{},` + nothing + "{" + nothing + "{" + nothing,
			messages: "t:1: in: \"{}\" cannot be a field of a fact\nt:2: the line is JSON, but not an object\n" +
				"t:3: the line is not one whole JSON object: unexpected end of JSON input\n"},
		"no known name": {rules: "(defrule r (out 1) => (assert (out 2)))", in: `{"zzz":1}`, out: `{"zzz":1,` + nothing,
			messages: "t:1: warning: the rules use none of the columns; the templates are out\n"},
		"empty":        {adjust: func(o *Options) { o.Name = "T.JSONL" }},
		"a data frame": {in: `{"in":{"0":1,"1":2}}`, err: "lines=True"},
		"an array":     {in: `[ {"in":1} ]`, err: "not JSON Lines"},
	})
}

// FuzzReader checks that any input is refused or gives a well-formed table
// without formulas, however the bytes arrive.
func FuzzReader(f *testing.F) {
	for _, seed := range []string{
		"Title\r\nin;x\r\n1.234,5;\"a\"\"\nb\"\r\n=1;2;3", "in,x\n\"a,b\n\"c\"d\n-1,+x\xe9", "\xff\xfei\x00n\x00\n\x001\x00",
		`{"in":[1,"a",null],"out":{}}` + "\n{\n", "sep=\t\nin\t\n1\t2",
	} {
		f.Add(seed)
	}
	loaded, err := Open(f.Context(), strings.NewReader("in\n"), optionsFor(echoRules, "out"))
	require.NoError(f, err)
	loaded.first.prepare(f.Context())
	f.Fuzz(func(t *testing.T, in string) {
		out, delimiter := copyRows(t, loaded, strings.NewReader(in))
		trickled, _ := copyRows(t, loaded, iotest.OneByteReader(strings.NewReader(in)))
		require.Equal(t, out, trickled)
		require.True(t, utf8.ValidString(out))
		if delimiter == 0 {
			for line := range strings.Lines(out) {
				require.True(t, json.Valid([]byte(line)), line)
			}
			return
		}
		r := csv.NewReader(strings.NewReader(out))
		r.Comma = rune(delimiter)
		records, err := r.ReadAll()
		require.NoError(t, err)
		for _, record := range records {
			for _, cell := range record {
				require.NotRegexp(t, `^\s*([=@]|[-+].*([A-DF-Z]\d|[A-Za-z]\(|[=|!]))`, cell)
			}
		}
	})
}

// copyRows reads and writes a table without running rules. For JSON Lines the delimiter is 0.
func copyRows(t *testing.T, loaded *Table, in io.Reader) (out string, delimiter byte) {
	t.Helper()
	loaded.input.Reader = in
	format, err := loaded.openFormat()
	if err != nil {
		return "", 0
	}
	if delimited, ok := format.(*csvFormat); ok {
		delimiter = delimited.header.Delimiter
	}
	for text := format.appendHeader(nil); ; {
		r := Row{Results: make([]Result, 1)}
		err := format.read(&r)
		if errors.Is(err, io.EOF) {
			return string(text), delimiter
		}
		require.NoError(t, err)
		if r.record.Err == nil && format.split(&r) == nil && len(r.Cells) > 0 {
			_ = loaded.first.inputs.Read(r.layout.columns, r.Cells) // It may refuse them, but not panic.
			r.Results[0].add(1, clp.String(r.Cells[0].Text))
		}
		text = format.appendRow(text, &r)
	}
}
