package factlang

import (
	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// parseFacet reads a facet or multifacet attribute: named constants that mean
// something only to the program.
func (l *Language) parseFacet(slot *facts.Slot, node *reader.Node) error {
	const usage = "write (facet NAME CONSTANT) or (multifacet NAME CONSTANT...)"
	args, multi := node.Args(), node.Head() == "multifacet"
	if len(args) == 0 || args[0].Kind != reader.Symbol {
		return diag.Syntax(syntax.PosOf(node, args), "expected the name of the facet").WithHint(usage)
	}
	name, constants := args[0].Text, args[1:]
	if _, twice := slot.Facets[name]; twice {
		return diag.At(args[0].Pos, "PRNTUTIL5", "the slot has a facet %s already", name)
	}
	if !multi && len(constants) != 1 {
		return diag.Syntax(node.Pos, "a facet has exactly one value").WithHint(usage)
	}
	fields := make([]value.Value, len(constants))
	for i := range constants {
		if !constants[i].IsConstant() {
			return diag.Syntax(constants[i].Pos, "a facet can hold only constants").WithHint(usage)
		}
		fields[i] = l.m.Symbols.Constant(&constants[i])
	}
	if slot.Facets == nil {
		slot.Facets = make(map[string]value.Value)
	}
	if multi {
		slot.Facets[name] = value.Multifield(fields)
	} else {
		slot.Facets[name] = fields[0]
	}
	return nil
}
