package factfile

import (
	"cmp"
	"fmt"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/value"
)

// losses gathers what a file cannot hold, for one warning at the end.
type losses struct {
	// fact is the one being written, and last the one that last lost something.
	fact, last *facts.Fact
	count      int
	// first is the first loss, and cure is set if it has one of its own.
	first, cure string
}

// begin starts on a fact. A sum of conclusions is saved as it is listed, which
// changes what a later conclusion adds to it, and a weighted sum.
func (l *losses) begin(fact *facts.Fact) {
	l.fact = fact
	for i := 0; fact.Template().HasFuzzy() && i < len(fact.Values()); i++ {
		if v := fact.Values()[i]; v.Is(value.FuzzyValues) && v.Scale() > 1 {
			if l.count == 0 {
				l.cure = "its centroid, average and maxima stay the same; to get the whole sum back, " +
					"save the inputs and run the rules again"
			}
			l.note("the sum of the conclusions is saved divided by its height, %.4g", v.Scale())
		}
	}
}

// note records that the fact being written will not load as it is.
func (l *losses) note(format string, args ...any) {
	if l.count == 0 {
		l.first = "in " + l.fact.Label() + ", " + fmt.Sprintf(format, args...)
	}
	if l.last != l.fact {
		l.last = l.fact
		l.count++
	}
}

// replaced notes that a field is saved as another, and returns that.
func (l *losses) replaced(field, instead value.Value) value.Value {
	l.note("%s is saved as %s", field.Describe(), instead.Describe())
	return instead
}

func (l *losses) warn(c eval.Call, cure string) {
	if l.count > 0 {
		c.Report(diag.Warn(c.Site.Pos, "FUZZYFACTS1", "%s will not load the same from %s: %s",
			diag.Count(l.count, "fact"), c.Args[0].Text(), l.first).
			WithHint("%s", cmp.Or(l.cure, cure)))
	}
}

// instanceName returns the name of the instance at an address, if it is one.
func instanceName(address value.Value) (name value.Value, ok bool) {
	owner, ok := address.Object().(rete.Owner)
	if !ok || !address.Is(value.InstanceAddresses) {
		return address, false
	}
	return value.InstanceName(strings.TrimSuffix(strings.TrimPrefix(owner.Label(), "["), "]")), true
}
