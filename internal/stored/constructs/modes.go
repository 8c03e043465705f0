package constructs

import (
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// The settings that change what a definition means. The values are part of the
// image format.
const (
	sequenceExpansion construct.Modes = 1 << iota
	classConservation

	allModes = sequenceExpansion | classConservation
)

// modesFor returns those of the present settings that matter to a kind.
func (p *Program) modesFor(kind *construct.Kind) (modes construct.Modes) {
	if p.Settings.SequenceExpansion {
		modes |= sequenceExpansion
	}
	if kind.Keyword == "defclass" && p.ask("get-class-defaults-mode").IsSymbol("conservation") {
		modes |= classConservation
	}
	return modes
}

func (p *Program) setModes(kind *construct.Kind, modes construct.Modes) {
	p.Settings.SequenceExpansion = modes&sequenceExpansion != 0
	if kind.Keyword == "defclass" {
		mode := "convenience"
		if modes&classConservation != 0 {
			mode = "conservation"
		}
		p.ask("set-class-defaults-mode", value.Symbol(mode))
	}
}

// ask calls the function of a setting, which cannot fail.
func (p *Program) ask(function string, args ...value.Value) value.Value {
	result, _ := p.Functions.BuiltIn(function).Body(eval.Call{Machine: p.Machine, Args: args})
	return result
}
