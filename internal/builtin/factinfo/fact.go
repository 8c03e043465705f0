package factinfo

import (
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/internal/builtin/textio"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/procedure"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/value"
)

func (f functions) factFunctions() []eval.Function {
	// As in CLIPS, what is neither an address nor an index is reported but stops nothing.
	fact := eval.Arg("fact", value.Anything).Naming(eval.FactReference)
	return []eval.Function{
		{
			Name: "fact-existp", Params: eval.Params(fact.MaybeNaming(eval.FactReference)),
			Result: value.Booleans, Effects: eval.Reads, Body: f.exists,
			Help:    "Gives TRUE if the fact is still there, and FALSE if it has been retracted.",
			Example: withFact + "(fact-existp 1)",
		},
		{
			Name: "fact-index", Params: eval.Params(eval.Arg("address", value.FactAddresses).Naming(eval.FactName)),
			Result: value.Integers, Failure: value.Int(-1), Effects: eval.Reads, Build: f.index,
			Help:    "Gives the number of a fact, such as 4 for f-4. It gives -1 if the fact has been retracted.",
			Example: "(fact-index (assert (door open)))",
		},
		{
			Name: "fact-index-to-fact", Params: eval.Params(eval.Arg("index", value.Integers)),
			Result: value.FactAddresses | value.Booleans, Effects: eval.Reads, Yields: true, Body: f.address,
			Help:    "Gives the address of the fact with an index, or FALSE if there is none.",
			Example: withFact + "(fact-index-to-fact 1)",
		},
		{
			Name: "fact-relation", Params: eval.Params(fact), Gives: eval.TemplateName,
			Result: value.Symbols, Effects: eval.Reads, Body: f.withFact(relation),
			Help:    "Gives the name of the template of the fact with an address or index.",
			Example: withFact + "(fact-relation 1)",
		},
		{
			Name: "fact-slot-names", Params: eval.Params(fact), Gives: eval.SlotName,
			Result: value.Multifields | value.Booleans, Effects: eval.Reads, Body: f.withFact(slotsOfFact),
			Help:    "Gives the names of a fact's slots. An ordered fact has one, named implied.",
			Example: withFact + "(fact-slot-names 1)",
		},
		{
			Name: "fact-slot-value", Params: eval.Params(fact, eval.Arg("slot", value.Symbols).Naming(eval.SlotName)),
			Result: value.Values, Effects: eval.Reads, Body: f.withFact(slotValue),
			Help: "Gives the value in one slot of a fact. For a fact without named slots, " +
				"ask for the slot implied, which holds all its values.",
			Example: withFact + "(fact-slot-value 1 state)",
		},
		{
			Name: "ppfact", Params: eval.Params(fact, procedure.ShowTo(), eval.Opt("omit-defaults", value.Values)),
			Result: value.Voids | value.Strings, Failure: value.Void, Effects: eval.Reads | eval.Prints, Yields: true,
			Body: f.withFact(f.print),
			Help: "Prints a fact with each slot on a line of its own, optionally without the slots that hold " +
				"their default. In the 6.4 dialect, the logical name nil makes it give the text.",
			Example: withFact + "(ppfact 1 t TRUE)",
		},
	}
}

// withFact returns the body of a function whose first argument is a fact that must exist.
func (f functions) withFact(do func(eval.Call, *facts.Fact) (value.Value, error)) body {
	return func(c eval.Call) (value.Value, error) {
		if !f.IsReference(c.Args[0]) {
			return f.notAFact(c)
		}
		fact, err := f.LiveFact(c.Args[0])
		if err != nil {
			return c.Complain(c.AtArg(0, err))
		}
		return do(c, fact)
	}
}

func (f functions) notAFact(c eval.Call) (value.Value, error) {
	return c.Complain(f.NotReference(c.BadArg(0, "a fact address or index"), c.Args[0]))
}

func (f functions) exists(c eval.Call) (value.Value, error) {
	if !f.IsReference(c.Args[0]) {
		return f.notAFact(c)
	}
	return value.Bool(f.Exists(c.Args[0])), nil
}

// index checks its argument itself, since a wrong one stops nothing.
func (f functions) index(site *eval.Site) eval.Code {
	address := &site.Args[0]
	return func(m *eval.Machine) (value.Value, error) {
		v, err := address.Code(m)
		if err != nil {
			return site.Function.Failed(), err
		}
		if !v.Is(value.FactAddresses) {
			return site.Function.Failed(), m.Recover(site.WrongType(0, v))
		}
		fact, err := f.LiveFact(v)
		if err != nil {
			return site.Function.Failed(), m.Recover(diag.Locate(err, address.Pos))
		}
		return value.Int(fact.Index()), nil
	}
}

func (f functions) address(c eval.Call) (value.Value, error) {
	if fact := f.Base.Find(c.Args[0].Int()); fact != nil {
		return fact.Address(), nil
	}
	return value.False, nil
}

func relation(c eval.Call, fact *facts.Fact) (value.Value, error) {
	return c.Symbols.Symbol(fact.Template().Name), nil
}

func slotsOfFact(_ eval.Call, fact *facts.Fact) (value.Value, error) {
	return slotNames(fact.Template().SlotNames()), nil
}

func slotValue(c eval.Call, fact *facts.Fact) (value.Value, error) {
	i, err := factlang.SlotNamed(fact.Template(), c.Args[1].Text())
	if err != nil {
		return eval.Fail(c.AtArg(1, err))
	}
	return fact.Slot(i), nil
}

func (f functions) print(c eval.Call, fact *facts.Fact) (value.Value, error) {
	layout := facts.Layout{
		SlotPerLine: true, OmitDefaults: len(c.Args) > 2 && c.Args[2].Truth(), OmitCertain: c.Dialect.OmitsFullCertainty,
	}
	result, err := textio.Deliver(c, 1, string(fact.AppendListing(nil, layout, f.Digits))+"\n")
	if result.IsVoid() || !c.Dialect.GivesFactText {
		return value.Void, err
	}
	return value.String(strings.TrimSuffix(result.Text(), "\n")), nil
}
