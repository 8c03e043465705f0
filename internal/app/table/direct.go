package table

// answerDirectly fills in the results without the engine, if the rules are a
// plain controller and the row has nothing but a number for each input.
func (w *worker) answerDirectly(r *Row) bool {
	e := w.evaluator
	if e == nil || len(w.inputs.Numbers) != len(w.inputs.Statements) {
		return false
	}
	e.Reset()
	for _, n := range w.inputs.Numbers {
		if i := e.Index(n.Target.Relation); i < 0 || !e.Give(i, n.X) {
			return false
		}
	}
	if !e.Run() {
		return false
	}
	for _, i := range r.layout.outputs {
		index := e.Index(w.table.schema.Outputs[i].Relation)
		if index < 0 {
			return false
		}
		answer, ok := e.Answer(index)
		if !ok {
			return false
		}
		r.Results[i].addAnswer(answer)
	}
	return true
}
