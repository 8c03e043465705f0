package generic

import (
	"fmt"
	"math"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/procedure"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

func (l *library) parseMethod(form *reader.Node) (construct.Install, error) {
	written := syntax.ParseProcedure(form)
	h, err := l.methodKind.HeaderOf(written.Heading)
	if err != nil {
		return nil, err
	}
	g, isNew, err := l.claimGeneric(&h)
	if err != nil {
		return nil, err
	}
	if isNew {
		// The method may call its own function.
		l.Add(g)
		defer l.Discard(g)
	}
	m := &method{header: &h, watched: l.watchMethods.On}
	if index := written.Index; index != nil {
		if index.Int() < 1 || index.Int() >= math.MaxInt32 {
			return nil, diag.At(index.Pos, "GENRCPSR6", "the index of a method is from 1 to %d", math.MaxInt32-1)
		}
		m.index = int(index.Int())
	}
	if written.Parameters == nil {
		return nil, diag.At(syntax.PosOf(form, written.Actions), "GENRCPSR7", "expected the list of parameters").
			WithHint("write () if the method has none")
	}
	c := l.m.NewCompiler(eval.InProcedure)
	if err := l.parseParameters(c, m, written.Parameters.Items); err != nil {
		return nil, err
	}
	replaced, err := g.replacedBy(m)
	if err != nil {
		return nil, diag.Locate(err, written.Parameters.Pos)
	}
	if m.actions, err = procedure.Compile(c, m.Parameters, written.Actions, &h); err != nil {
		return nil, err
	}
	m.uses = append(m.uses, m.actions.Uses...)
	return func() error {
		l.addMethod(g, m, replaced)
		return nil
	}, nil
}

// claimGeneric returns the function that a method is for, which the first
// method brings into being.
func (l *library) claimGeneric(method *construct.Header) (g *Generic, isNew bool, err error) {
	h := l.NewHeader(method.Name, method.Pos, "(defgeneric "+method.Name+")")
	if err := l.CheckConflict(&h); err != nil {
		return nil, false, err
	}
	// A load names the function, but prints the mark of a method.
	l.m.Modules.Announce(&construct.Header{
		Kind: &construct.Kind{Keyword: l.Keyword, Mark: l.methodKind.Mark}, Module: h.Module, Name: h.Name, Pos: h.Pos,
	}, nil)
	if err := l.checkName(&h); err != nil {
		return nil, false, err
	}
	if g := l.Local(h.Module, h.Name); g != nil {
		return g, false, nil
	}
	return l.newGeneric(h), true, nil
}

// replacedBy returns the method that has the index or the restrictions of m, or nil.
func (g *Generic) replacedBy(m *method) (*method, error) {
	old := g.first(m, identical)
	if m.index != 0 {
		if old != nil && old.index != m.index {
			return nil, diag.New("GENRCPSR2", "method #%s of %s has the same restrictions", old.label(), g.Name).
				WithHint("leave the index out to replace it")
		}
		old = g.byIndex[int64(m.index)]
	}
	if old != nil && old.builtIn != nil {
		return nil, diag.New("GENRCPSR17", "this would replace the built-in %s, which is method #%s",
			g.Name, old.label()).
			WithHint("give the method other restrictions, and no index")
	}
	return old, nil
}

func (l *library) addMethod(g *Generic, m, replaced *method) {
	switch {
	case replaced != nil:
		m.index, m.watched = replaced.index, replaced.watched
	case m.index == 0:
		m.index = g.lastIndex + 1
	}
	g.lastIndex = max(g.lastIndex, m.index)

	if replaced != nil {
		g.delete(replaced)
	}
	place := len(g.methods)
	if replaced != nil && m.compare(replaced) == identical {
		place = replaced.place
	} else if outranked := g.first(m, higher); outranked != nil {
		place = outranked.place
	}
	l.Add(g)
	g.insert(m, place)
	m.header.SetMemberUses(&g.Header, m.uses, func(used *construct.Header) bool { return used == &g.Header })
	if replaced == nil {
		l.host.Progress(fmt.Sprintf("   Method #%d defined.", m.index))
	}
}
