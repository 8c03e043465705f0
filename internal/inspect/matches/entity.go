package matches

import (
	"cmp"
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/value"
)

func (e commands) entityFunctions() []eval.Function {
	// As in CLIPS, a wrong type is reported but stops nothing.
	params := eval.Params(eval.Arg("fact-or-instance", value.Anything))
	const withSupport = "(defrule alarm (logical (smoke)) => (assert (fire)))\n(assert (smoke))\n(run)\n"
	return []eval.Function{
		{
			Name: "dependencies", Effects: eval.Reads | eval.Prints, Params: params, Result: value.Voids, Body: e.withEntity(e.dependencies),
			Help: "Lists the partial matches that give a fact or instance its logical support.", Example: withSupport + "(dependencies 2)",
		},
		{
			Name: "dependents", Effects: eval.Reads | eval.Prints, Params: params, Result: value.Voids, Body: e.withEntity(e.dependents),
			Help: "Lists the facts and instances that get logical support from a fact or instance.", Example: withSupport + "(dependents 1)",
		},
		{
			Name: "timetag", Effects: eval.Reads | eval.Lasts, Params: params, Result: value.Integers, Failure: value.Int(-1), Body: e.withEntity(timetag), Yields: true,
			Help:    "Gives a number that is higher the more recent a fact or instance is, or -1 if it has gone.",
			Example: "(timetag (assert (door open)))",
		},
	}
}

func (e commands) withEntity(do func(eval.Call, *rete.Entity) (value.Value, error)) func(eval.Call) (value.Value, error) {
	return func(c eval.Call) (value.Value, error) {
		// Work that was postponed may withdraw the entity.
		if err := e.rules.Network.Resume(); err != nil {
			return eval.Fail(err)
		}
		entity, err := e.entity(c)
		if err != nil {
			return c.Complain(c.AtArg(0, err))
		}
		return do(c, entity)
	}
}

func (e commands) entity(c eval.Call) (*rete.Entity, error) {
	reference := c.Args[0]
	switch {
	case reference.Is(value.FactAddresses | value.Integers):
		return e.factEntity(reference)
	case !reference.Is(value.Symbols | value.Instances):
		return nil, c.BadArg(0, "a fact's address or index, or an instance's address or name")
	}
	// An instance keeps its name, even one that could stand for a fact.
	entity, err := e.instances.Entity(reference)
	if err != nil && e.facts.IsReference(reference) {
		return e.factEntity(reference)
	}
	return entity, err
}

func (e commands) factEntity(reference value.Value) (*rete.Entity, error) {
	fact, err := e.facts.LiveFact(reference)
	if err != nil {
		return nil, err
	}
	return fact.Entity(), nil
}

func timetag(_ eval.Call, entity *rete.Entity) (value.Value, error) {
	return value.Int(int64(entity.Stamp)), nil
}

func (e commands) dependencies(c eval.Call, entity *rete.Entity) (value.Value, error) {
	supports := e.rules.Network.Supports(entity)
	if len(supports) == 0 {
		c.IO.Out.Print("None\n")
	}
	for _, support := range supports {
		c.IO.Out.Print(support.String() + "\n")
	}
	return value.Void, nil
}

// dependents lists the instances by age, and then the facts by index.
func (e commands) dependents(c eval.Call, giver *rete.Entity) (value.Value, error) {
	var instances []*instance.Instance
	var supported []*facts.Fact
	for _, entity := range e.rules.Network.Dependents(giver) {
		if fact := facts.Of(entity.Address()); fact != nil {
			supported = append(supported, fact)
		} else if i := instance.Of(entity.Address()); !i.Deleted() {
			instances = append(instances, i)
		}
	}
	slices.SortFunc(instances, instance.CompareAge)
	slices.SortFunc(supported, func(a, b *facts.Fact) int { return cmp.Compare(a.Index(), b.Index()) })
	var dependents []*rete.Entity
	for _, i := range instances {
		dependents = append(dependents, i.Entity())
	}
	for _, fact := range supported {
		dependents = append(dependents, fact.Entity())
	}
	c.IO.Out.Print(cmp.Or(rete.Labels(dependents), "None") + "\n")
	return value.Void, nil
}
