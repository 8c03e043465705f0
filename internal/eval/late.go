package eval

// IsLate reports whether p came from [Param.Late], so that CLIPS declares no type for it.
func (p Param) IsLate() bool { return p.late }
