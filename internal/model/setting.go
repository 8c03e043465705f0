package model

import (
	"math"
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
)

// This file takes the settings that the formats share, and sees that none is lost unnoticed.

func (m *model) setRange(v *variable, whole span, words []span) error {
	limits, err := numbers(words)
	switch {
	case err != nil:
		return err
	case len(limits) != 2:
		return fault(whole.pos(), "a range is two numbers, not %d", len(limits))
	case limits[0] > limits[1]:
		return fault(whole.pos(), "the range runs backwards, from %g to %g", limits[0], limits[1])
	}
	if !math.IsNaN(v.from) && (v.from != limits[0] || v.to != limits[1]) {
		m.warn(whole.pos(), "this replaces the range from %g to %g that %s was given before", v.from, v.to, v.title())
	}
	v.from, v.to = limits[0], limits[1]
	return nil
}

func (m *model) setDefault(v *variable, word span) error {
	x, err := word.number()
	if err != nil {
		return err
	}
	if !math.IsNaN(v.fallback) && v.fallback != x {
		m.warn(word.pos(), "this replaces the default %g that %s was given before", v.fallback, v.title())
	}
	if math.IsInf(x, 0) && v.isOutput {
		m.warn(word.pos(), "a default must be finite, so %s has none", v.title())
	}
	v.fallback = x
	return nil
}

func (m *model) setMethod(chosen *method, name span) {
	later := methodNamed(name)
	if chosen.keyword != "" && chosen.keyword != later.keyword {
		m.warn(name.pos(), "this replaces the method %s that is named on line %d", printable(chosen.pos.Text()),
			chosen.pos.Line())
	}
	*chosen = later
}

// setOption takes the settings of a variable that fuzzylite writes in every format.
func (m *model) setOption(v *variable, key, value span) (err error) {
	var on bool
	switch strings.ToLower(strings.ReplaceAll(key.text(), "-", "")) {
	case "enabled":
		on, err = value.truth()
		v.disabled = !on
	case "lockrange", "lockvalueinrange":
		v.clamped, err = value.truth()
	case "lockprevious", "lockvalid":
		on, err = value.truth()
		if on {
			m.forgetsPrevious(v, key)
		}
	case "default":
		err = m.setDefault(v, value)
	case "description":
		v.description = value.text()
	default:
		err = m.unknownSetting(key, value)
	}
	return err
}

func (m *model) forgetsPrevious(v *variable, setting span) {
	m.warn(setting.pos(), "%s does not keep its last value when no rule fires, since each inference starts afresh",
		v.title())
}

// unknownSetting passes over what some other tool may have added to the format. It refuses a slip
// for a key that decides results, since the model would run without that rule, term or method.
func (m *model) unknownSetting(key, value span) error {
	name := strings.TrimRight(key.text(), " 0123456789")
	if slices.ContainsFunc(m.keys, func(known string) bool { return strings.EqualFold(known, name) }) {
		return fault(key.pos(), "the setting %s does not belong in this section", printable(key.text())).
			WithHint("move it, or add the heading that is missing before it")
	}
	if meant := diag.Nearest(name, m.keys); meant != "" {
		return diag.Meaning(fault(key.pos(), "there is no setting %s", printable(key.text())), name, meant)
	}
	if words := over(value, ""); words.accept("if") && len(words.until("then").words) > 0 && words.accept("then") {
		return fault(key.pos(), "there is no setting %s", printable(key.text())).WithHint("a rule starts with rule:")
	}
	m.warn(key.pos(), "the setting %s is unknown, and is ignored", printable(key.text()))
	return nil
}

// warnOfSurplus says that the last numbers of a term mean nothing.
func (m *model) warnOfSurplus(typeName span, surplus []span) {
	if len(surplus) == 0 {
		return
	}
	first, last := surplus[0], surplus[len(surplus)-1]
	m.warn(first.source.At(first.start, last.end), "this is %s more than %s takes, and is ignored",
		diag.Count(len(surplus), "number"), typeName.text())
}
