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
				fewest, greatest = b.Constraint.MinCount, b.Constraint.MaxCount
			}
		}
		least += fewest
		most = min(most+greatest, constraint.Unlimited)
	}
	return diag.Locate(s.Constraint.CheckCount(least, most, s.Place), s.Pos)
}

// allowed returns what is known of the values that satisfy a field's constraint.
func (a *analysis) allowed(s *Slot, f *syntax.Field) (constraint.Constraint, error) {
	if !a.Machine.Settings.StaticChecking {
		return constraint.Any(), nil
	}
	if constant := f.Constant(); constant != nil && f.Variable == nil {
		// This is the commonest field, and no variable has to know more than that it suits the slot.
		err := s.Constraint.Check(a.Machine.Symbols.Constant(constant), s.Place)
		return constraint.Any(), diag.Locate(err, constant.Pos)
	}
	allowed := *s.Constraint
	if len(s.Fields) > 1 {
		allowed.MinCount = 0
	}
	if f.Variable != nil {
		if earlier, bound := a.result.Bindings[f.Variable.Text]; bound {
			allowed = allowed.Intersect(&earlier.Constraint)
		}
	}
	// possible is the union of the choices that something satisfies, once there is one.
	possible := allowed
	satisfiable := len(f.Choices) == 0
	for _, terms := range f.Choices {
		c, err := a.narrow(s, allowed, terms)
		if err != nil {
			return allowed, err
		}
		switch {
		case c.IsEmpty(f.Multi):
		case satisfiable:
			possible = possible.Union(&c)
		default:
			possible = c
			satisfiable = true
		}
	}
	if allowed.IsEmpty(f.Multi) || !satisfiable {
		return allowed, diag.At(f.Pos, "RULECSTR1",
			"no value can satisfy this in %s, so the rule could never fire", s.Place).
			WithHint("compare the types, ranges and allowed values of every place where its variables occur")
	}
	return possible, nil
}

// narrow returns what is left of allowed once all the terms hold.
func (a *analysis) narrow(s *Slot, allowed constraint.Constraint, terms []syntax.Term) (constraint.Constraint, error) {
	var excluded []*reader.Node
	for _, term := range terms {
		if term.Kind == syntax.Constant {
			if err := s.Constraint.Check(a.Machine.Symbols.Constant(term.Node), s.Place); err != nil {
				return allowed, diag.Locate(err, term.Node.Pos)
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
		b, bound := a.result.Bindings[term.Node.Text]
		return b.Constraint, bound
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
				b.Excluded |= b.Constraint.Types &^ demand.Types()
				b.Constraint.Types &= demand.Types()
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
