package textio

import (
	"math"
	"unicode/utf8"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// characterParams are those of a call with a code, after an optional router.
func characterParams() []eval.Param {
	return eval.Params(routerParam(), eval.Opt("code", value.Integers).Late())
}

// characterParamFor knows that a lone argument is the code.
var characterParamFor = eval.OptionalFirst(routerParam(), eval.Arg("code", value.Numbers))

func characterArgs(c eval.Call) (name string, code int64, err error) {
	last := len(c.Args) - 1
	if !c.Args[last].IsNumber() {
		return "", 0, c.BadArg(last, "the code of a character")
	}
	name = terminal
	if last > 0 {
		name, err = nameArg(c, 0)
	}
	return name, c.Args[last].Int(), err
}

// appendCharacter appends one byte where it can, so that what get-char reads
// can be copied.
func appendCharacter(b []byte, code int64) []byte {
	if math.MaxUint8 < code && code <= utf8.MaxRune {
		return utf8.AppendRune(b, rune(code))
	}
	return append(b, byte(code))
}
