package evidence

// SweepFrom makes even small graphs be swept, until restore is called.
func SweepFrom(size int) (restore func()) {
	usual := firstSweep
	firstSweep = size
	return func() { firstSweep = usual }
}
