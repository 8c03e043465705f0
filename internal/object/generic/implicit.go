package generic

import (
	"slices"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/value"
)

// typeClasses holds the system classes that can describe a parameter of a
// built-in, each before any that it covers.
var typeClasses = [...]struct {
	name  string
	types value.Types
}{
	{"MULTIFIELD", value.Multifields},
	{"FUZZY-VALUE", value.FuzzyValues},
	{"ADDRESS", value.Addresses},
	{"EXTERNAL-ADDRESS", value.ExternalAddresses},
	{"FACT-ADDRESS", value.FactAddresses},
	{"INSTANCE", value.Instances},
	{"INSTANCE-ADDRESS", value.InstanceAddresses},
	{"INSTANCE-NAME", value.InstanceNames},
	{"NUMBER", value.Numbers},
	{"INTEGER", value.Integers},
	{"FLOAT", value.Floats},
	{"LEXEME", value.Lexemes},
	{"SYMBOL", value.Symbols},
	{"STRING", value.Strings},
}

// implicitMethod returns the method that stands for a built-in function. Its
// restrictions serve to rank and list it.
func (l *library) implicitMethod(f *eval.Function) *method {
	m := &method{index: 1, builtIn: f, watched: l.watchMethods.On}
	if f.Yields {
		m.index = 0
	}
	var rest value.Types
	for _, p := range f.Params {
		if p.IsLate() {
			p.Types = value.Values
		}
		if !p.Optional {
			m.Required++
			m.restrictions = append(m.restrictions, restriction{classes: l.classesOf(p.Types)})
		}
		if p.Optional || p.Repeated {
			m.Wildcard, rest = true, rest|p.Types
		}
	}
	if m.Wildcard {
		r := restriction{classes: l.classesOf(rest)}
		if _, most := f.Arity(); most >= 0 {
			r.test = "not too many"
		}
		m.restrictions = append(m.restrictions, r)
	}
	return m
}

// isFallback reports whether m is a built-in that yields to a program's own
// definitions. It then comes after them all, and takes none of their indexes.
func (m *method) isFallback() bool { return m.index == 0 }

// isHidden reports whether m is a fallback that may be newer than the program.
// It is not listed, and next-methodp does not count it. It runs only in place
// of an error: when no method applies, or call-next-method finds none.
func (m *method) isHidden() bool {
	return m.isFallback() && !slices.Contains(firstReleased, m.builtIn.Name)
}

func (l *library) classesOf(types value.Types) (classes []*class.Class) {
	if types&value.Values == value.Values {
		return nil
	}
	for _, c := range typeClasses {
		if types&c.types == c.types {
			classes, types = append(classes, l.instances.Classes.Builtin(c.name)), types&^c.types
		}
	}
	return classes
}

// takes reports whether a built-in can be called with the arguments.
func takes(f *eval.Function, args []value.Value) bool {
	if least, most := f.Arity(); len(args) < least || most >= 0 && len(args) > most {
		return false
	}
	for i, arg := range args {
		if !arg.Is(f.Param(i).Types) {
			return false
		}
	}
	return true
}
