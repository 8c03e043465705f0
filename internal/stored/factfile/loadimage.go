package factfile

import (
	"cmp"
	"slices"

	"fuzzyclips/certainty"
	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/stored/envelope"
	"fuzzyclips/internal/stored/payload"
	"fuzzyclips/internal/value"
)

const (
	badImageID = "FUZZYFACTS3"
	mismatchID = "FUZZYFACTS4"
)

func (f commands) loadImage(c eval.Call) (value.Value, error) {
	name := c.Args[0].Text()
	file, _, err := c.Disk.ReadFile(name, c.Site.Args[0].Pos)
	if err != nil {
		return c.Complain(c.AtArg(0, err))
	}
	data, _, err := envelope.Open(badImageID, name, file, envelope.Facts, imageVersion)
	r := &imageReader{commands: f, call: c}
	if err == nil {
		// The whole file is checked before any of it is asserted.
		_, err = r.read(data, r.check)
	}
	if err != nil {
		return c.Complain(c.AtArg(0, payload.Blame(err, badImageID, name)))
	}
	count, err := r.read(data, r.assert)
	if err != nil {
		return eval.Fail(err)
	}
	return value.Int(count), nil
}

// An imageReader reads the payload that [imageVersion] describes.
type imageReader struct {
	commands
	call eval.Call
	// template is that of the fact being read.
	template *facts.Template
}

// A savedTemplate is a template with the present index of each slot that it
// had when it was saved. It may since have gained slots, or reordered them.
// The template is nil for the initial fact, in a dialect that has none.
type savedTemplate struct {
	*facts.Template
	indexes []int
}

// A use is what is done with each fact. It returns the fact, if it makes one.
type use func(t *facts.Template, values []value.Value, factor float64) (*facts.Fact, error)

// read passes each fact to do, with zero Values for the slots that were not
// saved, and returns their number.
func (r *imageReader) read(data []byte, do use) (int, error) {
	d := payload.NewDecoder(r.call.Machine, data, r.variable)
	var templates []savedTemplate
	var held []*construct.Header
	for range d.Count() {
		t, err := r.readTemplate(d)
		if err != nil {
			return 0, err
		}
		templates = append(templates, t)
		if t.Template != nil {
			held = append(held, &t.Header)
		}
	}
	defer eval.Hold(held)()
	count, noFact := d.Count(), payload.Dummy(value.KindFactAddress)
	for range count {
		index := d.Index(len(templates))
		if err := cmp.Or(d.Err(), r.call.Poll()); err != nil {
			return 0, err
		}
		switch fact, err := r.readFact(d, templates[index], do); {
		case err != nil:
			return 0, err
		case fact == nil:
			d.Declare(noFact)
		default:
			d.Declare(fact.Address())
		}
	}
	return count, d.Finish()
}

func (r *imageReader) readTemplate(d *payload.Decoder) (savedTemplate, error) {
	name, saved := d.Name(), shape(d.Index(int(shapeCount)))
	slots := make([]string, d.Count())
	for i := range slots {
		slots[i] = d.Name()
	}
	if err := d.Err(); err != nil {
		return savedTemplate{}, err
	}
	if name == factlang.InitialFact && saved != ordered && len(slots) == 0 && r.call.Dialect.StartsEmpty {
		if t := r.Templates.Find(name); t == nil || t.Ordered {
			return savedTemplate{}, nil
		}
	}
	t, err := r.templateFor(name, saved)
	if err != nil {
		return savedTemplate{}, err
	}
	indexes := make([]int, len(slots))
	for i, slot := range slots {
		if indexes[i], err = factlang.SlotNamed(t, slot); err != nil {
			return savedTemplate{}, err
		}
	}
	for i := range t.Slots {
		if slot := &t.Slots[i]; slot.Default.Required && !slices.Contains(indexes, i) {
			return savedTemplate{}, factlang.NoDefault(t, slot)
		}
	}
	return savedTemplate{t, indexes}, nil
}

func (r *imageReader) templateFor(name string, saved shape) (*facts.Template, error) {
	switch t := r.Templates.Find(name); {
	case t == nil && saved == ordered:
		return r.TemplateNamed(name, r.call.Site.Pos)
	case t == nil:
		missing := diag.New(mismatchID, "the file holds %s of the template %s, which is not defined", saved, name)
		return nil, r.Templates.Missing(missing.WithHint("load the deftemplates first"), name)
	case shapeOf(t) != saved:
		return nil, diag.New(mismatchID, "the file holds %s of the template %s, which is now for %s",
			saved, name, shapeOf(t)).
			WithHint("define it as it was when the file was saved")
	default:
		return t, nil
	}
}

func (r *imageReader) readFact(d *payload.Decoder, t savedTemplate, do use) (*facts.Fact, error) {
	if t.Template == nil {
		d.Float()
		return nil, d.Err()
	}
	r.template = t.Template
	factor, values := d.Float(), make([]value.Value, len(t.Slots))
	for _, i := range t.indexes {
		values[i] = d.Value()
	}
	if err := d.Err(); err != nil {
		return nil, err
	}
	if err := certainty.Check(factor); err != nil {
		return nil, payload.Damage(err.Error())
	}
	return do(t.Template, values, factor)
}

// variable finds the variable of a fuzzy value. That of a slot need not be in scope.
func (r *imageReader) variable(name string) (*fuzzy.Variable, error) {
	for i := range r.template.Slots {
		if t := r.template.Slots[i].Fuzzy; t != nil && t.Name == name {
			return t.Variable, nil
		}
	}
	t, err := r.FuzzyTemplate(mismatchID, name)
	if err != nil {
		return nil, err
	}
	return t.Variable, nil
}

func (r *imageReader) check(t *facts.Template, values []value.Value, _ float64) (*facts.Fact, error) {
	values, err := r.Fit(t, values)
	if err != nil {
		return nil, err
	}
	return nil, r.CheckSets(values)
}

func (r *imageReader) assert(t *facts.Template, values []value.Value, factor float64) (*facts.Fact, error) {
	values, err := r.Complete(t, values)
	if err != nil {
		return nil, err
	}
	fact, _, err := r.Add(t, values, factor)
	return fact, err
}
