package meta

import (
	"strconv"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// nameFunctions returns those that tell which names exist, and what they take.
func nameFunctions() []eval.Function {
	return []eval.Function{
		{
			Name: "apropos", Params: eval.Params(eval.Arg("part", value.Lexemes)),
			Result: value.Voids, Effects: eval.Reads | eval.Prints, Body: apropos,
			Help:    "Lists the functions, symbols and strings in use that contain the part.",
			Example: "(apropos member)",
		},
		{
			Name: "get-function-list", Result: value.Multifields, Effects: eval.Reads, Body: listFunctions,
			Help:    "Gives the names of all the built-in functions.",
			Example: "(length$ (get-function-list))",
		},
		{
			Name:   "get-function-restrictions",
			Params: eval.Params(eval.Arg("function", value.Symbols).Naming(eval.FunctionName)),
			Result: value.Strings, Effects: eval.Reads, Body: restrictions,
			Help: "Gives the least and greatest number of arguments of a built-in function, and their types, " +
				"in the code of CLIPS 6.3.",
			Example: "(get-function-restrictions sub-string)",
		},
	}
}

func apropos(c eval.Call) (value.Value, error) {
	part := c.Args[0].Text()
	c.Args[0] = value.Void // The question is not one of the answers.
	words, err := wordsInUse(c.Machine, part)
	for _, word := range words {
		c.IO.Out.Print(word + "\n")
	}
	return value.Void, err
}

func listFunctions(c eval.Call) (value.Value, error) {
	var names []value.Value
	for _, f := range c.Functions.BuiltIns() {
		names = append(names, c.Symbols.Symbol(f.Name))
	}
	return value.Multifield(names), nil
}

func restrictions(c eval.Call) (value.Value, error) {
	name := c.Args[0].Text()
	f := c.Functions.BuiltIn(name)
	switch {
	case f == nil:
		return eval.Fail(c.AtArg(0, diag.NotFound("built-in function", name, c.Functions.Names())))
	case f.Parse != nil && f.Params == nil:
		return value.String("0**"), nil
	}
	least, most := f.Arity()
	return value.String(countCode(least) + countCode(most) + typeCodes(f.Params)), nil
}

func countCode(count int) string {
	if count < 0 || count > 9 {
		return "*"
	}
	return strconv.Itoa(count)
}

// typeCodes returns the letter for the last parameter, which is the default,
// followed by those for the leading parameters as far as they differ from it.
func typeCodes(params []eval.Param) string {
	var each strings.Builder
	for _, p := range params {
		each.WriteString(typeLetter(p.Types))
	}
	letters := each.String()
	if strings.Trim(letters, anyType) == "" {
		return ""
	}
	last := letters[len(letters)-1:]
	return last + strings.TrimRight(letters, last)
}

const anyType = "u"

// typeLetter returns the letter of the narrowest class that takes in all the types.
func typeLetter(types value.Types) string {
	for _, class := range []struct {
		letter string
		types  value.Types
	}{
		{"i", value.Integers}, {"f", value.Floats}, {"w", value.Symbols}, {"s", value.Strings}, {"m", value.Multifields},
		{"o", value.InstanceNames}, {"x", value.InstanceAddresses}, {"y", value.FactAddresses},
		{"a", value.ExternalAddresses},
		{"n", value.Numbers}, {"k", value.Lexemes}, {"p", value.InstanceNames | value.Symbols},
		{"j", value.Texts}, {"g", value.Numbers | value.Symbols}, {"q", value.Lexemes | value.Multifields},
		{"e", value.Instances | value.Symbols}, {"z", value.FactAddresses | value.Integers | value.Symbols},
		{"h", value.Instances | value.FactAddresses | value.Integers | value.Symbols},
	} {
		if types&^class.types == 0 {
			return class.letter
		}
	}
	return anyType
}
