package completion

import (
	"slices"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

// nextParams returns those that the argument after the given ones may stand for.
// It returns nil if the arguments do not fit.
func nextParams(params []clp.Param, given []reader.Node) []clp.Param {
	params = paramsAfter(params, given)
	for i := range len(params) - 1 {
		if !canBeSkipped(params[i], params[i+1]) {
			return params[:i+1]
		}
	}
	return params
}

// paramsAfter returns those that are left after some arguments, or nil if these do not fit.
func paramsAfter(params []clp.Param, given []reader.Node) []clp.Param {
	for _, argument := range given {
		i := taking(params, argument)
		if i < 0 {
			return nil
		}
		params = params[i:]
		if !params[0].Repeated {
			params = params[1:]
		}
	}
	return params
}

// taking returns the index of the parameter that takes an argument, or -1.
func taking(params []clp.Param, argument reader.Node) int {
	// A word, such as else, shows how far the call has come.
	hasWord := func(p clp.Param) bool { return slices.ContainsFunc(p.Words, argument.IsSymbol) }
	if i := slices.IndexFunc(params, hasWord); i >= 0 {
		return i
	}
	return slices.IndexFunc(params, func(p clp.Param) bool { return p.Words == nil || !p.Optional })
}

// canBeSkipped reports whether the next parameter can come in the place of p.
// Optional arguments keep their order, unless a word tells them apart.
func canBeSkipped(p, next clp.Param) bool {
	return p.Repeated || p.Optional && (p.Words != nil || next.Words != nil)
}
