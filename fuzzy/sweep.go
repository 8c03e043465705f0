package fuzzy

import "math"

// A cursor reads one set from left to right.
type cursor struct {
	set Set
	// set[from:next] are the set's own points at the x last read.
	from, next int
	// The first, largest and last membership at that x. They differ only on
	// a vertical edge.
	entry, peak, exit float64
}

// nextX returns the x of the next unread point, or infinity.
func (c *cursor) nextX() float64 {
	if c.next == len(c.set) {
		return math.Inf(1)
	}
	return c.set[c.next].X
}

// read moves to x, which must not be past the next unread point.
func (c *cursor) read(x float64) {
	s, i := c.set, c.next
	c.from = i
	if i == len(s) || s[i].X != x {
		y := s.between(i, x)
		c.entry = y
		c.peak = y
		c.exit = y
		return
	}
	c.entry, c.peak = s[i].Y, s[i].Y
	i++
	for ; i < len(s) && s[i].X == x; i++ {
		if s[i].Y > c.peak {
			c.peak = s[i].Y
		}
	}
	c.exit, c.next = s[i-1].Y, i
}

func (c *cursor) hasPoint() bool { return c.next > c.from }

func (c *cursor) isVertical() bool { return c.next > c.from+1 }

// A sweep reads two sets together, stopping wherever either has a point.
// Between two stops both are straight.
type sweep struct {
	a, b cursor
	x    float64
	// The previous stop, and the memberships with which the sets left it.
	fromX, fromA, fromB float64
}

// start makes x the first stop.
func (s *sweep) start(x float64) {
	s.a.next = s.a.set.search(x)
	s.b.next = s.b.set.search(x)
	s.stop(x)
}

// advance goes to the next stop, and reports whether there was one.
func (s *sweep) advance() bool {
	if s.done() {
		return false
	}
	s.fromX = s.x
	s.fromA = s.a.exit
	s.fromB = s.b.exit
	x := s.a.nextX()
	if other := s.b.nextX(); other < x {
		x = other
	}
	s.stop(x)
	return true
}

func (s *sweep) stop(x float64) {
	s.x = x
	s.a.read(x)
	s.b.read(x)
}

func (s *sweep) done() bool { return s.a.next == len(s.a.set) && s.b.next == len(s.b.set) }

// crosses reports whether the sets swapped sides since the previous stop, by
// more than tolerance at both ends.
func (s *sweep) crosses(tolerance float64) bool {
	before, after := s.fromA-s.fromB, s.a.entry-s.b.entry
	return before > tolerance && after < -tolerance || before < -tolerance && after > tolerance
}

// crossing returns where they did. It has exactly the y of a level segment, so
// that a plateau stays level.
func (s *sweep) crossing() Point {
	a, da := s.a.set.segment(s.a.from, s.a.entry)
	b, db := s.b.set.segment(s.b.from, s.b.entry)
	p := intersect(a, da, b, db)
	// Segments that are all but parallel can be computed to cross elsewhere.
	if y := p.Y; !(Universe{s.fromX, s.x}).Contains(p.X) {
		p = Point{s.fromX, s.fromA}
		if math.Abs(s.a.entry-s.b.entry) < math.Abs(s.fromA-s.fromB) {
			p = Point{s.x, s.a.entry}
		}
		if da.Y == 0 || db.Y == 0 {
			p.Y = y
		}
	}
	return p
}

// intersect returns where two lines meet, each given by a start and an extent.
func intersect(a, da, b, db Point) Point {
	if da.Y == 0 {
		a, da, b, db = b, db, a, da
	}
	t := ((b.X-a.X)*db.Y - (b.Y-a.Y)*db.X) / (da.X*db.Y - da.Y*db.X)
	if db.Y == 0 {
		return Point{a.X + t*da.X, b.Y}
	}
	return Point{a.X + t*da.X, a.Y + t*da.Y}
}

// segment returns the start and the extent of the straight piece that leads to
// point i. Beyond the ends, that is the level at y.
func (s Set) segment(i int, y float64) (start, extent Point) {
	if i == 0 || i == len(s) {
		return Point{0, y}, Point{1, 0}
	}
	start, end := s[i-1], s[i]
	return start, Point{end.X - start.X, end.Y - start.Y}
}
