package model

import (
	"cmp"
	"slices"
	"strconv"

	"fuzzyclips/reader"
)

// A block is a group of rules with its own methods, in FLL or FCL.
type block struct {
	name                              string
	and, or, implication, aggregation method
	disabled                          bool
	sentences                         []sentence
	// overruledBy holds the outputs that have another aggregation of their own.
	overruledBy []*variable
}

// A sentence is a rule that is still to be read, when all the names are known.
type sentence struct {
	label string
	pos   reader.Pos
	words *cursor
}

// addBlocks reads the rules of the blocks, and gives the outputs the methods
// of the blocks that conclude them.
func (m *model) addBlocks(blocks []*block, g *grammar) error {
	for i, b := range blocks {
		g.and, g.or = b.and, b.or
		for _, s := range b.sentences {
			if len(blocks) > 1 {
				s.label = cmp.Or(b.name, strconv.Itoa(i+1)) + "-" + s.label
			}
			rules, err := g.rules(named{name: s.label, pos: s.pos}, s.words)
			for _, r := range rules {
				if b.disabled {
					r.when = never
				} else {
					err = cmp.Or(err, m.lendMethods(b, r))
				}
			}
			if err != nil {
				return err
			}
			m.rules = append(m.rules, rules...)
		}
	}
	return nil
}

// lendMethods gives an output the implication of its first rule. Later ones may have their own.
func (m *model) lendMethods(b *block, r *rule) (err error) {
	for _, c := range r.then {
		v := c.variable
		if !c.term.isSugeno() {
			if r.implication, err = implication.fill(b.implication); err != nil {
				return err
			}
			v.implication = cmp.Or(v.implication, r.implication)
		}
		switch own := v.aggregation; {
		case b.aggregation.keyword == "":
		case !v.hasOwnAggregation:
			if err := aggregation.choose(&v.aggregation, b.aggregation, v.title()); err != nil {
				return err
			}
		case !own.pos.IsValid() || !b.aggregation.pos.IsValid():
			// One of them is only a convention of the format.
		case own.keyword != b.aggregation.keyword && !slices.Contains(b.overruledBy, v):
			b.overruledBy = append(b.overruledBy, v)
			m.warn(b.aggregation.pos, "%s keeps its own aggregation, %s, which is named on line %d", v.title(),
				own.keyword, own.pos.Line())
		}
	}
	return nil
}
