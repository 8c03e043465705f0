package explain

import (
	"fmt"
	"strconv"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// number writes a degree or a certainty with the digits that people compare.
func number(x float64) string { return strconv.FormatFloat(x, 'g', 4, 64) }

// combined writes terms as the arguments of an operation, or one by itself.
func combined(operation string, terms []string) string {
	if len(terms) == 1 {
		return terms[0]
	}
	return operation + "(" + strings.Join(terms, ", ") + ")"
}

func numbers(xs []float64) []string {
	texts := make([]string, len(xs))
	for i, x := range xs {
		texts[i] = number(x)
	}
	return texts
}

// spell writes a fuzzy value by its name or, if it is as simple as crisp
// inputs are, by its points.
func spell(v *fuzzy.Value) string {
	if spikes := spikesOf(v.Set); len(spikes) > 1 && strings.Contains(v.Name, fuzzy.Unnamed) || spikes != nil && isSugeno(v.Variable) {
		return "at " + diag.List(spikes)
	}
	if v.Name != fuzzy.Unnamed || len(v.Set) > 3 {
		return v.Name
	}
	points := make([]string, len(v.Set))
	for i, p := range v.Set {
		points[i] = fmt.Sprintf("(%.6g %s)", p.X, number(p.Y))
	}
	return strings.Join(points, " ")
}

// spikesOf returns the places of a set's spikes, or nil if it has any width.
func spikesOf(set fuzzy.Set) (places []string) {
	for i, p := range set {
		if p.Y == 0 {
			continue
		}
		if i == 0 || i == len(set)-1 || set[i-1].X != p.X || set[i+1].X != p.X {
			return nil
		}
		places = append(places, fmt.Sprintf("%.6g", p.X))
	}
	return places
}

func isSugeno(v *fuzzy.Variable) bool { return v.Method != nil && v.Method.Sugeno }

// show writes a value, cut short if it is long.
func show(v value.Value) string {
	const longest = 60
	if set := v.Fuzzy(); set != nil {
		return spell(set)
	}
	if text := []rune(v.String()); len(text) > longest {
		return string(text[:longest]) + "..."
	}
	return v.String()
}

// abridged returns the first few of some lines.
func abridged(lines []string) []string {
	if len(lines) > examples {
		return append(lines[:examples], "and more")
	}
	return lines
}

// describe writes a fact with its label, or the label of an instance.
func describe(entity *rete.Entity) string {
	f := facts.Of(entity.Address())
	if f == nil {
		return entity.Owner().Label()
	}
	return string(f.AppendForm([]byte(f.Label()+" "), facts.Layout{Field: func(v value.Value, b []byte) []byte {
		if set := v.Fuzzy(); set != nil {
			return append(b, spell(set)...)
		}
		return v.Append(b)
	}}))
}

// examples is how many of a list a message shows.
const examples = 3

// some lists the first few of items.
func some[T any](items []T, text func(T) string) string {
	var texts []string
	for _, item := range items[:min(len(items), examples)] {
		texts = append(texts, text(item))
	}
	if len(items) > examples {
		texts = append(texts, fmt.Sprintf("and %d more", len(items)-examples))
	}
	return strings.Join(texts, "; ")
}

// oneLine returns the text at pos without its comments and line breaks.
func oneLine(pos reader.Pos) string { return pos.OneLine() }
