package project

import (
	"maps"

	"fuzzyclips/internal/lang/eval"
)

// A summary says what a file defines and what it uses, as far as it tells by itself.
type summary struct {
	defines, uses names
	// constructs holds what another definition would replace, with its module.
	constructs names
	// These hold relations: requires those that are matched outside any not, and
	// ordered those that have plain fields.
	asserts, matches, requires, ordered set
	// callers holds, for each function that it seems to call, the relation of each fact that has such a
	// call for a field, or "" for any other call. If the relation has a template, that is a slot instead.
	callers map[string][]string
	// hasFirstRule is set if some rule fires without any fact.
	hasRules, hasFirstRule, hasDeffacts, hasTemplates bool

	// The rest is of one file alone, and [summary.add] leaves it out.

	// usesToLoad leaves out of uses what is only looked up during a run.
	usesToLoad names
	// loads holds the files that its commands name, and data those that it opens or takes facts from.
	loads, data []string
	// computesLoads is set if it loads from a computed path, or within a function. Then pathEnds
	// holds the words of its commands that may end such paths.
	computesLoads bool
	pathEnds      []string
	// runs is set if a command runs the rules, and discards if one clears what the file has defined.
	runs, discards bool
	// parts holds the stretches between the commands that clear the environment.
	parts []part
	// module is the one that it ends in.
	module string
}

// A part of a file starts at an offset, and is one program.
type part struct {
	start    int
	hasLoads bool
}

type set map[string]bool

const mainModule = "MAIN"

func newSummary() *summary {
	return &summary{
		defines: make(names), uses: make(names), usesToLoad: make(names), constructs: make(names),
		asserts: make(set), matches: make(set), requires: make(set), ordered: make(set),
		callers: make(map[string][]string), parts: make([]part, 1), module: mainModule,
	}
}

// add takes in another file of the same program.
func (s *summary) add(other *summary) {
	maps.Copy(s.defines, other.defines)
	maps.Copy(s.uses, other.uses)
	maps.Copy(s.constructs, other.constructs)
	maps.Copy(s.asserts, other.asserts)
	maps.Copy(s.matches, other.matches)
	maps.Copy(s.requires, other.requires)
	maps.Copy(s.ordered, other.ordered)
	for called, relations := range other.callers {
		s.callers[called] = append(s.callers[called], relations...)
	}
	s.hasRules = s.hasRules || other.hasRules
	s.hasFirstRule = s.hasFirstRule || other.hasFirstRule
	s.hasDeffacts = s.hasDeffacts || other.hasDeffacts
	s.hasTemplates = s.hasTemplates || other.hasTemplates
}

func (s *summary) clears() bool { return len(s.parts) > 1 }

// isWhole reports whether the file says itself what its program is made of.
func (s *summary) isWhole() bool { return s.clears() || len(s.loads) > 0 }

// opensProgram reports whether the file clears only to make a fresh start, and leaves the rules to others.
func (s *summary) opensProgram() bool {
	return s.clears() && !s.discards && !s.hasRules && len(s.loads) == 0
}

// mayBePart reports whether another file can take this one as a neighbour.
func (s *summary) mayBePart() bool { return !s.runs && (!s.isWhole() || s.opensProgram()) }

// A name is that of a construct or of a part of one.
type name struct {
	kind eval.Names
	text string
	// member is a slot or a term. It is "" for the construct itself.
	member string
}

// anyMember is used by a fact or a pattern that has none, and so would fit a template as well as not.
const anyMember = "?"

type names map[name]bool

// Functions of either kind go by one name, and a fuzzy template has both of those of templates.
const (
	function      = eval.FunctionName
	slotted       = eval.TemplateName
	fuzzyTemplate = eval.FuzzyTemplateName
	// anyTemplate is what a query needs. An earlier fact or pattern implies one, so it need not be defined.
	anyTemplate = eval.FactName
)

// isDoubtful reports whether a use of the name would be sound without a template too, as that of an ordered fact.
func (n name) isDoubtful() bool {
	return n.member == anyMember || n.kind == fuzzyTemplate && n.member != ""
}

// isType reports whether a use of the name is certain to need a template, a class or a module.
func (n name) isType() bool {
	return n.kind.Has(slotted|fuzzyTemplate|anyTemplate|eval.ClassName|eval.ModuleName) && !n.isDoubtful()
}
