package profile

import (
	"cmp"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
)

const nameWidth = 40

// sections are the parts of the report on constructs, under the headings of CLIPS.
var sections = [...]struct{ keyword, heading string }{
	{"deffunction", "Deffunctions"}, {"defmethod", "Defgenerics"}, {"defmessage-handler", "Defclasses"}, {"defrule", "Defrules"},
}

type row struct {
	name string
	*account
}

func (p *Profiler) report(eval.Call) (value.Value, error) {
	if p.latest == nothing {
		return value.Void, nil
	}
	out, elapsed := p.m.IO.Out, p.elapsed()
	title := "Construct Name"
	if p.latest == functions {
		title = "Function Name"
	}
	out.Printf("Profile elapsed time = %.6f seconds\n", elapsed.Seconds())
	out.Printf("%-*s Entries         Time           %%          Time+Kids     %%+Kids\n", nameWidth, title)
	out.Printf("%-*s -------        ------        -----        ---------     ------\n", nameWidth, strings.Repeat("-", len(title)))
	if p.latest == functions {
		var rows []row
		for f, a := range p.functions {
			rows = append(rows, row{f.Name, a})
		}
		p.print("", rows, elapsed)
		return value.Void, nil
	}
	for _, section := range sections {
		var rows []row
		for h, a := range p.constructs {
			if h.Kind.Keyword == section.keyword {
				rows = append(rows, row{p.nameOf(h), a})
			}
		}
		p.print("\n*** "+section.heading+" ***\n\n", rows, elapsed)
	}
	return value.Void, nil
}

// print prints the rows that reach the threshold, the costliest first.
func (p *Profiler) print(heading string, rows []row, elapsed time.Duration) {
	percent := func(d time.Duration) float64 { return 100 * float64(d) / float64(max(elapsed, 1)) }
	slices.SortFunc(rows, func(a, b row) int {
		return cmp.Or(cmp.Compare(b.own, a.own), strings.Compare(a.name, b.name), b.entries-a.entries)
	})
	for _, r := range rows {
		if percent(r.own) < p.threshold {
			return
		}
		if utf8.RuneCountInString(r.name) > nameWidth {
			heading, r.name = heading+r.name+"\n", ""
		}
		p.m.IO.Out.Printf("%s%-*s %7d %15.6f %9.2f%% %16.6f %9.2f%%\n",
			heading, nameWidth, r.name, r.entries, r.own.Seconds(), percent(r.own), r.total.Seconds(), percent(r.total))
		heading = ""
	}
}

// nameOf adds what tells a method or handler from its kin: the parameters of
// the one, and the message and role of the other.
func (p *Profiler) nameOf(h *construct.Header) string {
	name := h.NameFrom(p.m.Modules.Current)
	if h.Kind.Members == nil || h.Origin == nil {
		return name
	}
	form := h.Origin.Pos.Form()
	written := syntax.ParseProcedure(&form)
	if written.Message == nil {
		return name + " " + written.Parameters.Pos.OneLine()
	}
	name += " " + written.Message.Text
	if written.Role != nil {
		name += " " + written.Role.Text
	}
	return name
}
