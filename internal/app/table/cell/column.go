package cell

import (
	"math"
	"slices"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/table/heading"
	"fuzzyclips/internal/app/table/numeral"
	"fuzzyclips/internal/app/table/survey"
)

// A Column knows how to read the cells under a heading.
type Column struct {
	heading.Column
	// wantsNumbers and wantsText say how its values are used. Unless isSettled,
	// that leaves room for doubt.
	wantsNumbers, wantsText, isSettled bool
	// words and numbers hold the constants that it is compared with.
	words   map[string]clp.Value
	numbers map[float64][]clp.Value
	// later reads the second and further fields of an ordered fact. The last serves for any more.
	later []Column
}

// Columns returns those of a layout.
func Columns(l *heading.Layout) []Column {
	columns := make([]Column, len(l.Columns))
	for i := range columns {
		c := &columns[i]
		c.Column = l.Columns[i]
		if c.IsInput() {
			c.learn(c.Target.Uses[0])
			for _, use := range c.Target.Uses[1:] {
				field := Column{Column: c.Column}
				field.learn(use)
				c.later = append(c.later, field)
			}
		}
	}
	return columns
}

// field returns the column that reads a field, counted from 0.
func (c *Column) field(i int) *Column {
	if i == 0 || c.later == nil {
		return c
	}
	return &c.later[min(i, len(c.later))-1]
}

// WantsNumbers reports whether the column is known to hold numbers.
func (c *Column) WantsNumbers() bool { return c.wantsNumbers }

// IsText reports whether the column is known to hold none.
func (c *Column) IsText() bool { return c.isSettled && c.wantsText }

func (c *Column) learn(use survey.Field) {
	c.wantsNumbers, c.wantsText = use.Number, use.Text
	c.words, c.numbers = make(map[string]clp.Value), make(map[float64][]clp.Value)
	for _, constant := range slices.Concat(use.Constants, c.Target.Constraint.Allowed) {
		c.addConstant(constant)
	}
	c.isSettled = c.wantsNumbers != c.wantsText && !use.Lost
	// What is out of sight is more likely to compute with a number than to need its spelling.
	c.wantsNumbers = c.wantsNumbers || use.Lost && !c.wantsText
	c.learnDeclarations()
}

func (c *Column) addConstant(constant clp.Value) {
	if constant.IsNumber() {
		c.wantsNumbers = true
		if known := c.numbers[constant.Float()]; !slices.ContainsFunc(known, constant.Equal) {
			c.numbers[constant.Float()] = append(known, constant)
		}
		return
	}
	text := constant.Text()
	if c.words[text].Kind() != clp.KindSymbol {
		c.words[text] = constant
	}
	// One code in quotes, such as "01234", shows that the others are text too.
	c.wantsText = c.wantsText || constant.Kind() == clp.KindString && numeral.IsNumber(text)
}

// learnDeclarations lets the user's word, and then the slot's, override the use.
func (c *Column) learnDeclarations() {
	takesNumbers := c.allows(clp.KindInteger) || c.allows(clp.KindFloat)
	takesText := c.allows(clp.KindSymbol) || c.allows(clp.KindString)
	limits := c.Target.Constraint
	hasRange := limits.Min.Kind() != clp.KindVoid || limits.Max.Kind() != clp.KindVoid
	switch {
	case c.Target.Variable != nil:
		c.wantsNumbers = true
	case c.Type != heading.Undeclared:
		c.wantsNumbers = c.Type == heading.Number
	case takesNumbers != takesText, takesNumbers && hasRange:
		c.wantsNumbers = takesNumbers
	default:
		return
	}
	c.wantsText, c.isSettled = !c.wantsNumbers, true
}

func (c *Column) allows(kind clp.Kind) bool {
	kinds := c.Target.Constraint.Kinds
	return kinds == nil || slices.Contains(kinds, kind)
}

// fit gives a value the type in which the rules have it, or that its slot takes.
func (c *Column) fit(v clp.Value) clp.Value {
	const exactIntegers = 1 << 53
	switch x, kind := v.Float(), v.Kind(); {
	case v.IsNumber() && len(c.numbers[x]) == 1 && math.Abs(x) < exactIntegers:
		return c.numbers[x][0]
	case c.allows(kind):
	case kind == clp.KindInteger && c.allows(clp.KindFloat):
		return clp.Float(x)
	case kind == clp.KindFloat && c.allows(clp.KindInteger) && x == float64(v.Int()):
		return clp.Int(v.Int())
	case kind == clp.KindSymbol && c.allows(clp.KindString):
		return clp.String(v.Text())
	case kind == clp.KindString && c.allows(clp.KindSymbol):
		return clp.Symbol(v.Text())
	}
	return v
}
