package multifield

import (
	"cmp"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// makingFunctions returns those that make a multifield, or turn one into text.
func makingFunctions() []eval.Function {
	create := eval.Function{
		Name: "create$", Params: eval.Params(eval.Rest("value", value.Anything)),
		Result: value.Multifields, Effects: eval.Pure,
		Body:  func(c eval.Call) (value.Value, error) { return joined(c, c.Args...) },
		Build: createOnce,
		Help: "Makes a multifield, which is a list of values. The values of any multifield among them are put in " +
			"one by one, so it also joins lists.",
		Example: "(create$ red (create$ green blue))",
	}
	exploder := eval.Function{
		Name: "explode$", Params: eval.Params(eval.Arg("text", value.Strings)),
		Result: value.Multifields, Effects: eval.Pure, Body: explode,
		Help:    "Splits a string into a multifield of the words and numbers in it.",
		Example: `(explode$ "tank 3 0.75")`,
	}
	imploder := eval.Function{
		Name: "implode$", Params: eval.Params(list("multifield")),
		Result: value.Strings, Effects: eval.Pure, Body: implode,
		Help:    "Joins the values of a multifield into one string, with a blank between them.",
		Example: "(implode$ (create$ tank 3 0.75))",
	}
	return []eval.Function{
		create, create.Alias("mv-append"), exploder, exploder.Alias("str-explode"), imploder,
		imploder.Alias("str-implode"),
	}
}

// createOnce lets all the calls at a site share one multifield of constants.
func createOnce(site *eval.Site) eval.Code {
	constants := make([]value.Value, len(site.Args))
	for i := range site.Args {
		constants[i] = site.Args[i].Const
		if !constants[i].Is(value.Fields) {
			return nil
		}
	}
	return eval.Constant(value.Multifield(constants), site.Pos).Code
}

func explode(c eval.Call) (value.Value, error) {
	var fields []value.Value
	scanner := c.ScanFields(0)
	for {
		field, err := scanner.Next()
		if err == nil && field.IsZero() {
			return value.Multifield(fields), nil
		}
		fields = append(fields, field)
		if err := cmp.Or(err, c.Poll(), c.Limits.CheckFields(len(fields))); err != nil {
			return eval.Fail(err)
		}
	}
}

func implode(c eval.Call) (value.Value, error) {
	var text []byte
	for i, field := range c.Args[0].Items() {
		if i > 0 {
			text = append(text, ' ')
		}
		text = appendField(text, field)
		if err := cmp.Or(c.Poll(), c.Limits.CheckString(len(text))); err != nil {
			return eval.Fail(err)
		}
	}
	return c.Symbols.InternBytes(value.KindString, text), nil
}

// appendField writes the address of an instance as its name, which can be read back.
func appendField(text []byte, field value.Value) []byte {
	if instance, ok := field.Object().(interface{ Label() string }); ok && field.Kind() == value.KindInstanceAddress {
		return append(text, instance.Label()...)
	}
	return field.AppendEscaped(text)
}
