package format

import (
	"strings"
	"sync"

	"fuzzyclips/clp"
	"fuzzyclips/internal/inspect/access"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/stream/textfile"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// In a batch file, the lines after a command may be the answers to its questions.
// Their blanks are data, and their quotes and parentheses need not pair.

// builtIns holds the effects of each built-in function.
var builtIns = sync.OnceValue(func() map[string]eval.Effects {
	env := clp.New()
	functions := access.Of(env).Index().Machine.Functions
	effects := make(map[string]eval.Effects)
	for _, topic := range env.Topics() {
		if f := functions.Find(topic.Name); f != nil {
			effects[topic.Name] = f.Effects
		}
	}
	return effects
})

// A script follows the forms of a text, to tell where an answer may stand.
type script struct {
	source *reader.Source
	// code is the text, with a semicolon over the start of each line that is no code.
	code []byte
	// answers holds the starts of the lines that must stay as they are.
	answers map[int]bool

	// effects holds those of every function that has been called anywhere so far.
	effects       eval.Effects
	hasConstructs bool
	// isAsking is set after a command that may have asked a question.
	isAsking bool
}

// withoutAnswers returns a text in which answers are comments, with all else at
// the same offsets, and the starts of the lines that must stay as they are.
func withoutAnswers(source *reader.Source) (*reader.Source, map[int]bool) {
	text := source.Text()
	s := script{source: source, code: []byte(text), answers: make(map[int]bool)}
	if body, found := strings.CutSuffix(strings.TrimRight(text, " \r\n"), "\x1a"); found {
		s.code[len(strings.TrimRight(body, "\x1a"))] = ';' // The end of a file under DOS.
	}
	start := len(text) - len(strings.TrimPrefix(text, byteOrderMark))
	if strings.HasPrefix(text[start:], textfile.ScriptMark) {
		s.code[start] = ';'
		start = lineEnd(text, start)
	}
	for offset := start; offset < len(text); {
		offset = s.step(offset, offset == start || isLineBreak(text[offset-1]))
	}
	return reader.NewSource(source.Name(), string(s.code), 1), s.answers
}

func isLineBreak(c byte) bool { return c == '\n' || c == '\r' }

// step goes past the next form on a line, or else to the next line.
func (s *script) step(offset int, startsLine bool) (next int) {
	if isLineBreak(s.code[offset]) {
		return offset + 1
	}
	first, head := s.peek(offset)
	_, isBuiltIn := builtIns()[head]
	mayAnswer := s.isAsking && startsLine && !isBuiltIn && !syntax.IsKeyword(head)
	isProse := first.Kind != reader.End && first.Kind != reader.Open && first.Kind != reader.Comment
	if startsLine && (mayAnswer || isProse) {
		s.answers[offset] = true
	}
	switch {
	case first.Kind == reader.End, first.Kind == reader.Comment:
	case first.Kind == reader.Open:
		return s.form(offsetOf(first), head)
	case mayAnswer && first.Kind != reader.Close && !s.isWholeString(first):
		s.code[offsetOf(first)] = ';'
	default:
		_, end := first.Pos.Span()
		return end
	}
	return lineEnd(s.source.Text(), offset)
}

func (s *script) isWholeString(token reader.Node) bool {
	return token.Kind == reader.String && endOfString(token) <= len(s.code)
}

// peek returns the first token on the rest of a line and, if that opens a list, its head.
func (s *script) peek(offset int) (first reader.Node, head string) {
	for token := range s.source.At(offset, len(s.code)).Tokens() {
		if first.Kind == reader.Open {
			return first, token.Text
		}
		if strings.ContainsAny(s.source.Text()[offset:offsetOf(token)], "\r\n") {
			break
		}
		first = token
		if first.Kind != reader.Open {
			break
		}
	}
	return first, ""
}

// form takes in the list that starts at an offset, and returns its end.
func (s *script) form(start int, head string) (end int) {
	var own eval.Effects
	var previous reader.Kind
	depth := 0
	for token := range s.source.At(start, len(s.code)).Tokens() {
		switch {
		case token.Kind == reader.Open:
			depth++
		case token.Kind == reader.Close:
			depth--
		case token.Kind == reader.Symbol && previous == reader.Open:
			own |= effectsOf(token.Text)
		}
		previous = token.Kind
		_, end = token.Pos.Span()
		if depth == 0 {
			break
		}
	}
	s.effects |= own
	s.hasConstructs = s.hasConstructs || syntax.IsKeyword(head)
	// Without constructs of its own, a text drives a program that may do anything.
	programAsks := !s.hasConstructs || s.effects.Has(eval.Asks|eval.Evaluates)
	runsProgram := own.Has(eval.Runs | eval.Calls | eval.Evaluates | eval.Resets)
	s.isAsking = !syntax.IsKeyword(head) && (own.Has(eval.Asks) || runsProgram && programAsks)
	return end
}

func effectsOf(function string) eval.Effects {
	if effects, isBuiltIn := builtIns()[function]; isBuiltIn {
		return effects
	}
	return eval.Calls
}
