package viewer

import (
	"cmp"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
)

// A program is what a viewer knows before any rule has run. Templates and slots
// go by the names that infer takes.
type program struct {
	rules     []clp.RuleLogic
	templates map[string]clp.Template
	variables map[string]*variable
	// tested and concluded hold the variables that have a column, in order of definition.
	tested, concluded []*variable
	inputs            []Input
	// outputs holds the templates that rules conclude, other than fuzzy ones.
	outputs []string
	// isMatched is set for the templates that a pattern asks for.
	isMatched map[string]bool
}

// A variable is a fuzzy template, or a fuzzy slot.
type variable struct {
	name string
	// template is qualified with its module, and slot is empty for a fuzzy template.
	template, slot string
	*fuzzy.Variable
}

func qualified(c clp.Construct) string { return c.Module + "::" + c.Name }

func nameOf(c clp.Construct) string { return strings.TrimPrefix(qualified(c), "MAIN::") }

func placeName(template, slot string) string {
	if slot == "" {
		return template
	}
	return template + "." + slot
}

func describe(env *clp.Environment) *program {
	p := &program{
		rules: env.Logic(), templates: make(map[string]clp.Template),
		variables: make(map[string]*variable), isMatched: make(map[string]bool),
	}
	for _, r := range p.rules {
		for _, c := range slices.Concat(r.Alternatives...) {
			p.isMatched[c.Template] = true
		}
	}
	templates := env.Templates()
	for _, t := range templates {
		p.templates[nameOf(t.Construct)] = t
	}
	isOutput := make(map[string]bool)
	for _, output := range env.Outputs() {
		t, _ := p.place(output)
		isOutput[nameOf(t.Construct)] = true
	}

	tested, asserted := p.uses()
	inputs := env.Inputs()
	for _, t := range templates {
		name := nameOf(t.Construct)
		if isOutput[name] && t.Variable == nil {
			p.outputs = append(p.outputs, name)
		}
		for _, v := range variablesOf(t) {
			p.addVariable(v, tested[v.name], isOutput[name] && asserted[name])
		}
		// An input of infer takes the place of what a deffacts says.
		if t.Variable != nil && tested[name] && !asserted[name] && !slices.Contains(inputs, name) {
			inputs = append(inputs, name)
		}
		inputs = append(inputs, requiredSlots(t, inputs)...)
	}
	for _, name := range inputs {
		p.inputs = append(p.inputs, p.describeInput(env, name))
	}
	return p
}

// requiredSlots returns those that no rule tests, but without which an input's fact cannot be made.
func requiredSlots(t clp.Template, inputs []string) []string {
	var required []string
	isInput := false
	for _, slot := range t.Slots {
		name := placeName(nameOf(t.Construct), slot.Name)
		if slices.Contains(inputs, name) {
			isInput = true
		} else if slot.Default.Kind() == clp.KindVoid {
			required = append(required, name)
		}
	}
	if !isInput {
		return nil
	}
	return required
}

func (p *program) addVariable(v *variable, isTested, isConcluded bool) {
	p.variables[v.name] = v
	if isTested {
		p.tested = append(p.tested, v)
	}
	if isConcluded {
		p.concluded = append(p.concluded, v)
	}
}

// uses returns the variables that rules test, and the templates that they assert.
func (p *program) uses() (tested, asserted map[string]bool) {
	tested = make(map[string]bool)
	asserted = make(map[string]bool)
	for _, r := range p.rules {
		for _, test := range fuzzyTests(slices.Concat(r.Alternatives...)) {
			tested[test.variable] = true
		}
		for _, c := range r.Consequents {
			asserted[c.Template] = true
		}
	}
	return tested, asserted
}

func variablesOf(t clp.Template) []*variable {
	name, template := nameOf(t.Construct), qualified(t.Construct)
	if t.Variable != nil {
		return []*variable{{name, template, "", t.Variable}}
	}
	var variables []*variable
	for _, slot := range t.Slots {
		if slot.Variable != nil {
			variables = append(variables, &variable{placeName(name, slot.Name), template, slot.Name, slot.Variable})
		}
	}
	return variables
}

// valueIn returns the variable's value in a fact of its template.
func (v *variable) valueIn(fact clp.Fact) fuzzy.Value {
	field := fact.Values()[0]
	if v.slot != "" {
		field = fact.Slot(v.slot)
	}
	value, _ := field.Fuzzy()
	return value
}

// termIndex gives a term its colour. An expression has that of the last term in
// it, and one without a term has none.
func (v *variable) termIndex(expression string) int {
	terms := v.Terms()
	for _, word := range slices.Backward(strings.Fields(expression)) {
		if i := slices.IndexFunc(terms, func(term fuzzy.Value) bool { return term.Name == word }); i >= 0 {
			return i
		}
	}
	return -1
}

func (v *variable) method() fuzzy.Method { return *cmp.Or(v.Method, new(fuzzy.Method)) }

// A fuzzyTest is an expression in a rule's conditions, with the name of what it tests.
type fuzzyTest struct {
	variable string
	pattern  *fuzzy.Pattern
}

func fuzzyTests(conditions []clp.Condition) []fuzzyTest {
	var tests []fuzzyTest
	for _, c := range conditions {
		for i := range c.FuzzyTests {
			test := &c.FuzzyTests[i]
			tests = append(tests, fuzzyTest{placeName(c.Template, test.Slot), &test.Pattern})
		}
		tests = slices.Concat(tests, fuzzyTests(c.AnyOf), fuzzyTests(c.AllOf))
	}
	return tests
}

// otherRules returns those that the scope Reasoning sets aside. A rule takes part in fuzzy
// inference if it has a fuzzy test, or concludes the same variable as one that has.
func (p *program) otherRules() []clp.Construct {
	hasFuzzyTest := func(r clp.RuleLogic) bool { return len(fuzzyTests(slices.Concat(r.Alternatives...))) > 0 }
	concluded := make(map[string]bool)
	for _, r := range p.rules {
		if hasFuzzyTest(r) {
			for _, c := range r.Consequents {
				concluded[c.Template] = p.variables[c.Template] != nil
			}
		}
	}
	var others []clp.Construct
	for _, r := range p.rules {
		joinsIn := slices.ContainsFunc(r.Consequents, func(c clp.Consequent) bool { return concluded[c.Template] })
		isOther := !hasFuzzyTest(r) && !joinsIn
		if len(p.tested) == 0 {
			isOther = r.Asks
		}
		if isOther {
			others = append(others, r.Construct)
		}
	}
	return others
}
