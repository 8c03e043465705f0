// Package assist answers what an editor asks about a place in a program: what
// stands there, where else it does, and what changing it would take. It speaks of
// places and texts, and knows no protocol.
package assist

import (
	"cmp"
	"context"
	"slices"

	"fuzzyclips/internal/app/project"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/reader"
)

// A Cursor is a place in a file, with the program around it. It is for one goroutine.
type Cursor struct {
	workspace *project.Workspace
	file      *project.File
	offset    int
	program   *project.Program
}

// At reads the program around an offset in the source of a file.
func At(ctx context.Context, w *project.Workspace, f *project.File, offset int) (*Cursor, error) {
	program, err := w.ProgramAt(ctx, f, offset)
	if err != nil {
		return nil, err
	}
	return &Cursor{w, f, offset, program}, nil
}

// token returns the word that the cursor stands in or just behind, or else a node of the kind End.
func (c *Cursor) token() (found reader.Node) {
	for token := range c.file.Source().Whole().Tokens() {
		start, end := token.Pos.Span()
		if start > c.offset {
			break
		}
		isWord := token.Kind != reader.Open && token.Kind != reader.Close && token.Kind != reader.Comment
		isBehindWord := found.Kind != reader.End && start == c.offset && !token.IsConstant() && !token.IsVariable()
		if isWord && c.offset <= end && !isBehindWord {
			found = token
		}
	}
	return found
}

// reference returns the mention of a name that the cursor is on. A token may hold
// several, as ?fact:slot does.
func (c *Cursor) reference() (found index.Reference, ok bool) {
	from, to := c.token().Pos.Span()
	for _, r := range c.program.References() {
		start, end := r.Pos.Span()
		if start < from || end > to || !c.file.Has(r.Pos) {
			continue
		}
		if start <= c.offset && c.offset <= end {
			return r, true
		}
		if earlier, _ := found.Pos.Span(); !ok || start < earlier {
			found, ok = r, true
		}
	}
	return found, ok
}

// Definitions returns where the name at the cursor is defined. For a relation
// without a template, that is where its facts are asserted.
func (c *Cursor) Definitions() []index.Reference {
	r, found := c.reference()
	if !found {
		return nil
	}
	mentions := c.program.ReferencesTo(r.Symbol)
	definitions := withRole(mentions, index.Defines)
	switch {
	case len(definitions) == 0:
		return withRole(mentions, index.Asserts)
	case r.Kind == index.Variable:
		return definitions[:1]
	}
	return definitions
}

// Assertions returns where the facts of the template, slot or term at the cursor are asserted.
func (c *Cursor) Assertions() []index.Reference {
	r, _ := c.reference()
	return withRole(c.program.ReferencesTo(r.Symbol), index.Asserts)
}

// Highlights returns the mentions of the name at the cursor within its file.
func (c *Cursor) Highlights() []index.Reference {
	r, _ := c.reference()
	isElsewhere := func(r index.Reference) bool { return !c.file.Has(r.Pos) }
	return distinct(slices.DeleteFunc(c.program.ReferencesTo(r.Symbol), isElsewhere))
}

// References returns all the mentions of the name at the cursor, by role: its
// definition, what asserts it, what changes it, what matches it, and the rest.
func (c *Cursor) References(ctx context.Context) ([]index.Reference, error) {
	r, found := c.reference()
	if !found {
		return nil, nil
	}
	uses, err := c.usesOf(ctx, r.Symbol)
	mentions := mentionsIn(uses)
	order := []index.Role{index.Defines, index.Asserts, index.Modifies, index.Matches, index.Uses}
	slices.SortStableFunc(mentions, func(a, b index.Reference) int {
		return cmp.Compare(slices.Index(order, a.Role), slices.Index(order, b.Role))
	})
	return mentions, err
}

// A use is what one program makes of a symbol.
type use struct {
	program  *project.Program
	symbol   index.Symbol
	mentions []index.Reference
}

// usesOf follows a symbol into the other programs that share one of its mentions.
func (c *Cursor) usesOf(ctx context.Context, symbol index.Symbol) ([]use, error) {
	uses := []use{{c.program, symbol, c.program.ReferencesTo(symbol)}}
	if symbol.Kind == index.Variable || symbol.Kind == index.BuiltIn {
		return uses, nil
	}
	others, err := c.workspace.Sharing(ctx, c.file, c.program, symbol.Name)
	own := make(map[address]bool)
	for _, r := range uses[0].mentions {
		own[addressOf(r.Pos)] = !r.Doubtful
	}
	for _, other := range others {
		all := other.References()
		isShared := func(r index.Reference) bool { return r.Name == symbol.Name && !r.Doubtful && own[addressOf(r.Pos)] }
		if i := slices.IndexFunc(all, isShared); i >= 0 {
			uses = append(uses, use{other, all[i].Symbol, other.ReferencesTo(all[i].Symbol)})
		}
	}
	return uses, err
}

func mentionsIn(uses []use) (mentions []index.Reference) {
	for _, u := range uses {
		mentions = append(mentions, u.mentions...)
	}
	return distinct(mentions)
}

// An address is the same for a place in each reading of its file.
type address struct {
	file   string
	offset int
}

func addressOf(pos reader.Pos) address {
	start, _ := pos.Span()
	return address{disk.Identity(pos.File()), start}
}

// distinct keeps one mention of each place, since a file may be read twice.
func distinct(mentions []index.Reference) []index.Reference {
	seen := make(map[address]bool)
	return slices.DeleteFunc(mentions, func(r index.Reference) bool {
		at := addressOf(r.Pos)
		isRepeat := seen[at]
		seen[at] = true
		return isRepeat
	})
}

func withRole(mentions []index.Reference, role index.Role) []index.Reference {
	return distinct(slices.DeleteFunc(slices.Clone(mentions), func(r index.Reference) bool { return r.Role != role }))
}
