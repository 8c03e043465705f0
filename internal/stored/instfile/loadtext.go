package instfile

import (
	"errors"
	"io"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/object/instlang"
	"fuzzyclips/internal/stream/textfile"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A file is data, and runs no code. But these calls, on constants, stand for
// the values that have no constant of their own.
const (
	toSymbol       = "sym-cat"
	toInstanceName = "symbol-to-instance-name"
	toFuzzyValue   = "create-fuzzy-value"
)

type textReader struct {
	commands
	m *eval.Machine
}

func (f commands) textLoader(manner instlang.Manner) func(eval.Call) (value.Value, error) {
	return func(c eval.Call) (value.Value, error) {
		source, err := textfile.Read(c.Disk, c.Args[0].Text(), c.Site.Args[0].Pos)
		if err != nil {
			d := diag.From(c.AtArg(0, err))
			d.ID = "INSFILE1"
			return eval.Fail(d)
		}
		// A handler may load a file too, and each load holds a whole one.
		if err := c.Enter(eval.LoadCost); err != nil {
			return eval.Fail(err)
		}
		defer c.Leave(eval.LoadCost)
		r, forms := textReader{f, c.Machine}, reader.New(source, c.Limits.Reader())
		count := 0
		for {
			form, err := forms.Read()
			switch {
			case errors.Is(err, io.EOF):
				return value.Int(count), nil
			case err != nil:
				return stopped(c, count, diag.From(err))
			case len(form.Items) == 3 && f.lacksInitial(form.Items[2].Text):
				continue
			}
			if made, err := r.make(&form, manner); err != nil || made == nil {
				return stopped(c, count, diag.Locate(err, form.Pos))
			}
			count++
		}
	}
}

// make makes the instance that form describes as ([NAME] of CLASS (SLOT VALUE...)...).
func (r textReader) make(form *reader.Node, manner instlang.Manner) (made *instance.Instance, err error) {
	if err := r.m.Poll(); err != nil {
		return nil, err
	}
	var name value.Value
	items := form.Items
	if len(items) > 2 && items[1].IsSymbol("of") {
		if name, err = r.field(&items[0]); err != nil {
			return nil, err
		}
		items = items[1:]
	}
	if len(items) < 2 || !items[0].IsSymbol("of") || items[1].Kind != reader.Symbol ||
		!name.IsZero() && !name.Is(value.Symbols|value.InstanceNames) {
		return nil, diag.Syntax(form.Pos, "expected an instance, such as ([front] of DOOR (state open))")
	}
	settings := make([]instlang.Setting, len(items[2:]))
	for i := range settings {
		if settings[i], err = r.setting(&items[2+i]); err != nil {
			return nil, err
		}
	}
	c, err := r.language.Concrete("CLASSFUN1", items[1].Text)
	if err != nil {
		return nil, diag.Locate(err, items[1].Pos)
	}
	for i := range settings {
		// A multislot that was saved empty must not get its default.
		if s, index := &settings[i], c.SlotIndex(settings[i].Slot); len(s.Values) == 0 && index >= 0 &&
			c.Slots[index].Multi {
			s.Values = []value.Value{value.Empty}
		}
	}
	return r.language.Make(form.Pos, name, c, settings, manner)
}

func (r textReader) setting(form *reader.Node) (s instlang.Setting, err error) {
	s.Slot = form.Head()
	if s.Slot == "" {
		return s, diag.Syntax(form.Pos, "expected a slot and its value in parentheses")
	}
	s.Values = make([]value.Value, len(form.Args()))
	for i := 0; i < len(s.Values) && err == nil; i++ {
		s.Values[i], err = r.field(&form.Args()[i])
	}
	return s, err
}

// field returns the value of a constant, or of one of the calls that stand for one.
func (r textReader) field(node *reader.Node) (value.Value, error) {
	switch function, args := node.Head(), node.Args(); {
	case node.IsConstant():
		return r.m.Symbols.Constant(node), nil
	case function == toSymbol && len(args) == 1 && args[0].Kind == reader.String:
		return r.m.Symbols.Symbol(args[0].Text), nil
	case function == toInstanceName && len(args) == 1 && args[0].Head() == toSymbol:
		symbol, err := r.field(&args[0])
		return r.m.Symbols.Intern(value.KindInstanceName, symbol.Text()), err
	case function == toFuzzyValue && len(args) > 0 && args[0].Kind == reader.Symbol:
		t, err := r.facts.FuzzyTemplate(diag.SyntaxID, args[0].Text)
		if err != nil {
			return value.False, diag.Locate(err, args[0].Pos)
		}
		return r.facts.LiteralSet(t.Variable, &reader.Node{Kind: reader.List, Pos: node.Pos, Items: args})
	}
	return value.False, diag.Syntax(node.Pos, "a file of instances can hold only constants").
		WithHint("to compute values, use a definstances or a batch file")
}
