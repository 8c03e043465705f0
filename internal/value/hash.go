package value

// Hash is [Value.Mix] for a single field alone, and small enough to be inlined.
// Equal multifields may have different hashes.
func (v Value) Hash() uint64 { return mix(0, v.bits) }
