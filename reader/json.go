package reader

import "encoding/json"

// MarshalJSON gives an object with the File, Line, Column and Text of p, or
// null for the zero Pos.
func (p Pos) MarshalJSON() ([]byte, error) {
	if !p.IsValid() {
		return []byte("null"), nil
	}
	return json.Marshal(struct {
		File         string
		Line, Column int
		Text         string
	}{p.File(), p.Line(), p.Column(), p.Text()})
}
