package clp

import (
	"bytes"
	"encoding/json"
	"math"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/value"
)

// MarshalJSON gives what [Value.Any] does. A whole float keeps its ".0", and
// one that JSON has no number for is a string. A fuzzy value is an object with
// its Template, Name and Points.
func (v Value) MarshalJSON() ([]byte, error) { return json.Marshal(v.forJSON(true)) }

// UnmarshalJSON reads a number, a string, true, false, null, or an array of
// those, as [ValueOf] does. A number with a point or an exponent is a float.
func (v *Value) UnmarshalJSON(data []byte) error {
	d := json.NewDecoder(bytes.NewReader(data))
	d.UseNumber()
	var x any
	if err := d.Decode(&x); err != nil {
		return err
	}
	decoded, err := ValueOf(x)
	if err == nil {
		*v = decoded
	}
	return err
}

// MarshalJSON gives an object with the Index, Template and Certainty of the
// fact, and its Slots or else its Values. A fact or instance in those has only
// its Index or Name. The zero Fact is null.
func (f Fact) MarshalJSON() ([]byte, error) { return json.Marshal(f.forJSON()) }

// MarshalJSON gives an object with the Name, Class and Slots of the instance,
// as [Fact.MarshalJSON] does for a fact.
func (i Instance) MarshalJSON() ([]byte, error) { return json.Marshal(i.forJSON()) }

// forJSON follows an address only if deep is set, since instances can form a circle.
func (v Value) forJSON(deep bool) any {
	if v.v.IsMultifield() {
		return allForJSON(v.Items(), deep)
	}
	switch x := v.Any().(type) {
	case float64:
		if math.IsInf(x, 0) || math.IsNaN(x) {
			return v.String()
		}
		return json.Number(value.AppendExactFloat(nil, x, value.FloatDigits))
	case fuzzy.Value:
		return fuzzyForJSON(x)
	case Fact:
		if deep {
			return x.forJSON()
		}
		return struct{ Index int64 }{x.Index()}
	case Instance:
		if deep {
			return x.forJSON()
		}
		return struct{ Name string }{x.Name()}
	case Value:
		return x.String()
	default:
		return x
	}
}

func allForJSON(values []Value, deep bool) []any {
	all := make([]any, len(values))
	for i, v := range values {
		all[i] = v.forJSON(deep)
	}
	return all
}

func (s Slots) forJSON() map[string]any {
	all := make(map[string]any, len(s))
	for name, v := range s {
		all[name] = v.forJSON(false)
	}
	return all
}

func fuzzyForJSON(v fuzzy.Value) any {
	var described struct {
		Template string
		Name     string `json:",omitempty"`
		Points   [][2]float64
	}
	if v.Variable != nil {
		described.Template = v.Variable.Name
	}
	if v.Name != fuzzy.Unnamed {
		described.Name = v.Name
	}
	for _, p := range v.Set {
		described.Points = append(described.Points, [2]float64{p.X, p.Y})
	}
	return described
}

func (f Fact) forJSON() any {
	if f.f == nil {
		return nil
	}
	described := struct {
		Index     int64
		Template  string
		Certainty float64
		Slots     map[string]any `json:",omitzero"`
		Values    []any          `json:",omitzero"`
	}{Index: f.Index(), Template: f.Template(), Certainty: f.Certainty()}
	if f.hasSlots() {
		described.Slots = f.Slots().forJSON()
	} else {
		described.Values = allForJSON(f.Values(), false)
	}
	return described
}

func (i Instance) forJSON() any {
	if i.i == nil {
		return nil
	}
	return struct {
		Name, Class string
		Slots       map[string]any
	}{i.Name(), i.Class(), i.Slots().forJSON()}
}
