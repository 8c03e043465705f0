// Package clp is FuzzyCLIPS for Go programs: rules over facts and objects, with
// fuzzy sets and certainty factors.
//
// An [Environment] holds a program with its facts and agenda. Load the rules
// once, and then ask for their conclusions as often as you like:
//
//	env := clp.New()
//	err := env.Build(ctx, `
//		(deftemplate heat 0 50 ((hot (20 0) (40 1))))
//		(deftemplate fan 0 100 ((fast (40 0) (100 1))))
//		(defrule cool (heat hot) => (assert (fan fast)))`)
//	...
//	answers, err := env.Infer(ctx, clp.Input("heat", 38))
//	...
//	fan, err := answers.Of("fan") // fan.Crisp is 79.8
//
// [Environment.Infer] starts afresh each time. A system that keeps its facts
// uses [Environment.Assert], [Environment.Run] and [Environment.FactsOf] instead.
// Data goes in and out as a [Value], and is never read as code.
//
// A fault in a program is an [*Error] with a place and a hint, after which the
// environment is still usable. The end of a context stops the call that was
// given it. A program has no input, output or files unless an [Option] allows
// them. An environment is for one goroutine at a time, and separate ones share
// nothing.
//
// # The other packages
//
// Packages fuzzy and certainty are the mathematics, reader turns text into
// forms, and shell is the prompt. All four are meant for use. Packages facts
// and agenda are parts of the engine, which a program reaches through this one.
package clp
