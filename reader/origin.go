package reader

// NewTranslation returns the source for text that was made from another source.
// The function says where the text at each offset came from, and positions give
// their file, line and column from that.
func NewTranslation(text string, origin func(offset int) Pos) *Source {
	return &Source{name: origin(0).File(), text: text, firstLine: 1, origin: origin}
}

// At returns the place of the bytes from start up to end, as far as s has them.
func (s *Source) At(start, end int) Pos {
	start = min(max(start, 0), len(s.text))
	return Pos{s, int32(start), int32(min(max(end, start), len(s.text)))}
}

// Origin returns the place that p was translated from, or else p.
func (p Pos) Origin() Pos {
	if p.source == nil || p.source.origin == nil {
		return p
	}
	return p.source.origin(int(p.start)).Origin()
}
