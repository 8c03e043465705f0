package table

import (
	"slices"
	"strings"

	"fuzzyclips/clp"
)

// The ways in which pandas, and spreadsheets in other languages, write TRUE and FALSE.
var (
	trueWords  = strings.Fields("TRUE WAHR VRAI VERDADERO VERDADEIRO VERO WAAR SANT SANN SAND TOSI PRAWDA PRAVDA IGAZ DOĞRU ИСТИНА ІСТИНА")
	falseWords = strings.Fields("FALSE FALSCH FAUX FALSO ONWAAR FALSKT USANN FALSK EPÄTOSI FAŁSZ NEPRAVDA HAMIS YANLIŞ ЛОЖЬ ХИБНІСТЬ")
)

// truth reads text as TRUE or FALSE, if the rules compare its column with
// those. If they know nothing else, it doubts any other text.
func (in *inputs) truth(c *column, text string) (v clp.Value, ok bool) {
	e, truths := &c.target.expects, 0
	for _, word := range [...]string{"TRUE", "FALSE"} {
		if e.words[word].Kind() == clp.KindSymbol {
			truths++
		}
	}
	switch isText := func(word string) bool { return strings.EqualFold(word, text) }; {
	case truths == 0:
	case slices.ContainsFunc(trueWords, isText):
		return clp.Bool(true), true
	case slices.ContainsFunc(falseWords, isText):
		return clp.Bool(false), true
	case truths == len(e.words) && !e.numeric:
		in.doubts = append(in.doubts, c.heading+": the cell is neither TRUE nor FALSE, which are all that the rules compare it with")
	}
	return clp.Value{}, false
}
