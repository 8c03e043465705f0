package viewer

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/workbench/shape"
)

// An Input is something that the user can set.
type Input struct {
	Name string `json:"name"`
	// Variable names the fuzzy variable that takes its value, if any.
	Variable string `json:"variable"`
	// Range is that of the slider. An input that takes no number has none.
	Range *shape.Range `json:"range"`
	// Whole is set if it takes only integers.
	Whole bool `json:"whole"`
	// Choices holds the words that the program knows for a crisp input.
	Choices []string `json:"choices,omitempty"`
	// Fact is the same for the inputs that make one fact, and so share a certainty.
	Fact  string  `json:"fact"`
	First Setting `json:"first"`

	template, slot      string
	isFuzzy, onlyFloats bool
	// isBounded is set if a slot declares the range.
	isBounded bool
}

func (p *program) describeInput(env *clp.Environment, name string) Input {
	t, slot := p.place(name)
	in := Input{Name: name, Fact: nameOf(t.Construct), template: qualified(t.Construct), slot: slot}
	v := p.variables[name]
	if v == nil {
		in.describeCrisp(env)
	} else {
		in.isFuzzy = true
		in.Variable = name
		in.Range = new(shape.Range(v.Universe))
	}
	in.chooseFirst(v, len(p.inputs))
	return in
}

func (p *program) isInput(name string) bool {
	return slices.ContainsFunc(p.inputs, func(in Input) bool { return in.Name == name })
}

// chooseFirst takes the variable that the input feeds, if any, and its position among the inputs.
func (in *Input) chooseFirst(v *variable, position int) {
	in.First = Setting{Given: true, Certainty: 1}
	switch {
	case in.Range != nil:
		// Neighbours differ, so that it shows which of two degrees a rule takes.
		lesserDegree := []float64{0.35, 0.2}[position%2]
		in.First.Value = in.firstNumber(v, lesserDegree)
	case in.Choices != nil:
		in.First.Value = in.Choices[0]
	default:
		in.First.Given = false
	}
}

// place resolves TEMPLATE or TEMPLATE.SLOT. Either name may have dots of its own.
func (p *program) place(name string) (t clp.Template, slot string) {
	for end := len(name); end > 0; end = strings.LastIndexByte(name[:end], '.') {
		if t, found := p.templates[name[:end]]; found {
			return t, strings.TrimPrefix(name[end:], ".")
		}
	}
	return clp.Template{}, ""
}

// describeCrisp goes by what a slot allows, and failing that by what the rules ask of the input.
func (in *Input) describeCrisp(env *clp.Environment) {
	// The names are the environment's own, so only an ordered fact's lack of a slot can fail.
	c, _ := env.Constraint(in.template, in.slot)
	comparands, _ := env.Comparands(placeName(in.template, in.slot))

	in.Whole = slices.Contains(c.Kinds, clp.KindInteger) && !slices.Contains(c.Kinds, clp.KindFloat)
	in.onlyFloats = slices.Contains(c.Kinds, clp.KindFloat) && !slices.Contains(c.Kinds, clp.KindInteger)
	if c.Allowed != nil {
		comparands = c.Allowed
	}
	var numbers []float64
	for _, v := range comparands {
		if v.IsNumber() && c.Allowed == nil {
			numbers = append(numbers, v.Float())
		} else {
			in.Choices = append(in.Choices, spell(v))
		}
	}
	switch {
	case c.Min.IsNumber() && c.Max.IsNumber() && c.Min.Float() < c.Max.Float():
		in.Range = &shape.Range{From: c.Min.Float(), To: c.Max.Float()}
		in.isBounded = true
	case numbers != nil:
		in.Range = rangeAround(numbers, c)
	}
}

// spell writes a value as a user would type it into a field.
func spell(v clp.Value) string {
	if v.Kind() == clp.KindMultifield {
		return strings.TrimSuffix(strings.TrimPrefix(v.String(), "("), ")")
	}
	return v.String()
}

// rangeAround gives a slider room on both sides of the numbers that matter to the rules.
func rangeAround(numbers []float64, c clp.Constraint) *shape.Range {
	least, most := slices.Min(numbers), slices.Max(numbers)
	margin := cmp.Or((most-least)/2, math.Abs(most), 10)
	unit := math.Pow10(int(math.Floor(math.Log10(margin))))
	r := shape.Range{From: math.Floor((least-margin)/unit) * unit, To: math.Ceil((most+margin)/unit) * unit}
	if least > 0 {
		r.From = max(r.From, 0)
	}
	if c.Min.IsNumber() {
		r.From = max(r.From, c.Min.Float())
	}
	if c.Max.IsNumber() {
		r.To = min(r.To, c.Max.Float())
	}
	if width := r.To - r.From; !(width > 0) || math.IsInf(width, 0) {
		return nil
	}
	return &r
}

// firstNumber chooses a round number for a first picture that teaches something:
// one that fits two terms, and unequally.
func (in *Input) firstNumber(v *variable, lesserDegree float64) string {
	width := in.Range.To - in.Range.From
	unit := math.Pow10(int(math.Floor(math.Log10(width / 20))))
	if in.Whole {
		unit = max(unit, 1)
	}
	best := in.Range.From
	leastMiss := math.Inf(1)
	for step := range int(width/unit) + 1 {
		x := math.Ceil(in.Range.From/unit+float64(step)) * unit
		// Of numbers that are as good, that nearest the middle wins.
		miss := math.Abs((x-in.Range.From)/width-0.5) / 5
		if v != nil {
			first, second := v.highestDegrees(x)
			miss += math.Abs(first-(1-lesserDegree)) + math.Abs(second-lesserDegree)
		}
		if miss < leastMiss && x <= in.Range.To {
			best, leastMiss = x, miss
		}
	}
	if best == 0 {
		return "0" // And never -0.
	}
	return strconv.FormatFloat(best, 'g', 12, 64)
}

func (v *variable) highestDegrees(x float64) (first, second float64) {
	for _, term := range v.Terms() {
		degree := term.Set.Membership(x)
		second = max(second, min(first, degree))
		first = max(first, degree)
	}
	return first, second
}

func (p *program) firstSettings() Settings {
	settings := make(Settings)
	for _, in := range p.inputs {
		settings[in.Name] = in.First
	}
	return settings
}
