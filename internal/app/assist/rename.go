package assist

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fuzzyclips/internal/app/project"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/object/instlang"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// Renamable returns the name at the cursor, or the reason why it cannot be renamed.
func (c *Cursor) Renamable(ctx context.Context) (reader.Pos, error) {
	r, _, err := c.renaming(ctx)
	return r.Pos, err
}

func (c *Cursor) renaming(ctx context.Context) (index.Reference, []use, error) {
	r, found := c.reference()
	if !found {
		return r, nil, errors.New("there is no name here that the program defines")
	}
	if c.isPredefined(r.Symbol) {
		return r, nil, fmt.Errorf("%s cannot be renamed, since the language defines it", r.Name)
	}
	uses, err := c.usesOf(ctx, r.Symbol)
	if err != nil {
		return r, nil, err
	}
	for _, u := range uses {
		if reason := u.doubt(); reason != "" {
			return r, nil, fmt.Errorf("%s cannot be renamed, since %s", r.Name, reason)
		}
	}
	return r, uses, nil
}

func (c *Cursor) isPredefined(symbol index.Symbol) bool {
	switch symbol.Kind {
	case index.BuiltIn:
		return true
	case index.Variable:
		keyword := ""
		if symbol.Unit != nil {
			keyword = symbol.Unit.Node.Source().Head()
		}
		return symbol.Name == syntax.Self && keyword == "defmessage-handler" ||
			symbol.Name == syntax.CurrentArgument && keyword == "defmethod"
	case index.Message:
		return instlang.IsSystemMessage(symbol.Name)
	case index.Construct:
		switch symbol.Owner.Kind.Keyword {
		case "deftemplate":
			return symbol.Name == factlang.InitialFact
		case "defmodule":
			return symbol.Name == c.program.Machine.Modules.Main().Name
		case "defgeneric":
			overloaded := c.program.Machine.Functions.BuiltIn(symbol.Name)
			return overloaded != nil && !overloaded.Yields
		}
		return symbol.Owner.Text == ""
	}
	return false
}

// Rename returns the changes that give the name at the cursor another, or the
// reason why that might change what the program does.
func (c *Cursor) Rename(ctx context.Context, name string) ([]diag.Fix, error) {
	r, uses, err := c.renaming(ctx)
	if err != nil {
		return nil, err
	}
	name, isValid := bareName(r.Symbol, name)
	if !isValid {
		return nil, fmt.Errorf(
			"%q cannot be the name: it must be one word, without ( ) & | < ~ ; : or quotes, and no number", name)
	}
	if name == r.Name {
		return nil, nil
	}
	if slices.ContainsFunc(uses, func(u use) bool { return u.isTaken(name) }) {
		return nil, fmt.Errorf("the name %s is in use already", name)
	}
	var changes []diag.Fix
	for _, mention := range mentionsIn(uses) {
		changes = append(changes, diag.Fix{Pos: mention.Pos, Text: name})
	}
	changed := c.workspace.With(applied(changes))
	if err := c.checkFindings(ctx, changed); err != nil {
		return nil, err
	}
	if err := c.checkMentions(ctx, changed, r, name); err != nil {
		return nil, err
	}
	return changes, nil
}

// bareName takes the marks off a variable, and reports whether the rest can name a symbol.
func bareName(symbol index.Symbol, name string) (string, bool) {
	name = strings.TrimSpace(name)
	written, kind := name, reader.Symbol
	switch {
	case symbol.Kind == index.Variable:
		name = strings.TrimLeft(name, "$?")
		written, kind = "?"+name, reader.Variable
	case symbol.Kind == index.Construct && symbol.Owner.Kind.Keyword == "defglobal":
		name = strings.Trim(strings.TrimLeft(name, "$?"), "*")
		written, kind = "?*"+name+"*", reader.Global
	}
	token := reader.NewSource("", written, 1).Whole().Form()
	return name, token.Kind == kind && token.Pos.Text() == written && name != "" && !strings.Contains(name, ":")
}

// isTaken reports whether the symbol would become one with another if it had a name.
func (u use) isTaken(name string) bool {
	own := u.symbol
	if own.Kind == index.Construct && isFunction(own) && u.program.Machine.Functions.Find(name) != nil {
		return true
	}
	if own.Kind == index.Term && (name == "and" || name == "or" || slices.Contains(u.program.Env.Hedges(), name)) {
		return true
	}
	if own.Kind == index.Message && instlang.IsSystemMessage(name) {
		return true
	}
	return slices.ContainsFunc(u.program.References(), func(other index.Reference) bool {
		switch {
		case other.Name != name || other.Kind != own.Kind:
			return false
		case own.Kind == index.Construct:
			kind := own.Owner.Kind
			mayMeet := kind.Portable || other.Owner.Module == own.Owner.Module || kind.Keyword == "defmodule"
			return other.Owner.Kind == kind && mayMeet
		}
		return other.Owner == own.Owner && other.Unit == own.Unit
	})
}

func isFunction(symbol index.Symbol) bool {
	return symbol.Owner.Kind.Keyword == "deffunction" || symbol.Owner.Kind.Keyword == "defgeneric"
}

// checkMentions makes sure that a renamed symbol has as many mentions as before. The new
// name may be one that is written nowhere, such as that of the counter of a loop.
func (c *Cursor) checkMentions(ctx context.Context, changed *project.Workspace, r index.Reference, name string) error {
	before := c.Highlights()
	old := addressOf(r.Pos).offset
	offset := old
	for _, mention := range before {
		if addressOf(mention.Pos).offset < old {
			offset += len(name) - len(r.Name)
		}
	}
	after, err := At(ctx, changed, changed.File(c.file.Path), offset)
	if err == nil && len(after.Highlights()) != len(before) {
		return fmt.Errorf("the name %s would mean something else in some places", name)
	}
	return err
}

// checkFindings looks for new errors, since the language keeps some names for itself.
func (c *Cursor) checkFindings(ctx context.Context, changed *project.Workspace) error {
	before, err := c.workspace.Findings(ctx, c.file)
	if err != nil {
		return err
	}
	after, err := changed.Findings(ctx, changed.File(c.file.Path))
	for _, d := range after {
		isSame := func(old *diag.Diagnostic) bool { return old.ID == d.ID && old.Pos.Line() == d.Pos.Line() }
		if !d.Warning && !slices.ContainsFunc(before, isSame) {
			return fmt.Errorf("that name would make an error at %s: %s", where(d.Pos), d.Message)
		}
	}
	return err
}

// applied returns the texts that come of some changes, by their paths.
func applied(changes []diag.Fix) map[string]string {
	byFile := make(map[string][]diag.Fix)
	for _, change := range changes {
		file := addressOf(change.Pos).file
		byFile[file] = append(byFile[file], change)
	}
	texts := make(map[string]string)
	for _, own := range byFile {
		source := own[0].Pos.Source()
		texts[source.Name()] = diag.Apply(source, own)
	}
	return texts
}

func where(pos reader.Pos) string { return fmt.Sprintf("%s:%d", filepath.Base(pos.File()), pos.Line()) }
