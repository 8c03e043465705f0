package rule

import (
	"slices"

	"fuzzyclips/agenda"
	"fuzzyclips/certainty"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/rules/fuzzylang"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

const maxSalience = 10000

var properties = []string{"salience", "CF", "auto-focus", "weight", "fuzzy-and", "fuzzy-or", "implication"}

// parseDeclare reads a rule's declarations, and returns what they refer to.
func (e *Engine) parseDeclare(r *Rule, form *reader.Node) (uses []*construct.Header, err error) {
	if len(form.Args()) == 0 {
		return nil, diag.Syntax(form.Pos.Last(), "declare needs a property").Choices("", "properties", properties)
	}
	var seen []string
	for _, node := range form.Args() {
		name := syntax.PropertyName(&node)
		switch {
		case !slices.Contains(properties, name):
			return nil, diag.Syntax(node.Pos, "expected a property of the rule").Choices(node.Head(), "properties", properties)
		case slices.Contains(seen, name):
			return nil, diag.At(node.Pos, "PRNTUTIL5", "%s is declared twice", name)
		case len(node.Items) != 2:
			return nil, diag.Syntax(node.Pos, "%s takes one value", name)
		}
		seen = append(seen, name)
		var dynamic *eval.Routine
		switch arg := &node.Items[1]; name {
		case "salience":
			r.salience, err = e.declare(r, arg, r.setSalience)
			dynamic = r.salience
		case "CF":
			r.certainty, err = e.declare(r, arg, r.setCertainty)
			dynamic = r.certainty
		default:
			err = r.declareConstant(&node)
		}
		if err != nil {
			return nil, err
		}
		if dynamic != nil {
			uses = append(uses, dynamic.Uses...)
		}
	}
	return uses, nil
}

// declareConstant reads a property whose value cannot be computed.
func (r *Rule) declareConstant(property *reader.Node) (err error) {
	switch arg := &property.Items[1]; property.Head() {
	case "auto-focus":
		r.autoFocus = arg.IsSymbol("TRUE")
		if !r.autoFocus && !arg.IsSymbol("FALSE") {
			return diag.Syntax(arg.Pos, "auto-focus takes TRUE or FALSE")
		}
	case "weight":
		if !arg.IsNumber() || arg.Float() < 0 || arg.Float() > 1 {
			return diag.Syntax(arg.Pos, "a weight is a number from 0 to 1, not %s", arg.Pos.Text())
		}
		r.Weight = arg.Float()
	case "fuzzy-and":
		r.And = new(fuzzy.TNorm)
		*r.And, err = fuzzylang.TNorms.Parse(property)
	case "fuzzy-or":
		r.Or, err = fuzzylang.SNorms.Parse(property)
	default:
		r.Implication, err = fuzzylang.Implications.Parse(property)
	}
	return err
}

// A setter stores the value of a declaration, whose evaluation may have failed.
type setter func(value.Value, error) error

// declare evaluates a declaration for the first time. It returns the routine
// that evaluates it again, or nil for a constant.
func (e *Engine) declare(r *Rule, node *reader.Node, set setter) (*eval.Routine, error) {
	routine, err := e.m.Compile(node)
	if err != nil {
		return nil, err
	}
	if v, err := routine.Initial(e.m); err != nil || !v.IsZero() {
		if err := set(v, err); err != nil {
			return nil, diag.Inside(diag.Locate(err, node.Pos), r.Title(), r.Pos)
		}
	}
	if routine.Body.IsConstant() {
		return nil, nil
	}
	return routine, nil
}

func (r *Rule) setSalience(v value.Value, err error) error {
	switch {
	case err != nil:
		return diag.Entail(err, diag.New("PRNTUTIL8", "so the salience of %s is not known", r.Title()))
	case !v.IsInt():
		return diag.New("PRNTUTIL10", "a salience is an integer, not %s", v.Describe())
	case v.Int() < -maxSalience || v.Int() > maxSalience:
		return diag.New("PRNTUTIL9", "the salience %d is not between %d and %d", v.Int(), -maxSalience, maxSalience)
	}
	r.Salience = int(v.Int())
	return nil
}

// renewSalience is setSalience after the definition, when every fault names the rule.
func (r *Rule) renewSalience(v value.Value, err error) error {
	if err == nil {
		err = r.setSalience(v, nil)
		if err == nil {
			return nil
		}
	}
	return r.setSalience(v, err)
}

func (r *Rule) setCertainty(v value.Value, err error) error {
	if err != nil {
		return err
	}
	factor, err := factlang.Factor(v)
	if err == nil {
		r.Certainty = factor
	}
	return err
}

// update evaluates the declarations that the settings ask for, as a rule is
// about to be activated.
func (e *Engine) update(a *Alternative) {
	r := a.Owner
	if e.SalienceEvaluation != WhenDefined {
		e.reevaluate(r, r.salience, r.renewSalience)
	}
	if e.CertaintyEvaluation != WhenDefined {
		e.reevaluate(r, r.certainty, r.setCertainty)
	}
	a.scheduled.Salience, a.scheduled.Certainty = r.Salience, r.Certainty
}

// reevaluate runs while the network is busy. If it fails, the earlier value stays.
func (e *Engine) reevaluate(r *Rule, routine *eval.Routine, set setter) {
	if routine == nil {
		return
	}
	if err := set(routine.Eval(e.m)); err != nil {
		e.Network.Fail(diag.Inside(diag.Locate(err, routine.Body.Pos), r.Title(), r.Pos))
	}
}

// RefreshSalience evaluates the salience of every activation in the modules
// again, and puts them in their new order.
func (e *Engine) RefreshSalience(modules ...*construct.Module) error {
	return e.Network.Still("the agenda cannot be refreshed", func() {
		for _, module := range modules {
			e.Agenda.Reorder(e.QueueOf(module), func(a *agenda.Activation) int {
				r := AlternativeOf(a).Owner
				e.reevaluate(r, r.salience, r.renewSalience)
				return r.Salience
			})
		}
	})
}

// HasUsualTurn reports whether nothing but a constant salience bears on when the
// rule fires, and it fires with full certainty.
func (r *Rule) HasUsualTurn() bool {
	return r.salience == nil && r.certainty == nil && r.Certainty == certainty.Certain && !r.autoFocus
}
