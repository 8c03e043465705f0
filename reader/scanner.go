package reader

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Limits bound what a [Scanner] or [Reader] accepts. A zero field sets no bound.
type Limits struct {
	Nesting     int // lists within lists
	TokenLength int // bytes in one token
}

// A Scanner splits a source into tokens.
type Scanner struct {
	source *Source
	text   string
	offset int
	limits Limits

	keepsComments bool
}

// NewScanner returns a scanner at the start of source.
func NewScanner(source *Source, limits Limits) *Scanner {
	return &Scanner{source: source, text: source.text, limits: limits}
}

// Offset returns how many bytes have been consumed.
func (s *Scanner) Offset() int { return s.offset }

// Next returns the next token, of kind [End] when there is none. After an
// error, which is an [*Error], scanning goes on behind the faulty token; the
// node then holds as much of it as was read.
func (s *Scanner) Next() (Node, error) {
	var node Node
	err := s.scan(&node)
	return node, err
}

func (s *Scanner) scan(node *Node) error {
	s.skipSpace()
	start := s.offset
	*node = Node{}
	var fault Fault
	if start < len(s.text) {
		fault = s.scanToken(node)
	}
	node.Pos = Pos{s.source, int32(start), int32(s.offset)}
	switch limit := s.limits.TokenLength; {
	case fault == UnclosedString:
		return &Error{fault, node.Pos, "this string is never closed"}
	case fault == BadCharacter:
		return &Error{fault, node.Pos, fmt.Sprintf("the control character %U cannot stand outside a string", s.text[start])}
	case limit > 0 && s.offset-start > limit:
		return &Error{TooLong, node.Pos, fmt.Sprintf("this token is longer than the limit of %d bytes", limit)}
	}
	return nil
}

func (s *Scanner) scanToken(node *Node) Fault {
	c := s.text[s.offset]
	switch {
	case punctuation[c] != End:
		node.Kind, node.Text = punctuation[c], s.text[s.offset:s.offset+1]
		s.offset++
	case c == '"':
		return s.scanString(node)
	case c == ';':
		end := lineEnd(s.text, s.offset)
		node.Kind, node.Text = Comment, s.text[s.offset+1:end]
		s.offset = end
	case c == '?':
		s.offset++
		s.scanVariable(node, Wildcard, Variable, Global)
	case c == '$' && strings.HasPrefix(s.text[s.offset:], "$?"):
		s.offset += 2
		s.scanVariable(node, MultiWildcard, MultiVariable, MultiGlobal)
	case c < ' ' || c == 0x7f:
		node.Kind, node.Text = Symbol, s.text[s.offset:s.offset+1]
		s.offset++
		return BadCharacter
	default:
		classify(node, s.scanWord())
	}
	return 0
}

var punctuation = [256]Kind{'(': Open, ')': Close, '&': And, '|': Or, '~': Not}

// mayEndWord holds the ASCII delimiters, and the bytes that begin a wide space.
var mayEndWord = func() (table [256]bool) {
	for c := range byte(' ') {
		table[c] = true
	}
	for _, c := range []byte(" \"()&|<~;\x7f\xc2\xe2\xe3\xef") {
		table[c] = true
	}
	return table
}()

// wideSpace returns the length of the Unicode space or byte order mark that
// text starts with, or 0. Editors and web pages put these between tokens.
func wideSpace(text string) int {
	const zeroWidthSpace = '\u200b'
	r, size := utf8.DecodeRuneInString(text)
	if r == '\u00a0' || '\u2000' <= r && r <= zeroWidthSpace || r == '\u202f' || r == '\u3000' || r == '\ufeff' {
		return size
	}
	return 0
}

func (s *Scanner) skipSpace() {
	text, i := s.text, s.offset
	for i < len(text) {
		switch c := text[i]; {
		case c == ' ' || '\t' <= c && c <= '\r':
			i++
		case c == ';' && !s.keepsComments:
			i = lineEnd(text, i)
		case c >= utf8.RuneSelf && wideSpace(text[i:]) > 0:
			i += wideSpace(text[i:])
		default:
			s.offset = i
			return
		}
	}
	s.offset = i
}

// lineEnd returns the offset at which the line around an offset ends.
func lineEnd(text string, offset int) int {
	for offset < len(text) && text[offset] != '\n' && text[offset] != '\r' {
		offset++
	}
	return offset
}

// scanWord consumes the current byte and all that follow it up to a delimiter.
func (s *Scanner) scanWord() string {
	start, end := s.offset, s.offset+1
	for ; end < len(s.text); end++ {
		if c := s.text[end]; mayEndWord[c] && (c < utf8.RuneSelf || wideSpace(s.text[end:]) > 0) {
			// A name may start with <, and then still follow that of its module.
			if c != '<' || !strings.HasSuffix(s.text[start:end], "::") {
				break
			}
		}
	}
	s.offset = end
	return s.text[start:end]
}

// scanVariable reads what follows "?" or "$?".
func (s *Scanner) scanVariable(node *Node, wildcard, local, global Kind) {
	if !startsName(s.text[s.offset:]) {
		node.Kind = wildcard
		return
	}
	name := s.scanWord()
	if len(name) >= 2 && name[0] == '*' && name[len(name)-1] == '*' {
		node.Kind, node.Text = global, name[1:len(name)-1]
		return
	}
	node.Kind, node.Text = local, name
}

func startsName(text string) bool {
	if text == "" {
		return false
	}
	c := text[0]
	return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '*' || c >= utf8.RuneSelf && wideSpace(text) == 0
}

func (s *Scanner) scanString(node *Node) Fault {
	node.Kind = String
	s.offset++
	var unescaped []byte
	for {
		rest := s.text[s.offset:]
		i := strings.IndexAny(rest, `"\`)
		if i < 0 || rest[i] == '\\' && i+1 == len(rest) {
			node.Text, s.offset = string(unescaped)+rest, len(s.text)
			return UnclosedString
		}
		if rest[i] == '"' {
			node.Text = string(unescaped) + rest[:i]
			s.offset += i + 1
			return 0
		}
		unescaped = append(append(unescaped, rest[:i]...), rest[i+1])
		s.offset += i + 2
	}
}

// classify makes node the number, instance name or symbol that word spells.
func classify(node *Node, word string) {
	node.Kind, node.Text = Symbol, word
	if word[0] <= '9' { // No letter starts a number.
		if n, isShort := shortInteger(word); isShort {
			node.Kind, node.number = Integer, n
			return
		}
		node.Kind = numberKind(word)
	}
	switch {
	case node.Kind == Integer:
		// An integer out of range saturates, as in CLIPS.
		n, _ := strconv.ParseInt(word, 10, 64)
		node.number = uint64(n)
	case node.Kind == Float:
		f, _ := strconv.ParseFloat(word, 64)
		node.number = math.Float64bits(f)
	case len(word) > 2 && word[0] == '[' && word[len(word)-1] == ']':
		node.Kind, node.Text = InstanceName, word[1:len(word)-1]
	}
}

// shortInteger reads the commonest sort of number in one pass: digits alone, and too few to overflow.
func shortInteger(word string) (n uint64, ok bool) {
	const mostDigits = 18
	for _, c := range []byte(word) {
		if c < '0' || c > '9' {
			return 0, false
		}
		n = 10*n + uint64(c-'0')
	}
	return n, len(word) <= mostDigits
}

// numberKind returns Integer or Float if word spells one, and Symbol otherwise.
func numberKind(word string) Kind {
	kind := Integer
	rest, digits := skipDigits(skipSign(word))
	if strings.HasPrefix(rest, ".") {
		var fraction int
		rest, fraction = skipDigits(rest[1:])
		kind, digits = Float, digits+fraction
	}
	if digits > 0 && rest != "" && rest[0]|0x20 == 'e' {
		rest, digits = skipDigits(skipSign(rest[1:]))
		kind = Float
	}
	if digits == 0 || rest != "" {
		return Symbol
	}
	return kind
}

func skipSign(text string) string {
	if text != "" && (text[0] == '+' || text[0] == '-') {
		return text[1:]
	}
	return text
}

func skipDigits(text string) (rest string, count int) {
	for count < len(text) && '0' <= text[count] && text[count] <= '9' {
		count++
	}
	return text[count:], count
}
