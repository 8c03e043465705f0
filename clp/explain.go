package clp

type explanations struct{ on bool }

func (e *Environment) installExplanations(on bool) { e.explanations.on = on }
