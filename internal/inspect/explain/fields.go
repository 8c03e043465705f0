package explain

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
)

// This file is the part of a probe that compares fields with their constraints.

// mostSteps bounds the search through the extents of multifields.
const mostSteps = 2000

func (p *probe) slotFaults(slot *syntax.SlotPattern, v value.Value) []string {
	subject := "slot " + slot.Name
	if v.IsMultifield() {
		return p.listFaults(slot, subject, " of "+subject, v.Items())
	}
	if len(slot.Fields) == 1 {
		if fault := p.fault(&slot.Fields[0], v); fault != "" {
			return []string{subject + " is " + fault}
		}
	}
	return nil
}

// listFaults is for the fields of an ordered fact or a multislot. The subject
// names that, and of follows the number of a field.
func (p *probe) listFaults(slot *syntax.SlotPattern, subject, of string, values []value.Value) (faults []string) {
	// The compiler also knows the fields that are multi because of what a call gives.
	fields, err := p.parser.ParseFields(slot.Form)
	switch {
	case err != nil:
		return nil
	case slices.ContainsFunc(fields, func(f syntax.Field) bool { return f.Multi }):
		before := maps.Clone(p.bound)
		p.steps = 0
		if p.fits(fields, values) {
			return nil
		}
		p.bound = before
		if p.steps > mostSteps {
			return nil
		}
		return []string{fmt.Sprintf("%s does not fit %s", subject, oneLine(slot.Form.Pos))}
	case len(fields) != len(values):
		return []string{fmt.Sprintf("%s has %s, and the pattern has %d", subject, diag.Count(len(values), "field"), len(fields))}
	}
	for i := range fields {
		if fault := p.fault(&fields[i], values[i]); fault != "" {
			faults = append(faults, fmt.Sprintf("field %d%s is %s", i+1, of, fault))
		}
	}
	return faults
}

// fits looks for extents of the multifields with which no field has a fault.
func (p *probe) fits(fields []syntax.Field, values []value.Value) bool {
	if len(fields) == 0 {
		return len(values) == 0
	}
	if !fields[0].Multi {
		return len(values) > 0 && p.fault(&fields[0], values[0]) == "" && p.fits(fields[1:], values[1:])
	}
	for n := len(values); n >= 0 && p.steps <= mostSteps; n-- {
		before := maps.Clone(p.bound)
		p.steps++
		if p.fault(&fields[0], value.Multifield(values[:n:n])) == "" && p.fits(fields[1:], values[n:]) {
			return true
		}
		p.bound = before
	}
	return false
}

// fault returns v and what is wrong with it, or "" if nothing is known to be.
func (p *probe) fault(f *syntax.Field, v value.Value) string {
	own := ""
	if f.Variable != nil {
		if earlier := p.bound[f.Variable.Text]; !earlier.IsZero() && !earlier.Equal(v) {
			return fmt.Sprintf("%s, but %s is %s%s", show(v), f.Variable.Pos.Text(), show(earlier), lookalike(v, earlier))
		}
		own, p.bound[f.Variable.Text] = f.Variable.Text, v
	}
	var faults []string
	for _, choice := range f.Choices {
		fault := ""
		for i := 0; i < len(choice) && fault == ""; i++ {
			fault = p.termFault(&choice[i], v, own)
		}
		if fault == "" {
			return ""
		}
		faults = append(faults, fault)
	}
	if faults == nil {
		return ""
	}
	return show(v) + ", " + strings.Join(faults, " and ")
}

// termFault says how v, which the variable own holds, goes against a term.
func (p *probe) termFault(term *syntax.Term, v value.Value, own string) string {
	written := oneLine(term.Node.Pos)
	var wanted value.Value
	switch term.Kind {
	case syntax.Predicate:
		switch result, part := p.judge(term.Node); {
		case result == fails && !term.Negated:
			return fmt.Sprintf("so %s is false%s", oneLine(part.Pos), p.where(part, own))
		case result == holds && term.Negated:
			return fmt.Sprintf("so %s is true%s", written, p.where(part, own))
		}
	case syntax.Constant:
		wanted = p.m.Symbols.Constant(term.Node)
		if wanted.Equal(v) && !term.Negated {
			p.hits = append(p.hits, term.Node)
		}
	case syntax.Variable:
		wanted = p.bound[term.Node.Text]
	default:
		wanted = p.evaluate(term.Node)
	}
	switch {
	case wanted.IsZero() || wanted.Equal(v) != term.Negated:
		return ""
	case term.Negated:
		return fmt.Sprintf("which ~%s rules out", written)
	case term.Kind == syntax.Constant:
		return "not " + written + lookalike(v, wanted)
	}
	return fmt.Sprintf("but %s is %s%s", written, show(wanted), lookalike(v, wanted))
}

// lookalike says why two values that look the same are not.
func lookalike(a, b value.Value) string {
	switch isText := a.Is(value.Texts) && b.Is(value.Texts); {
	case a.IsNumber() && b.IsNumber() && a.Float() == b.Float():
		return " (an integer never matches a float)"
	case isText && a.Text() == b.Text() && a.Is(value.Lexemes) && b.Is(value.Lexemes):
		return " (a string never matches a symbol)"
	case isText && a.Text() == b.Text():
		return " (the brackets of an instance name count)"
	case isText && strings.EqualFold(a.Text(), b.Text()):
		return " (capital letters count)"
	case a.Is(value.Strings) && b.IsNumber() && a.Text() == b.String(), b.Is(value.Strings) && a.IsNumber() && b.Text() == a.String():
		return " (a string never matches a number)"
	}
	return ""
}
