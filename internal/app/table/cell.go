package table

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"fuzzyclips/clp"
)

// A cell is text without blanks around it.
type cell struct {
	text     string
	notation notation
	// isString is set if the file says that it is text, as JSON can.
	isString bool
}

// value returns what a cell holds. Whatever it says, it is never read as code.
func (in *inputs) value(c *column, cell cell) (v clp.Value, err error) {
	switch {
	case c.target == nil:
		if v, err = cell.notation.parse(cell.text); err != nil || isCode(cell) {
			return plainWord(cell.text), nil
		}
	case c.target.variable != nil:
		v, err = in.fuzzyValue(c, cell)
	default:
		v, err = in.crispValue(c, cell)
	}
	if err != nil {
		return v, fmt.Errorf("%s: %s %w", strings.Join(strings.Fields(c.heading), " "), quote(cell.text), err)
	}
	return v, nil
}

func (in *inputs) fuzzyValue(c *column, cell cell) (clp.Value, error) {
	v, err := c.number(cell)
	if err == nil {
		if u := c.target.variable.Universe; in.clamp && !u.Contains(v.Float()) {
			v, in.clamped = clp.Float(min(max(v.Float(), u.From), u.To)), true
		}
		return v, nil
	}
	if term := termLike(c.target, cell.text); term != "" {
		return clp.Symbol(term), nil
	}
	// The engine knows the hedges, as in "very warm".
	words := strings.Fields(cell.text)
	if len(words) > 1 && termLike(c.target, words[len(words)-1]) != "" {
		for i, word := range words {
			if words[i] = termLike(c.target, word); words[i] == "" {
				words[i] = strings.ToLower(word)
			}
		}
		return clp.String(strings.Join(words, " ")), nil
	}
	if errors.Is(err, errNotNumber) {
		err = noTerm(c.target)
	}
	return v, err
}

// number reads a number that may have the unit of its template or its heading.
func (c *column) number(cell cell) (clp.Value, error) {
	v, err := cell.notation.parse(cell.text)
	if err == nil || !errors.Is(err, errNotNumber) {
		return v, err
	}
	number, unit := cutUnit(cell.text)
	if v, err = cell.notation.parse(number); errors.Is(err, errNotNumber) {
		return v, err
	}
	own := c.target.unit()
	switch isDegrees := unit == "°" && slices.Contains([]string{"c", "f"}, unitNames[spelling(own)]); {
	case sameUnit(unit, own), sameUnit(unit, c.note), isDegrees:
		return v, err
	case c.target.variable == nil || !isUnit(unit):
		return clp.Value{}, errNotNumber
	case own == "":
		return v, fmt.Errorf("has a unit, but %s has none; if %s is meant, put the unit in the deftemplate or the heading", c.target.name, number)
	}
	return v, fmt.Errorf("is in %s, but %s is in %s", unit, c.target.name, own)
}

func (in *inputs) crispValue(c *column, cell cell) (clp.Value, error) {
	e := &c.target.expects
	v, err := c.number(cell)
	if word, listed := e.words[cell.text]; listed && (err != nil || cell.isString || e.numbers[v.Float()] == nil) {
		return word, nil
	}
	if truth, ok := in.truth(c, cell.text); ok {
		return truth, nil
	}
	switch {
	case errors.Is(err, errNotNumber):
		return in.word(c, cell.text), nil
	case e.numeric:
		return e.fit(v), err
	case err != nil || e.textual || cell.isString || isCode(cell):
		return e.fit(clp.String(cell.text)), nil
	}
	return v, nil
}

// fit gives a value the type in which the rules have it, or that its slot takes.
func (e *expectation) fit(v clp.Value) clp.Value {
	switch x, kind := v.Float(), v.Kind(); {
	case (kind == clp.KindInteger || kind == clp.KindFloat) && len(e.numbers[x]) == 1 && math.Abs(x) < 1<<53:
		return e.numbers[x][0]
	case e.allows(kind):
	case kind == clp.KindInteger && e.allows(clp.KindFloat):
		return clp.Float(x)
	case kind == clp.KindFloat && e.allows(clp.KindInteger) && x == float64(v.Int()):
		return clp.Int(v.Int())
	case kind == clp.KindSymbol && e.allows(clp.KindString):
		return clp.String(v.Text())
	case kind == clp.KindString && e.allows(clp.KindSymbol):
		return clp.Symbol(v.Text())
	}
	return v
}

// word returns text as the rules have it, and doubts a near miss.
func (in *inputs) word(c *column, text string) clp.Value {
	e := &c.target.expects
	if v, known := in.words.words[text]; known {
		return e.fit(v)
	}
	if key := gist(text); key != "" && in.words.alike[key] != "" {
		in.doubts = append(in.doubts, fmt.Sprintf("%s: %s is taken as it stands, and does not match the %s of the rules",
			c.heading, quote(text), quote(in.words.alike[key])))
	}
	return e.fit(plainWord(text))
}

// plainWord returns a symbol if text is one plain word, and otherwise a string.
func plainWord(text string) clp.Value {
	endsWord := func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r) || strings.ContainsRune(`"()&|<~;`, r)
	}
	if strings.ContainsFunc(text, endsWord) || strings.HasPrefix(text, "?") || strings.HasPrefix(text, "$?") || isNumber(text) {
		return clp.String(text)
	}
	return clp.Symbol(text)
}
