package flow

import "fuzzyclips/reader"

// noteMethod takes in what a fuzzy template says of itself. With a default it
// is an output, unless rules only test it, and its linear terms read inputs.
func (s *Survey) noteMethod(u *Use) {
	t := u.Template
	if t.Variable == nil || t.Variable.Method == nil {
		return
	}
	if t.Variable.Method.Default != nil && !u.tested {
		u.concluded = true
	}
	if !t.Variable.Method.Sugeno || len(u.Asserters) == 0 {
		return
	}
	definition := formOf(&t.Header).Items
	for _, term := range definition[len(definition)-1].Items {
		for _, body := range term.Args() {
			if body.Head() == "linear" {
				s.noteRead(u, body.Args())
			}
		}
	}
}

func (s *Survey) noteRead(by *Use, names []reader.Node) {
	for _, name := range names {
		if input := s.named(by.Template.Module, name.Text); input != nil && name.Kind == reader.Symbol {
			input.tested, input.needed = true, true
		}
	}
}
