package cell

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/table/heading"
	"fuzzyclips/internal/app/table/numeral"
	"fuzzyclips/internal/app/table/spelling"
	"fuzzyclips/internal/diag"
)

// A Vocabulary is the symbols and strings of a program.
type Vocabulary struct {
	// words has the symbol if the rules have a text as both.
	words map[string]clp.Value
	// byLetters finds a word whatever its case and punctuation.
	byLetters map[string]string
}

// NewVocabulary indexes words.
func NewVocabulary(words []clp.Value) *Vocabulary {
	v := &Vocabulary{make(map[string]clp.Value), make(map[string]string)}
	for _, word := range words {
		text := word.Text()
		if v.words[text].Kind() != clp.KindSymbol {
			v.words[text] = word
		}
		if key := spelling.Letters(text); key != "" {
			v.byLetters[key] = max(v.byLetters[key], text)
		}
	}
	return v
}

func (in *Inputs) crispValue(c *Column, cell *Cell) (clp.Value, error) {
	if cell.Kind == List || cell.Kind == Object {
		return clp.Value{}, errors.New("cannot be a field of a fact")
	}
	v, err := cell.Number("", c.Note)
	if c.Type == heading.Number {
		return c.fit(v), err
	}
	word, isListed := c.words[cell.Text]
	isListedNumber := err == nil && cell.Kind != String && c.numbers[v.Float()] != nil && c.Type != heading.Text
	if isListed && !isListedNumber && cell.Kind != Truth {
		return word, nil
	}
	if truth, ok := in.truth(c, cell); ok {
		return truth, nil
	}
	if errors.Is(err, numeral.ErrNotNumber) {
		return in.word(c, cell.Text), nil
	}
	if in.isText(c, cell, err != nil) {
		return c.fit(clp.String(cell.Text)), nil
	}
	return c.fit(v), err
}

// isText decides about a cell that reads as a number, and warns if that is a guess.
func (in *Inputs) isText(c *Column, cell *Cell, isAmbiguous bool) bool {
	if c.isSettled {
		return c.wantsText
	}
	likeness := numeral.Code
	if cell.Kind != String && !isAmbiguous {
		likeness = cell.Notation.Likeness(cell.Text)
	}
	isText := !c.wantsNumbers && (c.wantsText || likeness == numeral.Code)
	if likeness != numeral.Plain {
		reading := "numbers"
		if isText {
			reading = "text"
		}
		in.warnOnce("type of "+c.Heading, func() string {
			return fmt.Sprintf("%s: cells such as %s are read as %s, though the rules do not settle that; "+
				"say which with --type %q or --type %q",
				c.Heading, spelling.Quote(cell.Text), reading, c.Heading+"=text", c.Heading+"=number")
		})
	}
	return isText
}

// word returns text as the rules have it, and warns of a near miss.
func (in *Inputs) word(c *Column, text string) clp.Value {
	if v, known := in.Vocabulary.words[text]; known {
		return c.fit(v)
	}
	if near := in.Vocabulary.byLetters[spelling.Letters(text)]; near != "" {
		in.warnOnce("word "+c.Heading+" "+text, func() string {
			return fmt.Sprintf("%s: %s is taken as it stands, and does not match the %s of the rules",
				c.Heading, spelling.Quote(text), spelling.Quote(near))
		})
	}
	return c.fit(plainWord(text))
}

// plainWord returns a symbol if text is one plain word, and otherwise a string.
func plainWord(text string) clp.Value {
	endsWord := func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r) || strings.ContainsRune(`"()&|<~;`, r)
	}
	isVariable := strings.HasPrefix(text, "?") || strings.HasPrefix(text, "$?")
	if isVariable || strings.ContainsFunc(text, endsWord) || numeral.IsNumber(text) {
		return clp.String(text)
	}
	return clp.Symbol(text)
}

// The ways in which pandas, and spreadsheets in other languages, write TRUE and FALSE.
var (
	trueWords = strings.Fields(
		"TRUE WAHR VRAI VERDADERO VERDADEIRO VERO WAAR SANT SANN SAND TOSI PRAWDA PRAVDA IGAZ DOĞRU ИСТИНА ІСТИНА")
	falseWords = strings.Fields(
		"FALSE FALSCH FAUX FALSO ONWAAR FALSKT USANN FALSK EPÄTOSI FAŁSZ NEPRAVDA HAMIS YANLIŞ ЛОЖЬ ХИБНІСТЬ")
)

// AsTruth reads the ways in which TRUE and FALSE are written.
func (c Cell) AsTruth() (v clp.Value, ok bool) {
	isText := func(word string) bool { return strings.EqualFold(word, c.Text) }
	isTrue := slices.ContainsFunc(trueWords, isText)
	return clp.Bool(isTrue), isTrue || slices.ContainsFunc(falseWords, isText)
}

// truth reads a cell as TRUE or FALSE, if JSON says that it is one or the rules
// compare its column with those. It warns if the cell and the rules disagree.
func (in *Inputs) truth(c *Column, cell *Cell) (v clp.Value, ok bool) {
	truths := 0
	for _, word := range [...]string{"TRUE", "FALSE"} {
		if c.words[word].Kind() == clp.KindSymbol {
			truths++
		}
	}
	if truths == 0 {
		if len(c.words) > 0 && (strings.EqualFold(cell.Text, "true") || strings.EqualFold(cell.Text, "false")) {
			in.warnOnce("truth of "+c.Heading, func() string {
				return fmt.Sprintf("%s: %s matches none of the words that the rules compare it with: %s",
					c.Heading, cell.Text, diag.List(slices.Sorted(maps.Keys(c.words))))
			})
		}
		return clp.Bool(cell.Text == "true"), cell.Kind == Truth
	}
	v, ok = cell.AsTruth()
	if !ok && truths == len(c.words) && !c.wantsNumbers {
		in.warnOnce("truth of "+c.Heading, func() string {
			return c.Heading + ": the cell is neither TRUE nor FALSE, which are all that the rules compare it with"
		})
	}
	return v, ok
}
