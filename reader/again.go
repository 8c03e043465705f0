package reader

import (
	"iter"
	"strings"
)

// This file reads a stretch of text again, for what keeps only its place.

// Form returns the first form within p, with the places that it has in p's
// source. Lists that are open at the end of p are closed as by [Reader.Mend].
func (p Pos) Form() Node {
	if !p.IsValid() {
		return Node{}
	}
	r := Reader{scanner: p.scanner()}
	form, err := r.Read()
	if err != nil {
		return r.Mend(form.Pos, func(string) bool { return false })
	}
	return form
}

// Tokens yields the tokens and comments within p, faulty and unfinished ones too.
func (p Pos) Tokens() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		if !p.IsValid() {
			return
		}
		s := p.scanner()
		s.keepsComments = true
		for {
			token, _ := s.Next() // Faults are for whoever reads the forms.
			if token.Kind == End || !yield(token) {
				return
			}
		}
	}
}

// OneLine returns the text of p without comments, and with no line breaks but
// those in strings.
func (p Pos) OneLine() string {
	var line strings.Builder
	previous := Node{Kind: Open}
	for token := range p.Tokens() {
		if token.Kind == Comment {
			continue
		}
		isApart := token.Pos.start > previous.Pos.end
		if isApart && previous.Kind != Open && token.Kind != Close {
			line.WriteByte(' ')
		}
		line.WriteString(token.Pos.Text())
		previous = token
	}
	return line.String()
}

// Whole returns the place of all the text.
func (s *Source) Whole() Pos { return s.At(0, len(s.text)) }

// scanner sets no limits, since the text has passed them once.
func (p Pos) scanner() Scanner {
	return Scanner{source: p.source, text: p.source.text[:p.end], offset: int(p.start)}
}
