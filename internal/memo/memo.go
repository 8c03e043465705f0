// Package memo remembers the recent results of pure functions.
//
// Inputs such as ages and scores repeat, and with them every fuzzy set that
// rules derive from them. Remembering those lets many facts share one set. The
// readings of a controller do not repeat, so a table gives up on such for a while.
package memo

// A Table maps arguments to results. The zero Table is ready for use.
type Table[K comparable, V any] struct {
	results map[K]V
	hits    int
	// rest is how many more calls go by without a look at the results.
	rest int
}

const (
	size     = 1 << 12
	longRest = 64 * size
)

// Get returns the result of compute, which must depend on the key alone.
func (t *Table[K, V]) Get(key K, compute func() V) V {
	if t.rest > 0 {
		t.rest--
		return compute()
	}
	if result, known := t.results[key]; known {
		t.hits++
		return result
	}
	switch {
	case len(t.results) == size && t.hits < size:
		*t = Table[K, V]{rest: longRest}
		return compute()
	case len(t.results) == size || t.results == nil:
		*t = Table[K, V]{results: make(map[K]V)}
	}
	result := compute()
	t.results[key] = result
	return result
}
