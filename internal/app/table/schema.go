package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
)

// A schema finds the templates of the rules by the names that people give them.
type schema struct {
	// byName holds the templates under their folded names, with and without module.
	byName map[string][]clp.Template
	names  []string
}

func newSchema(templates []clp.Template) *schema {
	s := &schema{byName: make(map[string][]clp.Template)}
	for _, t := range templates {
		if t.Name == "initial-fact" {
			continue
		}
		for _, key := range []string{fold(t.Name), fold(qualified(t))} {
			s.byName[key] = append(s.byName[key], t)
		}
		if !slices.Contains(s.names, t.Name) {
			s.names = append(s.names, t.Name)
		}
	}
	return s
}

func qualified(t clp.Template) string { return t.Module + "::" + t.Name }

// isBlank covers the characters that take no space too, which come with pasted text.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

func trim(text string) string { return strings.TrimFunc(text, isBlank) }

// fold makes "Water Temp", "water_temp" and "water-temp" the same.
func fold(name string) string {
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return isBlank(r) || r == '_' || r == '-' })
	return strings.Join(words, "-")
}

// find returns the template that a name stands for, or nil. Among several, the
// exact spelling decides, and then the module MAIN.
func (s *schema) find(name string) (*clp.Template, error) {
	found := s.byName[fold(name)]
	for _, preferred := range []func(clp.Template) bool{
		func(t clp.Template) bool { return t.Name == name || qualified(t) == name },
		func(t clp.Template) bool { return t.Module == "MAIN" },
	} {
		if len(found) > 1 && slices.ContainsFunc(found, preferred) {
			found = slices.DeleteFunc(slices.Clone(found), func(t clp.Template) bool { return !preferred(t) })
		}
	}
	switch len(found) {
	case 0:
		return nil, nil
	case 1:
		return &found[0], nil
	}
	return nil, fmt.Errorf("%s could be %s or %s; write one of those", name, qualified(found[0]), qualified(found[1]))
}

// count returns how many of the names stand for templates.
func (s *schema) count(names []string) (n int) {
	for _, name := range names {
		if s.byName[fold(name)] != nil {
			n++
		}
	}
	return n
}

func (s *schema) choices() string {
	if len(s.names) == 0 {
		return "the rules have no templates"
	}
	return "the templates are " + diag.List(s.names)
}

// A column says what the cells under a name are asserted as.
type column struct {
	name string
	// template is qualified with its module, and empty if the rules have none.
	template string
	fuzzy    bool
}

func (c column) known() bool { return c.template != "" }

func (s *schema) columns(names []string) ([]column, error) {
	columns := make([]column, len(names))
	var known []column
	for i, name := range names {
		c := &columns[i]
		c.name = trim(name)
		t, err := s.find(c.name)
		if err != nil {
			return nil, err
		} else if t == nil {
			continue
		}
		if len(t.Slots) > 0 {
			return nil, fmt.Errorf("the column %s cannot be asserted as (%s value), since that template has slots; rename the column", c.name, t.Name)
		}
		c.template, c.fuzzy = qualified(*t), t.Variable != nil
		if twin := slices.IndexFunc(known, func(k column) bool { return k.template == c.template }); twin >= 0 {
			return nil, fmt.Errorf("the columns %q and %q both stand for %s; rename one", known[twin].name, c.name, t.Name)
		}
		known = append(known, *c)
	}
	return columns, nil
}

// An input is the fact for one cell.
type input struct {
	column
	fields []clp.Value
}

// value returns what a cell holds: a number, a symbol if it is one plain word,
// and otherwise a string. Whatever it says, it is never read as code.
func (c column) value(cell string, numbers notation) (clp.Value, error) {
	switch number, err := numbers.parse(cell); {
	case err == nil:
		return number, nil
	case c.fuzzy, c.known() && !errors.Is(err, errNotNumber):
		return clp.Value{}, fmt.Errorf("%s: %s %w", c.name, quote(cell), err)
	case strings.ContainsFunc(cell, endsWord), strings.HasPrefix(cell, "?"), strings.HasPrefix(cell, "$?"):
		return clp.String(cell), nil
	}
	return clp.Symbol(cell), nil
}

func endsWord(r rune) bool {
	return unicode.IsSpace(r) || unicode.IsControl(r) || strings.ContainsRune(`"()&|<~;`, r)
}

// quote shows a cell in a message, cut short if need be.
func quote(text string) string {
	const longest = 60
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest]) + "…"
	}
	return strconv.Quote(text)
}
