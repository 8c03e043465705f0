package rowio

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"fuzzyclips/internal/lazy"
)

// dataFrame matches the start of the other layouts in which pandas writes JSON.
var dataFrame = lazy.Regexp(`^\{("[^"]*":\{"0":|"0":\{|"columns":\[.*"data":\[|"schema":\{"fields":)`)

// IsJSONLines tells the format of a file by its name or its first line. The
// error is for JSON in another layout.
func IsJSONLines(name, firstLine string) (bool, error) {
	const other = "this is JSON, but not JSON Lines; "
	extension := strings.ToLower(filepath.Ext(name))
	isNamed := extension == ".jsonl" || extension == ".ndjson"
	switch start := strings.Join(strings.Fields(firstLine), ""); {
	case start == "{" && !isNamed, start == "[", strings.HasPrefix(start, "[{"):
		return true, errors.New(other + "put one whole object on each line, as jq -c '.[]' does with an array")
	case !isNamed && strings.HasPrefix(start, "{") && dataFrame().MatchString(start):
		return true, errors.New(other + `in pandas, write it with to_json(orient="records", lines=True)`)
	default:
		return isNamed || start == "{}" || strings.HasPrefix(start, `{"`), nil
	}
}

// ReadJSON takes the next line, even a blank or malformed one, or returns [io.EOF].
// It takes a CR alone for a blank, where that closes an object.
func (r *Reader) ReadJSON(record *Record) error {
	first, err := r.read()
	if err != nil {
		return err
	}
	record.begin(first)
	const mostBreaks = 100
	var further []line
	text := first.text
	for !r.LineByLine && len(further) < mostBreaks && len(text) < LongestRow && r.endsInCR() && isCutShort(text) {
		next, err := r.read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		further = append(further, next)
		if next.before != "\r" {
			break
		}
		text += " " + next.text
	}
	if further != nil && !json.Valid([]byte(text)) {
		r.putBack(further...)
		text, further = first.text, nil
	}
	record.Cells = append(record.Cells, text)
	record.LastLine += len(further)
	return nil
}

func isCutShort(text string) bool {
	err := json.NewDecoder(strings.NewReader(text)).Decode(new(json.RawMessage))
	return errors.Is(err, io.ErrUnexpectedEOF)
}

// A Member is a name in a JSON object, with the text of its value. Decoding
// into a map would lose both their order and that text.
type Member struct{ Name, Value string }

// AppendMembers adds those of text, which must be one JSON object. The library
// checks the text, and it is then cut up here: with a json.Decoder for each row,
// a whole table took three times as long.
func AppendMembers(members []Member, text string) ([]Member, error) {
	object := strings.TrimSpace(text)
	if !json.Valid([]byte(text)) || object[0] != '{' {
		return nil, notAnObject(text)
	}
	for rest := object[1:]; ; {
		name, afterName := cutValue(rest)
		if name == "" {
			return members, nil
		}
		value, afterValue := cutValue(afterName)
		members = append(members, Member{Unquote(name), value})
		rest = afterValue
	}
}

// cutValue splits the rest of a valid object around the mark that ends its next name or value.
func cutValue(rest string) (value, after string) {
	depth, inString := 0, false
	for i := 0; i < len(rest); i++ {
		switch c := rest[i]; {
		case inString && c == '\\':
			i++
		case c == '"':
			inString = !inString
		case inString:
		case c == '{' || c == '[':
			depth++
		case depth > 0 && (c == '}' || c == ']'):
			depth--
		case depth == 0 && (c == ':' || c == ',' || c == '}'):
			return strings.TrimSpace(rest[:i]), rest[i+1:]
		}
	}
	return "", ""
}

func notAnObject(text string) error {
	if err := json.Unmarshal([]byte(text), new(json.RawMessage)); err != nil {
		return fmt.Errorf("the line is not one whole JSON object: %w", err)
	}
	return errors.New("the line is JSON, but not an object")
}

// Elements returns the text of each value in a valid JSON array.
func Elements(array string) []json.RawMessage {
	var elements []json.RawMessage
	_ = json.Unmarshal([]byte(array), &elements)
	return elements
}

// Unquote returns the text of a valid JSON string.
func Unquote(quoted string) string {
	if !strings.Contains(quoted, `\`) {
		return quoted[1 : len(quoted)-1]
	}
	var text string
	_ = json.Unmarshal([]byte(quoted), &text)
	return text
}

// AppendString writes text as a JSON string.
func AppendString(out []byte, text string) []byte {
	if isPlain(text) {
		out = append(out, '"')
		out = append(out, text...)
		return append(out, '"')
	}
	buffer := bytes.NewBuffer(out)
	e := json.NewEncoder(buffer)
	e.SetEscapeHTML(false)
	_ = e.Encode(text) // A buffer takes any string.
	return bytes.TrimSuffix(buffer.Bytes(), []byte("\n"))
}
