package heading

import "fuzzyclips/internal/app/table/spelling"

// Earlier returns the places of the two columns that an earlier pass wrote for
// a heading, or -1.
func (l *Layout) Earlier(heading string) (value, certainty int) {
	value, certainty = -1, -1
	for i, c := range l.Columns {
		switch c.Heading {
		case heading:
			value = i
		case heading + CertaintySuffix:
			certainty = i
		}
	}
	if min(value, certainty) < 0 {
		return -1, -1
	}
	return value, certainty
}

// withholdEarlierOutputs keeps from the rules what an earlier pass concluded, if
// they are to conclude it again.
func (l *Layout) withholdEarlierOutputs() {
	for i := range l.Columns {
		c := &l.Columns[i]
		value, certainty := l.Earlier(c.Heading)
		if len(c.candidates) == 0 || value != i {
			continue
		}
		isReplaced := l.schema.hasOutput(c.Heading)
		concluded := only(c.candidates, isOutput)
		switch {
		case len(concluded) == 0 && isReplaced:
			c.rank = byEarlierPass
			continue
		case len(concluded) == 0:
			continue
		case isReplaced, !concluded[0].isTested:
		case concluded[0].Variable != nil:
			l.warn("the column %s is not used, since the rules conclude %s themselves",
				spelling.Quote(c.Heading), concluded[0].Name)
		default:
			continue // A crisp step on the way can be an input.
		}
		c.match = match{}
		c.withhold()
		l.Columns[certainty].withhold()
	}
}
