package clp

import (
	"fuzzyclips/internal/builtin/catalog"
	"fuzzyclips/internal/lang/constraint"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/procedure"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/object/classinfo"
	"fuzzyclips/internal/object/generic"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/object/instlang"
	"fuzzyclips/internal/object/instquery"
	"fuzzyclips/internal/object/message"
	"fuzzyclips/internal/object/pattern"
	"fuzzyclips/internal/stored/instfile"
	"fuzzyclips/internal/value"
)

// objects holds what the host's calls about instances work with.
type objects struct {
	instances *instance.Store
	messages  *message.Dispatcher
	language  *instlang.Language
}

// installObjects plugs in classes, instances and generic functions.
func (e *Environment) installObjects(constraints *constraint.Parser) {
	m, host := e.m, procedure.Host{Progress: e.progress, Show: e.show}
	classes := class.Install(m, constraints, &e.objects)
	instances := instance.NewStore(m, e.rules.Network, classes)
	messages := message.Install(m, instances, host)
	language := instlang.Install(m, instances, messages, pattern.Install(e.rules.Conditions, instances))
	classinfo.Install(m, classes, messages)
	instquery.Install(m, instances)
	instfile.Install(m, language, instances, e.facts)
	generic.Install(m, instances, host)

	e.objects = objects{instances, messages, language}
	e.parts = append(e.parts, language.Part())
}

// progress adds a line to what a load prints about each definition.
func (e *Environment) progress(line string) {
	if e.loader.verbose && e.loader.compilations.On {
		e.m.IO.Out.Print(line + "\n")
	}
}

// show prints the definition of a method or message handler.
func (e *Environment) show(c eval.Call, h *construct.Header, to int) (value.Value, error) {
	return catalog.Show(c, e.facts, h, to)
}
