package rule

import "fuzzyclips/facts"

// Supersede implements [factlang.Firing].
func (f *Firing) Supersede(fact, former *facts.Fact) {
	for i, entity := range f.Entities {
		if entity == fact.Entity() {
			f.Entities[i] = former.Entity()
		}
	}
}
