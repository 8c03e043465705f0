// Package constructs saves the constructs of an environment, as text or as a
// binary image, and restores them from an image.
//
// Both forms come from a plan: the steps that make the same constructs again
// in an empty environment. Text holds what load can do of those steps.
package constructs

import (
	"errors"
	"slices"
	"unicode/utf8"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/stored/envelope"
	"fuzzyclips/internal/stored/payload"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Program is the parts of an environment that hold its constructs.
type Program struct {
	*eval.Machine
	Facts   *factlang.Language
	Rules   *rule.Engine
	Classes *class.Registry
	// Clear removes all facts and instances and the program's constructs, or fails
	// and changes nothing.
	Clear func() error
	// Scratch returns the program of a new environment that has the same
	// limits, stand-ins for the host's functions, and no way to the outside.
	Scratch func() *Program
}

// An action is what a step does. The values are part of the image format.
type action byte

const (
	// define makes a definition and evaluates nothing.
	define action = iota
	// defineConstants makes a definition that evaluates only constants.
	defineConstants
	// imply makes the template of ordered facts.
	imply
	// remove deletes a construct that every new environment has.
	remove
	// speak comes first in an image, and names its dialect if that is not the default.
	speak

	actionCount
)

// A step makes or deletes one construct.
type step struct {
	action                action
	keyword, module, name string
	text                  string

	modes  construct.Modes
	hedged []construct.Hedged
	// The declarations of a rule, as last evaluated.
	salience  int
	certainty float64

	// original is what the step was planned from. A copy keeps its place.
	original   *construct.Header
	keepsPlace bool
	// unchanged is set if the text is that of the original, apart from its layout.
	unchanged bool
}

func stepFor(action action, h *construct.Header) step {
	return step{action: action, keyword: h.Kind.Keyword, module: h.Module.Name, name: h.Name, original: h}
}

// Commands returns the built-ins that save and restore constructs.
func (p *Program) Commands() []eval.Function {
	file := eval.Arg("file", value.Lexemes)
	written := eval.Params(file.MaybeNaming(eval.OutputFile))
	const withProgram = "(deffacts start (door open))\n"
	return []eval.Function{
		{
			Name: "save", Params: written, Result: value.Booleans, Effects: eval.Reads | eval.External,
			Body: withFile(p.save),
			Help: "Writes all the rules, templates and other constructs to a text file, for load to read later. " +
				"For facts, use save-facts.",
			Example: withProgram + `(save "door.clp")`,
		},
		{
			Name: "bsave", Params: written, Result: value.Booleans, Effects: eval.Reads | eval.External,
			Body: withFile(p.bsave),
			Help: "Writes all constructs to a binary file for bload, with the defaults, " +
				"saliences and fuzzy sets that they have computed.",
			Example: withProgram + `(bsave "door.bin")`,
		},
		{
			Name: "bload", Params: eval.Params(file.Naming(eval.InputFile)),
			Result: value.Booleans, Effects: eval.Defines | eval.Deletes | eval.Changes | eval.External,
			Body: withFile(p.bload),
			Help: "Clears the environment and restores the constructs that bsave wrote. " +
				"A faulty file changes nothing. Call reset next.",
			Example: withProgram + "(bsave \"door.bin\")\n(bload \"door.bin\")",
		},
	}
}

func withFile(do func(name string, pos reader.Pos) error) func(eval.Call) (value.Value, error) {
	return func(c eval.Call) (value.Value, error) {
		if err := do(c.Args[0].Text(), c.Site.Args[0].Pos); err != nil {
			return c.Complain(c.AtArg(0, err))
		}
		return value.True, nil
	}
}

func (p *Program) save(name string, pos reader.Pos) error {
	steps, err := p.plan(asText)
	if err != nil {
		return err
	}
	if err := p.Disk.Save(name, p.textOf(steps)); err != nil {
		return err
	}
	// Text that needs mending is still better than none, so this is no error.
	if err := p.try(steps); err != nil {
		fault := diag.From(err)
		p.Report(diag.Warn(pos, "FUZZYSAVE1", "%s is saved, but will not load by itself: %s", name, cause(fault)).
			WithHint("mend or provide that before loading it, or use bsave"))
	}
	return p.Poll()
}

func (p *Program) textOf(steps []step) []byte {
	var text []byte
	for _, s := range steps {
		text = append(append(text, s.text...), "\n\n"...)
	}
	// The mark keeps load from reading the file in the declared encoding.
	if p.Disk.Encoding != nil && slices.ContainsFunc(text, func(b byte) bool { return b >= utf8.RuneSelf }) {
		return append([]byte("\ufeff"), text...)
	}
	return text
}

func (p *Program) bsave(name string, _ reader.Pos) error {
	file, err := p.Image(name)
	if err != nil {
		return err
	}
	return p.Disk.Save(name, file)
}

// Image returns what bsave writes to the file of that name.
func (p *Program) Image(name string) ([]byte, error) {
	steps, err := p.plan(asImage)
	if err != nil {
		return nil, err
	}
	if err := p.try(steps); err != nil {
		return nil, refusal(err, "FUZZYSAVE2", name+" is not saved, since it would not load")
	}
	return p.seal(steps), nil
}

func (p *Program) bload(name string, pos reader.Pos) error {
	file, _, err := p.Disk.ReadFile(name, pos)
	if err != nil {
		return err
	}
	return p.LoadImage(name, file)
}

// LoadImage is bload for the content of a file.
func (p *Program) LoadImage(name string, file []byte) error {
	const unreadable = "BLOAD2"
	content, _, err := envelope.Open(unreadable, name, file, envelope.Constructs, version)
	if err != nil {
		return err
	}
	steps, err := p.decode(content)
	if blamed := payload.Blame(err, unreadable, name); !errors.Is(blamed, err) {
		return blamed
	}
	spoken, steps := dialectOf(steps)
	if err == nil {
		err = p.try(steps)
	}
	if err != nil {
		return p.blameDialect(refusal(err, "BLOAD6", name+" cannot be loaded into this environment"), spoken)
	}
	p.warnOfDialect(name, spoken)
	if err := p.Clear(); err != nil {
		return diag.Entail(err, diag.New("BLOAD4", "so %s was not loaded", name))
	}
	return p.restore(steps)
}

// refusal returns the error for steps that failed when they were tried.
func refusal(err error, id, outcome string) error {
	fault := diag.From(err)
	if fault.ID == diag.InterruptID {
		return err
	}
	return diag.New(id, "%s: %s", outcome, cause(fault)).WithHint("%s", fault.Hint).WithCause(err)
}

// cause names the construct that failed, and says why.
func cause(fault *diag.Diagnostic) string {
	if n := len(fault.Stack); n > 0 {
		return "in " + fault.Stack[n-1].Name + ", " + fault.Message
	}
	return fault.Message
}
