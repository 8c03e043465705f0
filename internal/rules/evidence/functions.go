package evidence

import (
	"fuzzyclips/certainty"
	"fuzzyclips/internal/lang/eval"
)

// Install adds the functions that choose the model.
func (l *Ledger) Install() eval.Lifecycle {
	words := []string{certainty.FuzzyCLIPS.String(), certainty.Max.String(), certainty.Mycin.String()}
	pair := eval.Choice("cf-model", words,
		func() int { return int(l.Model()) },
		func(i int) error { return l.SetModel(certainty.Model(i)) },
		"how the evidence for a fact combines")
	get, set := &pair[0], &pair[1]
	get.Yields = true
	set.Yields = true
	set.Help += " Under fuzzyclips, the default, and under max, the strongest counts. Under mycin, 0.6 and 0.5 give 0.8, as in MYCIN." +
		" Under max and mycin, a change in a fact's certainty also reaches all that was concluded from it."
	set.Example = "(set-cf-model mycin)\n(assert (flu) CF 0.6)\n(assert (flu) CF 0.5)\n(get-cf 1)"
	l.m.Functions.Add("Fuzzy inference and certainty", pair)
	return eval.Lifecycle{Clear: l.forget, Empty: func() error {
		l.forget()
		return nil
	}}
}
