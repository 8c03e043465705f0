package viewer

import (
	"context"
	"fmt"
	"strings"

	"fuzzyclips/clp"
)

// A Setting is what the user has said about an input.
type Setting struct {
	// Given is false if there is to be no such fact.
	Given bool `json:"given"`
	// Value is a number, a term, or the fields of a fact.
	Value     string  `json:"value"`
	Certainty float64 `json:"certainty"`
}

// Settings maps the names of inputs to their settings. An input that is left out is not given.
type Settings map[string]Setting

// statements makes one fact of the slots of each template, as infer does.
func (p *program) statements(ctx context.Context, env *clp.Environment, settings Settings) ([]clp.Statement, error) {
	var statements []clp.Statement
	slotsOf := make(map[string]clp.Slots)
	for _, in := range p.inputs {
		setting := settings[in.Name]
		if !setting.Given {
			continue
		}
		if in.slot == "" {
			ordered, err := in.orderedFacts(ctx, env, setting)
			if err != nil {
				return nil, err
			}
			statements = append(statements, ordered...)
			continue
		}
		fields, err := in.fields(ctx, env, setting.Value)
		if err != nil {
			return nil, err
		}
		if slotsOf[in.template] == nil {
			slotsOf[in.template] = make(clp.Slots)
			fact := clp.Slotted(in.template, slotsOf[in.template])
			statements = append(statements, fact.WithCertainty(setting.Certainty))
		}
		slotsOf[in.template][in.slot] = clp.Multifield(fields...)
		if len(fields) == 1 {
			slotsOf[in.template][in.slot] = fields[0]
		}
	}
	return statements, nil
}

// orderedFacts takes "fever, cough" for two facts, as a list of symptoms needs.
func (in *Input) orderedFacts(ctx context.Context, env *clp.Environment, setting Setting) ([]clp.Statement, error) {
	texts := []string{setting.Value}
	if !in.isFuzzy && !strings.Contains(setting.Value, `"`) {
		texts = strings.Split(setting.Value, ", ")
	}
	var statements []clp.Statement
	for _, text := range texts {
		fields, err := in.fields(ctx, env, text)
		if err != nil {
			return nil, err
		}
		statements = append(statements, clp.Ordered(in.template, fields...).WithCertainty(setting.Certainty))
	}
	return statements, nil
}

// fields reads what the user typed as data, never as code.
func (in *Input) fields(ctx context.Context, env *clp.Environment, text string) ([]clp.Value, error) {
	exploded, err := env.Call(ctx, "explode$", clp.String(text))
	if err != nil {
		return nil, err
	}
	fields := exploded.Items()
	switch {
	case len(fields) == 0 && (in.isFuzzy || in.slot != ""):
		return nil, fmt.Errorf("%s needs a value", in.Name)
	case in.isFuzzy && (len(fields) > 1 || !fields[0].IsNumber()):
		return []clp.Value{clp.String(text)}, nil
	case in.onlyFloats && len(fields) == 1 && fields[0].IsNumber():
		// A slider writes 5 for 5.0.
		return []clp.Value{clp.Float(fields[0].Float())}, nil
	}
	return fields, nil
}
