package model

import (
	"cmp"
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// A method is a way to combine degrees or to defuzzify. The zero method was not named.
type method struct {
	// keyword is the name in CLIPS, or the model's own name for one that CLIPS lacks.
	keyword string
	pos     reader.Pos
}

// keywords holds the names that the tools use, in lower case and without underscores.
var keywords = map[string]string{
	"min": "min", "minimum": "min",
	"prod": "product", "product": "product", "algebraicproduct": "product",
	"bdif": "lukasiewicz", "boundeddifference": "lukasiewicz",
	"max": "max", "maximum": "max",
	"probor": "probor", "asum": "probor", "algebraicsum": "probor",
	"bsum": "bounded-sum", "boundedsum": "bounded-sum",
	"sum": "sum", "unboundedsum": "sum",
	"centroid": "centroid", "cog": "centroid",
	"bisector": "bisector", "coa": "bisector",
	"mom": "mean-of-maxima", "mm": "mean-of-maxima", "meanofmaximum": "mean-of-maxima",
	"som": "smallest-maximum", "lm": "smallest-maximum", "smallestofmaximum": "smallest-maximum",
	"lom": "largest-maximum", "rm": "largest-maximum", "largestofmaximum": "largest-maximum",
	"wtaver": "weighted-average", "cogs": "weighted-average", "weightedaverage": "weighted-average",
	"wtsum": "weighted-sum", "cogss": "weighted-sum", "weightedsum": "weighted-sum",
}

// methodNamed accepts any name, since one that no rule needs does no harm.
func methodNamed(name span) method {
	if name.isEmpty() || name.is("none") {
		return method{}
	}
	return method{cmp.Or(keywords[strings.ToLower(strings.ReplaceAll(name.text(), "_", ""))], name.text()), name.pos()}
}

// A role is what a method is used for, with the keywords that can fill it, the default first.
type role struct {
	title    string
	keywords []string
}

var (
	conjunction = role{"AND method", []string{"min", "product", "lukasiewicz"}}
	// Each OR is the dual of the AND at the same index.
	disjunction     = role{"OR method", []string{"max", "probor", "bounded-sum"}}
	implication     = role{"implication", []string{"min", "product"}}
	aggregation     = role{"aggregation", []string{"max", "sum", "bounded-sum", "probor"}}
	defuzzification = role{"defuzzifier", []string{
		"centroid", "bisector", "mean-of-maxima", "smallest-maximum", "largest-maximum", "weighted-average", "weighted-sum",
	}}
)

// fill returns m, or the default if none was named.
func (r role) fill(m method) (method, error) {
	m.keyword = cmp.Or(m.keyword, r.keywords[0])
	if !slices.Contains(r.keywords, m.keyword) {
		return m, unsupported(m.pos, "the %s %s", r.title, printable(m.pos.Text())).
			WithHint("the supported ones are %s", diag.List(r.keywords))
	}
	return m, nil
}

// dual returns the OR that De Morgan's laws pair with an AND, or the reverse.
// It leaves other methods alone, so that they are refused under their own names.
func (m method) dual() method {
	if i := slices.Index(conjunction.keywords, m.keyword); i >= 0 {
		m.keyword = disjunction.keywords[i]
	} else if i := slices.Index(disjunction.keywords, m.keyword); i >= 0 {
		m.keyword = conjunction.keywords[i]
	}
	return m
}

// choose makes m the method in chosen, unless that holds another already.
func (r role) choose(chosen *method, m method, owner string) error {
	m, err := r.fill(m)
	if err == nil && chosen.keyword != "" && chosen.keyword != m.keyword {
		return unsupported(cmp.Or(m.pos, chosen.pos), "more than one %s for %s, here %s and %s,", r.title, owner,
			chosen.keyword, m.keyword).
			WithHint("name the same one throughout")
	}
	*chosen = m
	return err
}
