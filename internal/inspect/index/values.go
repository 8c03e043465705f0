package index

import (
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// This file answers what is known of the values in a field. The answers hold for
// every run, and so may take in more than any one run does.

// A Field is a slot of a template or, if that is ordered, a place in its facts.
type Field struct {
	Template *facts.Template
	// Index is that of the slot, or the place counted from 0.
	Index int
}

// An Expectation is what a program does with the values of a field, wherever they go.
type Expectation struct {
	// Number is set if something takes only numbers, or compares them with a number.
	// Text is set if something takes only symbols or strings, or compares them with
	// a computed string.
	Number, Text bool
	// Constants holds those that the values are compared with.
	Constants []Constant
	// Thresholds holds the numbers that are written beside them in comparisons such as <.
	Thresholds []Constant
	// LostTrack is set if they also go where the index cannot follow, or are
	// compared with values of which it knows nothing.
	LostTrack bool
}

// A Supply is what a program can put in a field.
type Supply struct {
	Constants []Constant
	// Computed holds the types of the values that built-in functions make.
	Computed value.Types
	// LostTrack is set if values also come from where the index cannot see.
	LostTrack bool
}

// A valueGraph has the holders that outlast one unit.
type valueGraph struct {
	*Index
	slots     map[Field]*holder
	fields    map[*facts.Template]*row
	globals   map[*construct.Header]*holder
	arguments map[*procedure]*row
	results   map[*procedure]*holder
	// commands holds the variables of commands, which all share them.
	commands map[string]*holder
	// operands holds what is given to built-in functions, and to switch.
	operands map[reader.Pos]*holder
	// typed holds those whose types are known.
	typed map[*holder]bool
	// withSlot lists the slots of each name.
	withSlot map[string][]Field
	// passedLists holds the arguments and results that may be multifields.
	passedLists map[passage]bool
}

// A passage is the argument of a procedure at some place, or else its result.
type passage struct {
	procedure *procedure
	place     int
}

const resultPlace = -1

// mostTraces is how often a program is traced, at most. A multifield moves the fields
// behind it in a fact, and a trace may learn too late that a procedure is handed one.
const mostTraces = 4

func (ix *Index) graph() *valueGraph {
	if ix.values != nil {
		return ix.values
	}
	passedLists := make(map[passage]bool)
	for range mostTraces {
		known := len(passedLists)
		ix.values = ix.newGraph(passedLists)
		if len(passedLists) == known {
			break
		}
	}
	return ix.values
}

func (ix *Index) newGraph(passedLists map[passage]bool) *valueGraph {
	g := &valueGraph{
		Index: ix, slots: make(map[Field]*holder), fields: make(map[*facts.Template]*row),
		globals: make(map[*construct.Header]*holder), arguments: make(map[*procedure]*row),
		results: make(map[*procedure]*holder), commands: make(map[string]*holder),
		operands: make(map[reader.Pos]*holder), typed: make(map[*holder]bool), withSlot: ix.slotsByName(),
		passedLists: passedLists,
	}
	for _, u := range ix.Units {
		g.trace(u)
	}
	return g
}

func (ix *Index) slotsByName() map[string][]Field {
	byName := make(map[string][]Field)
	for _, t := range ix.Facts.Templates.All() {
		for i, slot := range t.Slots {
			if !t.Ordered && t.Variable == nil {
				byName[slot.Name] = append(byName[slot.Name], Field{t, i})
			}
		}
	}
	return byName
}

// Expectation returns what the program does with the values of a field.
func (ix *Index) Expectation(f Field) Expectation {
	s := search{forward: make(map[*holder]bool), backward: make(map[*holder]bool)}
	s.goForward(ix.graph().field(f))
	return s.run()
}

// Supply returns what the program can put in a field.
func (ix *Index) Supply(f Field) Supply { return supplyOf(ix.graph().field(f)) }

// SupplyOfOperand returns what an argument of a built-in function can be.
func (ix *Index) SupplyOfOperand(arg *reader.Node) Supply {
	h := ix.graph().operands[arg.Pos]
	if h == nil {
		return Supply{LostTrack: true}
	}
	return supplyOf(h)
}

func supplyOf(sink *holder) (s Supply) {
	for _, h := range upstream(sink, make(map[*holder]bool)) {
		s.Constants = append(s.Constants, h.constants...)
		s.Computed |= h.computed
		if h.recases {
			s.Computed |= value.Texts
		}
		s.LostTrack = s.LostTrack || h.unknown
	}
	return s
}

// upstream returns a holder and all that flows into it, but for those seen before.
func upstream(first *holder, seen map[*holder]bool) []*holder {
	found := appendUnseen(nil, seen, []*holder{first})
	for i := 0; i < len(found); i++ {
		found = appendUnseen(found, seen, found[i].sources)
	}
	return found
}

// A search goes forward to where values are used. From a comparison it goes
// backward to where the other side comes from and, if that is a field, forward
// again: two fields that are joined must be read alike.
type search struct {
	Expectation
	forward, backward map[*holder]bool
	ahead, behind     []*holder
}

func (s *search) goForward(holders ...*holder) { s.ahead = appendUnseen(s.ahead, s.forward, holders) }

func (s *search) goBackward(holders ...*holder) {
	s.behind = appendUnseen(s.behind, s.backward, holders)
}

func appendUnseen(pending []*holder, seen map[*holder]bool, holders []*holder) []*holder {
	for _, h := range holders {
		if !seen[h] {
			seen[h] = true
			pending = append(pending, h)
		}
	}
	return pending
}

func (s *search) run() Expectation {
	for len(s.ahead)+len(s.behind) > 0 {
		ahead, behind := s.ahead, s.behind
		s.ahead, s.behind = nil, nil
		for _, h := range ahead {
			s.noteUse(h)
		}
		for _, h := range behind {
			s.noteOrigin(h)
		}
	}
	s.Number = s.Number || slices.ContainsFunc(s.Constants, Constant.IsNumber)
	return s.Expectation
}

func (s *search) noteUse(h *holder) {
	s.need(h.needs)
	s.Constants = append(s.Constants, h.matched...)
	s.Thresholds = append(s.Thresholds, h.thresholds...)
	s.LostTrack = s.LostTrack || h.escapes
	s.goForward(h.sinks...)
	s.goBackward(h.peers...)
}

func (s *search) noteOrigin(h *holder) {
	s.Constants = append(s.Constants, h.constants...)
	// A symbol is mostly the FALSE of a call that fails, and says nothing.
	computed := h.computed &^ value.Symbols
	s.need(needOf(computed))
	mayBeEither := computed&value.Numbers != 0 && computed&value.Strings != 0
	s.LostTrack = s.LostTrack || mayBeEither || h.unknown && !h.isField
	s.goBackward(h.sources...)
	if h.isField {
		s.goForward(h)
	}
}

func (s *search) need(n need) {
	s.Number = s.Number || n&needsNumber != 0
	s.Text = s.Text || n&needsText != 0
}

func (g *valueGraph) field(f Field) *holder {
	if f.Template.Ordered {
		return g.rowOf(f.Template).at(f.Index)
	}
	h := g.slots[f]
	if h == nil {
		h = g.newSlot(f)
		g.slots[f] = h
	}
	return h
}

func (g *valueGraph) rowOf(t *facts.Template) *row {
	r := g.fields[t]
	if r == nil {
		r = &row{model: g.newField(t)}
		g.fields[t] = r
	}
	return r
}

// newField returns a holder that knows whether facts of t can come from elsewhere.
func (g *valueGraph) newField(t *facts.Template) holder {
	assertions := g.Relation(t).Assertions
	isUnwritten := func(a *Assertion) bool { return a.Call != nil }
	unknown := len(assertions) == 0 || g.External[t.Name] ||
		len(g.Hidden()) > 0 || slices.ContainsFunc(assertions, isUnwritten)
	return holder{isField: true, unknown: unknown}
}

func (g *valueGraph) newSlot(f Field) *holder {
	h := new(g.newField(f.Template))
	slot := &f.Template.Slots[f.Index]
	h.needs = needOf(slot.Constraint.Types)
	if h.needs == 0 && (!slot.Constraint.Min.IsZero() || !slot.Constraint.Max.IsZero()) {
		h.needs = needsNumber
	}
	for _, allowed := range slot.Constraint.Allowed {
		h.matched = append(h.matched, Constant{Value: allowed})
	}
	h.unknown = h.unknown || slot.Default.Dynamic != nil
	if initial := slot.Default.Value; !initial.IsZero() {
		for _, v := range value.AppendFields(nil, initial) {
			h.giveConstant(Constant{Value: v})
		}
	}
	return h
}

// holderOf returns the holder for a key, which is new the first time.
func holderOf[K comparable](holders map[K]*holder, key K) *holder {
	h := holders[key]
	if h == nil {
		h = new(holder)
		holders[key] = h
	}
	return h
}

func (g *valueGraph) argumentsOf(p *procedure) *row {
	r := g.arguments[p]
	if r == nil {
		// What nothing calls is called from outside.
		r = &row{model: holder{unknown: len(p.callers) == 0 || len(g.Hidden()) > 0}}
		g.arguments[p] = r
	}
	return r
}
