package value

import (
	"sync"
	"unicode/utf8"
)

// A character takes one to four bytes, so finding one by its number means counting
// from the start. A program that goes through a long text would do that for each
// of its characters. So a long lexeme has an index, which is filled in when first needed.

const (
	// longText is the length in bytes from which a lexeme has an index.
	longText = 256
	// stride is the number of characters from one entry of an index to the next.
	stride = 32
)

// A characterIndex is the object in the cell of a long lexeme.
type characterIndex struct {
	// once is needed because environments that run in parallel may share a value.
	once  sync.Once
	count int
	// offsets has the place in bytes of every stride'th character, unless each takes one byte.
	offsets []int
}

func (*characterIndex) String() string { return "" }

// newTextCell returns the cell of a lexeme.
func newTextCell(text string) *cell {
	if len(text) < longText {
		return &cell{text: text}
	}
	return &cell{text: text, object: new(characterIndex)}
}

// characterIndex returns the index of a lexeme, or nil if it is short.
func (v Value) characterIndex() *characterIndex {
	text := v.Text()
	if len(text) < longText {
		return nil
	}
	x := v.ref.object.(*characterIndex)
	x.once.Do(func() { x.fill(text) })
	return x
}

func (x *characterIndex) fill(text string) {
	x.count = utf8.RuneCountInString(text)
	if x.count == len(text) {
		return
	}
	x.offsets = make([]int, 0, x.count/stride+1)
	for offset := 0; offset < len(text); offset += SkipCharacters(text[offset:], stride) {
		x.offsets = append(x.offsets, offset)
	}
}

// CountCharacters returns the length of a lexeme in characters. A byte that is not UTF-8 counts as one.
func (v Value) CountCharacters() int {
	if x := v.characterIndex(); x != nil {
		return x.count
	}
	return utf8.RuneCountInString(v.Text())
}

// SkipCharacters is the function of that name for the text of a lexeme. Its time does not grow with the count.
func (v Value) SkipCharacters(count int64) int {
	text := v.Text()
	if count <= stride || len(text) < longText {
		return SkipCharacters(text, count)
	}
	x := v.characterIndex()
	switch {
	case count >= int64(x.count):
		return len(text)
	case x.offsets == nil:
		return int(count)
	}
	offset := x.offsets[count/stride]
	return offset + SkipCharacters(text[offset:], count%stride)
}

// SkipCharacters returns how many bytes the first count characters of a text take.
func SkipCharacters(text string, count int64) int {
	for offset := range text {
		if count <= 0 {
			return offset
		}
		count--
	}
	return len(text)
}
