package table

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"math"
	"strings"

	"fuzzyclips/clp"
)

// A member is a name in a JSON object, with the text of its value. Decoding
// into a map would lose both their order and that text.
type member struct{ name, raw string }

// checkObject returns an error unless text is one JSON object. It needs room for a copy.
func checkObject(text string, room *[]byte) error {
	if *room = append((*room)[:0], text...); !json.Valid(*room) {
		return fmt.Errorf("the line is not one whole JSON object: %w", json.Unmarshal(*room, new(json.RawMessage)))
	}
	if text[0] != '{' {
		return errors.New("the line is JSON, but not an object")
	}
	return nil
}

// elements yields the values of a valid array, or in turn the names and values
// of a valid object.
func elements(raw string) iter.Seq[string] {
	return func(yield func(string) bool) {
		start, depth := 1, 0
		for i := 1; i < len(raw); i++ {
			switch b := raw[i]; {
			case b == '"':
				i = endOfString(raw, i)
			case b == '{' || b == '[':
				depth++
			case depth > 0 && (b == '}' || b == ']'):
				depth--
			case depth == 0 && (b == ',' || b == ':' || b == '}' || b == ']'):
				if element := strings.TrimSpace(raw[start:i]); element != "" && !yield(element) {
					return
				}
				start = i + 1
			}
		}
	}
}

// endOfString returns the index of the quote that closes the one at start.
func endOfString(text string, start int) int {
	i := start + 1
	for ; i < len(text) && text[i] != '"'; i++ {
		if text[i] == '\\' {
			i++
		}
	}
	return i
}

// isUnclosed reports whether text opens more objects than it closes.
func isUnclosed(text string) bool {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '"':
			i = endOfString(text, i)
		case '{':
			depth++
		case '}':
			depth--
		}
	}
	return depth > 0
}

func appendMembers(members []member, object string) []member {
	isName := true
	for element := range elements(object) {
		if isName {
			members = append(members, member{name: unquote(element)})
		} else {
			members[len(members)-1].raw = element
		}
		isName = !isName
	}
	return members
}

// unquote returns the text of a valid JSON string.
func unquote(raw string) string {
	if strings.IndexByte(raw, '\\') < 0 {
		return raw[1 : len(raw)-1]
	}
	var text string
	_ = json.Unmarshal([]byte(raw), &text)
	return text
}

func appendValues(out []byte, values []clp.Value) []byte {
	if len(values) == 1 {
		return appendValue(out, values[0])
	}
	out = append(out, '[')
	for i, v := range values {
		if i > 0 {
			out = append(out, ',')
		}
		out = appendValue(out, v)
	}
	return append(out, ']')
}

func appendValue(out []byte, v clp.Value) []byte {
	switch x := v.Float(); {
	case v.Kind() == clp.KindFloat && !math.IsInf(x, 0) && !math.IsNaN(x):
		return appendNumber(out, x, point)
	case v.Kind() == clp.KindInteger:
		return append(out, v.String()...)
	case v.Equal(clp.Bool(true)), v.Equal(clp.Bool(false)):
		return append(out, strings.ToLower(v.Text())...)
	}
	return appendString(out, plainText(v))
}

func appendString(out []byte, text string) []byte {
	if isPlain(text) {
		return append(append(append(out, '"'), text...), '"')
	}
	buffer := bytes.NewBuffer(out)
	e := json.NewEncoder(buffer)
	e.SetEscapeHTML(false)
	_ = e.Encode(text) // A buffer takes any string.
	return bytes.TrimSuffix(buffer.Bytes(), []byte("\n"))
}
