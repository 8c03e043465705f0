package clp

import (
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/value"
)

// A Kind is the type of a [Value].
type Kind uint8

// The kinds.
const (
	KindVoid            = Kind(value.KindVoid)
	KindInteger         = Kind(value.KindInteger)
	KindFloat           = Kind(value.KindFloat)
	KindSymbol          = Kind(value.KindSymbol)
	KindString          = Kind(value.KindString)
	KindInstanceName    = Kind(value.KindInstanceName)
	KindMultifield      = Kind(value.KindMultifield)
	KindFactAddress     = Kind(value.KindFactAddress)
	KindInstanceAddress = Kind(value.KindInstanceAddress)
	KindExternalAddress = Kind(value.KindExternalAddress)
	KindFuzzy           = Kind(value.KindFuzzy)
)

// String returns the name of the type in the language, such as INTEGER.
func (k Kind) String() string { return value.Kind(k).String() }

// A Value is a value of the language. The zero Value is void, the result of a
// function that gives nothing. Asked for what it is not, a Value gives zero.
//
// Values are immutable, and any environment can use them, except that an
// address is good only in the environment that it came from.
type Value struct {
	v value.Value
	// home is the environment of the addresses in v, if there are any.
	home *Environment
}

// IsNumber reports whether v is an integer or a float.
func (v Value) IsNumber() bool { return v.v.IsNumber() }

// Int returns an integer.
func Int(n int64) Value { return Value{v: value.Int(n)} }

// Float returns a float.
func Float(f float64) Value { return Value{v: value.Float(f)} }

// Symbol returns a symbol. Its text is data, and is never read as code.
func Symbol(text string) Value { return Value{v: value.Symbol(text)} }

// String returns a string.
func String(text string) Value { return Value{v: value.String(text)} }

// InstanceName returns the name of an instance, given without its brackets.
func InstanceName(name string) Value { return Value{v: value.InstanceName(name)} }

// Bool returns the symbol TRUE or FALSE.
func Bool(b bool) Value { return Value{v: value.Bool(b)} }

// Fuzzy returns a fuzzy value. Its Variable should be that of a [Template].
func Fuzzy(v fuzzy.Value) Value {
	v.Set = slices.Clone(v.Set)
	return Value{v: value.Fuzzy(v)}
}

// Multifield returns a list of values, with any lists among them spliced in.
func Multifield(items ...Value) Value {
	var list Value
	values := make([]value.Value, len(items))
	for i, item := range items {
		values[i] = item.v
		if list.home == nil {
			list.home = item.home
		} else if item.home != nil && item.home != list.home {
			list.home = new(Environment) // It is at home nowhere.
		}
	}
	list.v = value.Flatten(values)
	return list
}

// Kind returns the type of v.
func (v Value) Kind() Kind { return Kind(v.v.Kind()) }

// Int returns a number as an integer, dropping any fraction.
func (v Value) Int() int64 {
	if !v.v.IsNumber() {
		return 0
	}
	return v.v.Int()
}

// Float returns a number as a float.
func (v Value) Float() float64 {
	if !v.v.IsNumber() {
		return 0
	}
	return v.v.Float()
}

// Text returns the characters of a symbol, a string or an instance name.
func (v Value) Text() string { return v.v.Text() }

// Bool reports whether v is something other than the symbol FALSE and void.
func (v Value) Bool() bool { return v.v.Truth() && !v.v.IsVoid() }

// Items returns the fields of a multifield.
func (v Value) Items() []Value {
	if !v.v.IsMultifield() {
		return nil
	}
	return v.home.wrapAll(v.v.Items())
}

// Fuzzy returns the content of a fuzzy value, and whether v is one.
func (v Value) Fuzzy() (fuzzy.Value, bool) {
	content := v.v.Fuzzy()
	if content == nil {
		return fuzzy.Value{}, false
	}
	return fuzzy.Value{Variable: content.Variable, Name: content.Name, Set: slices.Clone(content.Set)}, true
}

// Fact returns the fact at a fact address, and whether v is one.
func (v Value) Fact() (Fact, bool) {
	f := facts.Of(v.v)
	return Fact{f, v.home}, f != nil
}

// Equal is the language's eq: the same type and the same content.
func (v Value) Equal(other Value) bool { return v.v.Equal(other.v) }

// String returns v as the prompt prints it.
func (v Value) String() string { return v.v.String() }

// wrap returns a value of the environment for the host.
func (e *Environment) wrap(v value.Value) Value {
	if v.IsAddress() || v.IsMultifield() && slices.ContainsFunc(v.Items(), value.Value.IsAddress) {
		return Value{v, e}
	}
	return Value{v: v}
}

func (e *Environment) wrapAll(values []value.Value) []Value {
	wrapped := make([]Value, len(values))
	for i, v := range values {
		wrapped[i] = e.wrap(v)
	}
	return wrapped
}

// accept returns a value of the host for the environment.
func (e *Environment) accept(v Value) (value.Value, error) {
	fields := []value.Value{v.v}
	switch {
	case v.home != nil && v.home != e:
		return value.Void, hostError("%s is an address in another environment", v)
	case v.v.IsZero():
		return value.Void, nil
	case v.v.IsMultifield():
		fields = v.v.Items()
	}
	for _, field := range fields {
		if set := field.Fuzzy(); set != nil {
			if err := set.Check(); err != nil {
				return value.Void, hostError("%w", err)
			}
		}
	}
	return v.v, nil
}

func (e *Environment) acceptAll(values []Value) ([]value.Value, error) {
	accepted := make([]value.Value, len(values))
	for i, v := range values {
		var err error
		accepted[i], err = e.accept(v)
		if err != nil {
			return nil, err
		}
	}
	return accepted, nil
}

// hostError returns the error for a mistake in the use of this package.
func hostError(format string, args ...any) *Error { return diag.New("FUZZYHOST1", format, args...) }
