package eval

import "fuzzyclips/reader"

// LoadCost is what a load or batch counts against the depth of calls. A file
// that loads itself thus stops long before it fills the memory.
const LoadCost = 500

// OpenReader returns a reader at the start of source. Its forms are good until
// it is passed to [Machine.CloseReader], and then their memory holds the next ones.
// Reading would otherwise allocate more than all the rest of a definition or an eval.
func (m *Machine) OpenReader(source *reader.Source) *reader.Reader {
	last := len(m.readers) - 1
	if last < 0 {
		return reader.New(source, m.Limits.Reader())
	}
	r := m.readers[last]
	m.readers[last], m.readers = nil, m.readers[:last]
	r.Reset(source, m.Limits.Reader())
	return r
}

// CloseReader gives back what OpenReader returned.
func (m *Machine) CloseReader(r *reader.Reader) {
	const mostKept = 4
	r.Recycle()
	if len(m.readers) < mostKept && !m.Plain {
		m.readers = append(m.readers, r)
	}
}
