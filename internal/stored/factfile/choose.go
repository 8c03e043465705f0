package factfile

import (
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/internal/lang/eval"
)

// choose returns the facts that the arguments of a save command ask for.
func (f commands) choose(c eval.Call) ([]*facts.Fact, error) {
	module, visible := c.Modules.Current, false
	if len(c.Args) > 1 {
		visible = c.Args[1].IsSymbol("visible")
		if !visible && !c.Args[1].IsSymbol("local") {
			return nil, c.BadArg(1, "local or visible").WithHint("the names of templates come after that word")
		}
	}
	inScope := func(t *facts.Template) bool { return t.Module == module || visible && module.Sees(&t.Header) }
	var named []*facts.Template
	for i := 2; i < len(c.Args); i++ {
		name := c.Args[i].Text()
		switch t := f.Templates.Find(name); {
		case t == nil:
			return nil, f.Templates.Missing(c.BadArg(i, "the name of a template"), name)
		case !inScope(t):
			return nil, c.BadArg(i, "a template that is %s to %s", c.Args[1], module.Name).
				WithHint("%s is defined in %s", t.Name, t.Module.Name)
		default:
			named = append(named, t)
		}
	}
	var chosen []*facts.Fact
	for fact := range f.Base.All() {
		if t := fact.Template(); inScope(t) && (named == nil || slices.Contains(named, t)) {
			chosen = append(chosen, fact)
		}
	}
	return chosen, nil
}
