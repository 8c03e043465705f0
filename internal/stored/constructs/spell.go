package constructs

import (
	"fmt"
	"math"
	"strings"

	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// spell returns expressions that give the fields of v. It reports whether there
// are such: an address means nothing in another environment.
func spell(v value.Value) (string, bool) {
	fields := value.Flatten([]value.Value{v}).Items()
	words := make([]string, len(fields))
	for i, field := range fields {
		if !field.Is(value.Numbers | value.Texts) {
			return "", false
		}
		words[i] = spellField(field)
	}
	return strings.Join(words, " "), true
}

func spellField(v value.Value) string {
	text := string(v.AppendExact(nil))
	if v.IsFloat() && math.IsNaN(v.Float()) {
		return "(- 1e999 1e999)"
	}
	var symbols value.Interner
	node := reader.NewSource("", text, 1).Whole().Form()
	if v.IsNumber() || node.IsConstant() && symbols.Constant(&node).Equal(v) {
		return text
	}
	// A computed name may hold blanks, or look like a number.
	text = "(sym-cat " + string(value.String(v.Text()).AppendEscaped(nil)) + ")"
	if v.Is(value.InstanceNames) {
		return "(symbol-to-instance-name " + text + ")"
	}
	return text
}

// globalDeclaration gives a global its present value, for whatever reads it
// before its true definition.
func (p *Program) globalDeclaration(h *construct.Header) string {
	v := p.Globals.Local(h.Module, h.Name).Value
	constant, ok := spell(v)
	switch {
	case v.IsMultifield():
		constant = "(create$ " + constant + ")"
	case !ok || v.IsVoid():
		constant = value.False.Text()
	}
	return fmt.Sprintf("(defglobal %s ?*%s* = %s)", h.Module.Name, h.Name, constant)
}

func (p *Program) functionDeclaration(h *construct.Header) string {
	least, most := p.Functions.Find(h.QualifiedName()).Arity()
	var parameters []string
	for i := range least {
		parameters = append(parameters, fmt.Sprintf("?p%d", i))
	}
	if most < 0 {
		parameters = append(parameters, "$?wildargs")
	}
	return fmt.Sprintf("(deffunction %s (%s))", h.QualifiedName(), strings.Join(parameters, " "))
}
