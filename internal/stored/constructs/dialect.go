package constructs

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/dialect"
	"fuzzyclips/internal/stored/envelope"
)

// seal returns the image of steps. One in the default dialect needs nothing of
// version 2, and is marked so that earlier releases can still read it.
func (p *Program) seal(steps []step) []byte {
	if p.Dialect.Name == dialect.Default().Name {
		return envelope.Seal(envelope.Constructs, 1, encode(steps))
	}
	return envelope.Seal(envelope.Constructs, version,
		encode(append([]step{{action: speak, name: p.Dialect.Name}}, steps...)))
}

// dialectOf returns the name of the dialect that an image was saved in, and its other steps.
func dialectOf(steps []step) (name string, rest []step) {
	if len(steps) > 0 && steps[0].action == speak {
		return steps[0].name, steps[1:]
	}
	return dialect.Default().Name, steps
}

// blameDialect adds to the refusal of an image that it comes from another dialect, if it does.
func (p *Program) blameDialect(refusal error, spoken string) error {
	if d := diag.From(refusal); spoken != p.Dialect.Name && d.ID != diag.InterruptID {
		return d.WithHint("it was saved in the %s dialect; start with --dialect %[1]s", spoken)
	}
	return refusal
}

func (p *Program) warnOfDialect(name, spoken string) {
	if spoken != p.Dialect.Name {
		d := diag.New("FUZZYDIALECT1", "%s was saved in the %s dialect, and may behave differently in %s",
			name, spoken, p.Dialect.Name)
		d.Warning = true
		p.Report(d.WithHint("to run it as it was, start with --dialect %s", spoken))
	}
}
