package table

import "fuzzyclips/clp"

// A number is a cell that is all the input of a template.
type number struct {
	target *target
	x      float64
}

// answerDirectly fills in the results without the engine, if the rules are a
// plain controller and the row has nothing but a number for each input.
func (w *worker) answerDirectly() bool {
	e := w.evaluator
	if e == nil || len(w.inputs.numbers) != len(w.inputs.statements) {
		return false
	}
	e.Reset()
	for _, n := range w.inputs.numbers {
		if i := e.Index(n.target.relation); i < 0 || !e.Give(i, n.x) {
			return false
		}
	}
	if !e.Run() {
		return false
	}
	for i, o := range w.table.outputs {
		index := e.Index(o.relation)
		if index < 0 {
			return false
		}
		a, ok := e.Answer(index)
		if !ok {
			return false
		}
		w.results[i] = result{a.Concluded, append(w.results[i].values[:0], clp.Float(a.Crisp)), a.Certainty}
	}
	return true
}
