package condition

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/constraint"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// This file is static constraint checking: it finds conditions that nothing
// could satisfy.

// checkLength compares the number of fields in a pattern with the slot's cardinality.
func (a *analysis) checkLength(s *Slot) error {
	if !a.Machine.Settings.StaticChecking || !s.Multi || len(s.Fields) == 0 || len(s.Fields) == 1 && s.Fields[0].Multi {
		return nil
	}
	least, most := 0, 0
	for _, f := range s.Fields {
		fewest, greatest := 1, 1
		if f.Multi {
			fewest, greatest = 0, constraint.Unlimited
		}
		if f.Multi && f.Variable != nil {
			if b, bound := a.result.Bindings[f.Variable.Text]; bound {
				fewest, greatest = b.allowed.MinCount, b.allowed.MaxCount
			}
		}
		least += fewest
		most = min(most+greatest, constraint.Unlimited)
	}
	return diag.Locate(s.Constraint.CheckCount(least, most, s.Place), s.Pos)
}

// anything is what a variable is known to satisfy while nothing is checked.
var anything = constraint.Any()

// allowed returns what is known of the values that satisfy a field's constraint.
func (a *analysis) allowed(s *Slot, f *syntax.Field) (*constraint.Constraint, error) {
	if !a.Machine.Settings.StaticChecking {
		return &anything, nil
	}
	if constant := f.Constant(); constant != nil && f.Variable == nil {
		// This is the commonest field, and no variable has to know more than that it suits the slot.
		return s.Constraint, a.checkConstant(s, constant)
	}
	allowed := *s.Constraint
	if len(s.Fields) > 1 {
		allowed.MinCount = 0
	}
	var earlier *Binding
	if f.Variable != nil {
		earlier = a.result.Bindings[f.Variable.Text]
	}
	if earlier != nil {
		known := earlier.known()
		allowed = allowed.Intersect(&known)
	}
	possible, satisfiable, err := a.possible(s, f, allowed)
	switch {
	case err != nil:
		return nil, err
	case !satisfiable:
		return nil, diag.At(f.Pos, "RULECSTR1",
			"no value can satisfy this in %s, so the rule could never fire", s.Place).
			WithHint("compare the types, ranges and allowed values of every place where its variables occur")
	case earlier == nil && len(f.Choices) == 0 && possible.MinCount == s.Constraint.MinCount:
		return s.Constraint, nil
	}
	return new(possible), nil
}

// possible returns the union of what is left of allowed by each choice of a field that something satisfies.
func (a *analysis) possible(
	s *Slot, f *syntax.Field, allowed constraint.Constraint,
) (union constraint.Constraint, satisfiable bool, err error) {
	union = allowed
	satisfiable = len(f.Choices) == 0
	for _, terms := range f.Choices {
		c, err := a.narrow(s, allowed, terms)
		switch {
		case err != nil:
			return union, false, err
		case c.IsEmpty(f.Multi):
		case satisfiable:
			union = union.Union(&c)
		default:
			union = c
			satisfiable = true
		}
	}
	return union, satisfiable && !allowed.IsEmpty(f.Multi), nil
}

func (a *analysis) checkConstant(s *Slot, constant *reader.Node) error {
	err := s.Constraint.Check(a.Machine.Symbols.Constant(constant), s.Place)
	return diag.Locate(err, constant.Pos)
}

// narrow returns what is left of allowed once all the terms hold.
func (a *analysis) narrow(s *Slot, allowed constraint.Constraint, terms []syntax.Term) (constraint.Constraint, error) {
	var excluded []*reader.Node
	for _, term := range terms {
		if term.Kind == syntax.Constant {
			if err := a.checkConstant(s, term.Node); err != nil {
				return allowed, err
			}
		}
		if term.Negated && term.Kind == syntax.Constant {
			excluded = append(excluded, term.Node)
		} else if by, known := a.termConstraint(&term); known && !term.Negated {
			allowed = allowed.Intersect(&by)
		}
	}
	for _, node := range excluded {
		allowed = allowed.Without(a.Machine.Symbols.Constant(node))
	}
	return allowed, nil
}

func (a *analysis) termConstraint(term *syntax.Term) (c constraint.Constraint, known bool) {
	switch term.Kind {
	case syntax.Constant:
		return constraint.Only(a.Machine.Symbols.Constant(term.Node)), true
	case syntax.Variable:
		if b, bound := a.result.Bindings[term.Node.Text]; bound {
			return b.known(), true
		}
	case syntax.Result:
		if f := a.Machine.Functions.Find(term.Node.Head()); f != nil && f.Result&value.Multifields == 0 {
			return constraint.OfTypes(f.Result), true
		}
	}
	return c, false
}

// checkVariables checks that the variables of a test are bound and can have
// the types that its calls need. What the test's own call needs, they must
// have from here on.
func (a *analysis) checkVariables(c *eval.Compiler, test *reader.Node) error {
	for _, v := range c.Variables() {
		b, bound := a.result.Bindings[v.Name]
		if !bound {
			if v.Assigned == 0 {
				return a.unbound(v.Name, v.Pos)
			}
			continue
		}
		if err := CheckDemands("RULECSTR2", v, b.Types()); err != nil {
			return err
		}
		for _, demand := range v.Demands {
			if demand.Site.Pos == test.Pos && !b.Multi {
				b = new(*b)
				b.Excluded |= b.Types() &^ demand.Types()
				a.result.Bindings[v.Name] = b
			}
		}
	}
	return nil
}

// CheckDemands returns an error with the given identifier if a call needs a
// variable to have none of the types that it can have.
func CheckDemands(id string, v *eval.Variable, types value.Types) error {
	for _, demand := range v.Demands {
		if types&demand.Types() == 0 {
			d := demand.Site.Mismatch(demand.Arg, demand.Types().String(), "?"+v.Name+", which is "+types.String())
			d.ID = id
			d.Hint = demand.Site.TypeHint(demand.Arg, types, value.Value{})
			return d
		}
	}
	return nil
}
