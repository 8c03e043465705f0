package constraint

import (
	"maps"
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Parser reads slot attributes for one environment.
type Parser struct {
	Machine *eval.Machine
	Classes Classes
}

// Attributes gathers the constraint attributes of one slot.
type Attributes struct {
	Constraint
	// Given maps the keyword of each attribute that was written to its place.
	Given map[string]reader.Pos

	parser *Parser
	multi  bool
}

// NewAttributes returns the attributes of a slot that has none yet.
func (p *Parser) NewAttributes(multi bool) *Attributes {
	a := &Attributes{Constraint: Any(), Given: make(map[string]reader.Pos), parser: p, multi: multi}
	a.classes = p.Classes
	return a
}

var typeNames = map[string]value.Types{
	"SYMBOL": value.Symbols, "STRING": value.Strings, "LEXEME": value.Lexemes,
	"INTEGER": value.Integers, "FLOAT": value.Floats, "NUMBER": value.Numbers,
	"INSTANCE-NAME": value.InstanceNames, "INSTANCE-ADDRESS": value.InstanceAddresses, "INSTANCE": value.Instances,
	"FACT-ADDRESS": value.FactAddresses, "EXTERNAL-ADDRESS": value.ExternalAddresses,
}

// allowedTypes maps each allowed-... keyword to the types that it restricts.
var allowedTypes = map[string]value.Types{
	"allowed-symbols": value.Symbols, "allowed-strings": value.Strings, "allowed-lexemes": value.Lexemes,
	"allowed-integers": value.Integers, "allowed-floats": value.Floats, "allowed-numbers": value.Numbers,
	"allowed-instance-names": value.InstanceNames, "allowed-values": value.Fields,
}

// Keywords returns the keywords of the constraint attributes.
func Keywords() []string {
	return append([]string{"type", "range", "cardinality", "allowed-classes"}, slices.Sorted(maps.Keys(allowedTypes))...)
}

// IsAttribute reports whether keyword starts a constraint attribute.
func IsAttribute(keyword string) bool { return slices.Contains(Keywords(), keyword) }

// Parse reads one attribute, for whose keyword [IsAttribute] is true.
func (a *Attributes) Parse(node *reader.Node) error {
	keyword := node.Head()
	if _, twice := a.Given[keyword]; twice {
		return diag.At(node.Pos, "PRNTUTIL5", "the slot has a %s attribute already", keyword)
	}
	for _, other := range Keywords() {
		if _, given := a.Given[other]; given && excludes(keyword, other) {
			return diag.At(node.Pos, "CSTRNPSR3", "%s cannot be used together with %s", keyword, other)
		}
	}
	a.Given[keyword] = node.Pos
	args := node.Args()
	switch {
	case keyword == "range":
		return a.parseRange(node)
	case keyword == "cardinality":
		return a.parseCardinality(node)
	case len(args) == 0:
		return diag.Syntax(node.Pos.Last(), "%s needs at least one value, or ?VARIABLE", keyword)
	case len(args) == 1 && isAny(&args[0]):
		return nil
	case keyword == "type":
		return a.parseTypes(args)
	}
	return a.parseAllowed(keyword, args)
}

// excludes reports whether two attributes restrict values of the same type.
func excludes(a, b string) bool {
	restricts := func(keyword string) value.Types {
		if keyword == "range" {
			return value.Numbers
		}
		return allowedTypes[keyword]
	}
	return restricts(a)&restricts(b) != 0
}

func isAny(node *reader.Node) bool { return node.Kind == reader.Variable && node.Text == "VARIABLE" }

func (a *Attributes) parseTypes(names []reader.Node) error {
	a.Types = 0
	for _, name := range names {
		types := typeNames[name.Text]
		switch {
		case name.Kind != reader.Symbol || types == 0:
			return diag.Syntax(name.Pos, "%s is not a type that can stand here", name.Pos.Text()).
				Choices(name.Text, "types", slices.Sorted(maps.Keys(typeNames)))
		case a.Types&types != 0:
			return diag.Syntax(name.Pos, "%s repeats a type that is listed already", name.Text)
		}
		a.Types |= types
	}
	return nil
}

func (a *Attributes) parseAllowed(keyword string, nodes []reader.Node) error {
	types, isClasses := allowedTypes[keyword], keyword == "allowed-classes"
	a.Restricted |= types
	if isClasses {
		types = value.Symbols
	}
	for i := range nodes {
		if !nodes[i].IsConstant() {
			return diag.Syntax(nodes[i].Pos, "%s takes constants, or ?VARIABLE alone", keyword)
		}
		switch v := a.parser.Machine.Symbols.Constant(&nodes[i]); {
		case !v.Is(types):
			return diag.At(nodes[i].Pos, "CSTRNPSR4", "%s cannot list %s", keyword, v.Describe())
		case isClasses:
			a.Classes = append(a.Classes, v.Text())
		default:
			a.Allowed = append(a.Allowed, v)
		}
	}
	a.allow(a.Allowed)
	return nil
}

// parseBounds reads two numbers of the given types. ?VARIABLE gives a zero Value.
func (a *Attributes) parseBounds(node *reader.Node, types value.Types) (low, high value.Value, err error) {
	var bounds [2]value.Value
	args := node.Args()
	for i := 0; i < len(bounds) || len(args) > 0; i, args = i+1, args[1:] {
		if i < len(bounds) && len(args) > 0 && args[0].IsNumber() {
			bounds[i] = a.parser.Machine.Symbols.Constant(&args[0])
		}
		if i == len(bounds) || len(args) == 0 || !bounds[i].Is(types) && !isAny(&args[0]) {
			return low, high, diag.Syntax(syntax.PosOf(node, args),
				"%s takes a lower and an upper bound, each %s or ?VARIABLE", node.Head(), types)
		}
	}
	if below(bounds[1], bounds[0]) {
		err = diag.At(node.Pos, "CSTRNPSR2", "the lower bound %s is above the upper bound %s", bounds[0], bounds[1])
	}
	return bounds[0], bounds[1], err
}

func (a *Attributes) parseRange(node *reader.Node) (err error) {
	a.Min, a.Max, err = a.parseBounds(node, value.Numbers)
	return err
}

func (a *Attributes) parseCardinality(node *reader.Node) error {
	if !a.multi {
		return diag.At(node.Pos, "CSTRNPSR5", "only a multislot can have a cardinality")
	}
	low, high, err := a.parseBounds(node, value.Integers)
	switch {
	case err != nil:
		return err
	case below(low, value.Int(0)) || below(high, value.Int(0)):
		return diag.At(node.Pos, "CSTRNPSR6", "a cardinality cannot be negative")
	}
	if !high.IsZero() {
		a.MaxCount = int(min(high.Int(), Unlimited))
	}
	if !low.IsZero() {
		a.MinCount = int(min(low.Int(), Unlimited))
	}
	return diag.Locate(a.parser.Machine.Limits.CheckFields(a.MinCount), node.Pos)
}

// Finish checks the attributes against the type.
func (a *Attributes) Finish() error {
	for _, keyword := range Keywords() {
		if pos, given := a.Given[keyword]; given && !a.suitsType(keyword) {
			return diag.At(pos, "CSTRNPSR1", "%s does not suit a slot that holds %s", keyword, a.Types)
		}
	}
	return nil
}

func (a *Attributes) suitsType(keyword string) bool {
	switch keyword {
	case "range":
		return (a.Min.IsZero() || a.Min.Is(a.Types)) && (a.Max.IsZero() || a.Max.Is(a.Types))
	case "allowed-classes":
		return len(a.Classes) == 0 || a.Types&value.Instances != 0
	case "allowed-values":
		return !slices.ContainsFunc(a.Allowed, func(v value.Value) bool { return !v.Is(a.Types) })
	}
	return allowedTypes[keyword]&a.Restricted&^a.Types == 0
}

// Inherit is Parse for an attribute of the slot that this one refines. It is
// passed over where this slot says something else.
func (a *Attributes) Inherit(node *reader.Node) error {
	keyword := node.Head()
	for given := range a.Given {
		if given == keyword || excludes(keyword, given) {
			return nil
		}
	}
	if keyword == "cardinality" && !a.multi {
		return nil
	}
	return a.Parse(node)
}
