package lexicon

import "slices"

func fuzzyWords() []Word { return slices.Concat(shapes(), hedges()) }

func shapes() []Word {
	shape := func(name, takes, help, numbers string) Word {
		return word(Set, name, "("+name+" "+takes+")", help, "(deftemplate heat 0 40 ((mild ("+name+" "+numbers+"))))\n(plot-fuzzy-terms heat)")
	}
	return []Word{
		shape("triangle", "START PEAK END", "A fuzzy set that rises in a straight line from 0 at START to 1 at PEAK, and falls to 0 at END.", "10 20 30"),
		shape("trapezoid", "START TOP-START TOP-END END", "A fuzzy set that rises from 0 at START, is 1 from TOP-START to TOP-END, and falls to 0 at END.", "10 15 25 30"),
		shape("s", "START END", "A fuzzy set that rises like an S from 0 at START to 1 at END, and stays there. It is made of nine points.", "10 30"),
		shape("z", "START END", "A fuzzy set that is 1 up to START, and falls like a Z to 0 at END. It is made of nine points.", "10 30"),
		shape("pi", "HALF-WIDTH CENTRE", "A fuzzy set like a bell, which is 1 at CENTRE and 0 from HALF-WIDTH to either side. It is made of nine points.", "10 20"),
		shape("gaussian", "MEAN DEVIATION", "A fuzzy set that follows the bell curve of statistics, with its top at MEAN. It is made of points, and is 0 beyond four deviations.", "20 4"),
	}
}

func hedges() []Word {
	show := func(expression string) string {
		return heat + "(plot-fuzzy-value t \".*\" nil nil (create-fuzzy-value heat warm) (create-fuzzy-value heat " + expression + "))"
	}
	hedge := func(name, help string) Word {
		return word(0, name, name+" TERM", "A hedge that "+help, show(name+" warm"))
	}
	return []Word{
		hedge("not", "gives the opposite of a fuzzy term: each membership y becomes 1 - y."),
		hedge("very", "makes a fuzzy term stricter, by squaring each membership."),
		hedge("extremely", "makes a fuzzy term much stricter, by cubing each membership."),
		hedge("plus", "makes a fuzzy term a little stricter, by raising each membership to the power 1.25."),
		hedge("somewhat", "makes a fuzzy term looser, by taking the square root of each membership."),
		hedge("more-or-less", "makes a fuzzy term much looser, by taking the cube root of each membership."),
		hedge("intensify", "sharpens a fuzzy term: memberships above 0.5 rise, and those below fall."),
		hedge("norm", "scales a fuzzy term so that its highest membership is 1."),
		hedge("slightly", "picks the numbers that fit a fuzzy term in part, but not very well."),
		hedge("above", "picks the numbers to the right of a fuzzy term's peak, the more so the less they fit the term."),
		hedge("below", "picks the numbers to the left of a fuzzy term's peak, the more so the less they fit the term."),
		word(0, "and", "TERM and TERM", "Between fuzzy terms, takes the smaller membership of each number. [ and ], with blanks around them, group terms.", show("cool and warm")),
		word(0, "or", "TERM or TERM", "Between fuzzy terms, takes the larger membership of each number.", show("cool or warm")),
	}
}
