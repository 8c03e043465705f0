package numeral

import (
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/internal/app/table/spelling"
)

// A Survey learns from the cells of a CSV file how each column writes numbers.
//
// Only a number such as 4,200 is in doubt. What its mark stands for is decided
// once for each column, so that equal cells are equal numbers.
type Survey struct {
	// usual is the decimal mark that goes with the delimiter, and file the one
	// that the file is taken to have.
	usual, file Mark
	columns     []evidence
	// shown says which marks the columns of numbers have shown.
	shown byMark[bool]
	// notations is replaced rather than changed, since rows keep it.
	notations []Notation
	// changed is set if something new has been seen since Decide.
	changed, declared bool
}

// The evidence of a column is its cells that show a decimal mark, and those that
// leave theirs in doubt.
type evidence struct {
	heading          string
	shown, ambiguous byMark[tally]
	// searched is set once rows have been read ahead for its sake.
	searched, warned bool
}

// A tally counts cells of one kind, and keeps the first.
type tally struct {
	count, line int
	text        string
}

// A Warning says how the numbers of a column were read.
type Warning struct {
	Line int
	Text string
}

// NewSurvey starts on a file. The declared mark may be 0.
func NewSurvey(headings []string, delimiter byte, declared Mark) *Survey {
	s := &Survey{usual: Point, columns: make([]evidence, len(headings)), declared: declared != 0}
	if delimiter == ';' { // Spreadsheets use semicolons where the comma is taken.
		s.usual = Comma
	}
	for i, heading := range headings {
		s.columns[i].heading = heading
	}
	notation := Notation{file: s.usual}
	if s.declared {
		notation = Declared(declared)
	}
	s.file = notation.file
	s.notations = slices.Repeat([]Notation{notation}, len(headings))
	return s
}

// Mark returns the decimal mark of the file.
func (s *Survey) Mark() Mark { return s.file }

// HasEvidence reports whether there is more than the delimiter to go by.
func (s *Survey) HasEvidence() bool { return s.declared || s.shown != byMark[bool]{} }

// AdoptShownMark takes for the file's mark the one that its numbers have shown, if there is just one.
func (s *Survey) AdoptShownMark() {
	if other := s.file.other(); *s.shown.of(other) && !*s.shown.of(s.file) {
		s.file = other
	}
}

// Learn takes in a cell. A column that may hold something other than numbers says
// nothing about the rest of the file, unless that has semicolons.
func (s *Survey) Learn(line, column int, text string, holdsNumbers bool) {
	mark, isAmbiguous := markOf(text)
	if mark == 0 || s.declared {
		return
	}
	t := s.columns[column].shown.of(mark)
	if isAmbiguous {
		t = s.columns[column].ambiguous.of(mark)
	} else if holdsNumbers || s.usual == Comma {
		*s.shown.of(mark) = true
	}
	t.count++
	if t.count == 1 {
		t.line, t.text = line, strings.Clone(text)
		s.changed = true
	}
}

// markOf returns the decimal mark that a number shows, or the mark that it leaves in doubt.
func markOf(text string) (mark Mark, isAmbiguous bool) {
	if _, mark := plainFraction(text); mark != 0 {
		return mark, false
	}
	if !strings.ContainsAny(text, ".,") {
		return 0, false
	}
	if !IsNumber(text) {
		text, _ = CutUnit(text)
	}
	if !IsNumber(text) {
		return 0, false
	}
	parts, _ := split(text)
	switch {
	case parts.fraction != "":
		return parts.mark, parts.isAmbiguous()
	case parts.groupsBy() != 0:
		return parts.groupsBy().other(), false
	}
	return 0, false
}

// WantsLookahead reports, once for each column, that it has a number which later
// rows could settle. A pipe is not kept waiting for one that has the file's own mark.
func (s *Survey) WantsLookahead(isPipe bool) (wants bool) {
	for i := 0; s.changed && i < len(s.columns); i++ {
		c := &s.columns[i]
		needsMore := c.ambiguous != byMark[tally]{}
		if isPipe {
			needsMore = c.ambiguous.of(s.file.other()).count > 0 && c.shown == byMark[tally]{}
		}
		if needsMore && !c.searched {
			c.searched, wants = true, true
		}
	}
	return wants
}

// IsWaiting reports whether a column for which rows are read ahead still shows no mark.
func (s *Survey) IsWaiting() bool {
	return slices.ContainsFunc(s.columns, func(c evidence) bool { return c.searched && c.shown == byMark[tally]{} })
}

// Decide returns the notation of each column, by what has been learnt so far.
func (s *Survey) Decide() (notations []Notation, warnings []Warning) {
	if !s.changed {
		return s.notations, nil
	}
	s.changed = false
	s.notations = slices.Clone(s.notations)
	for i := range s.columns {
		c, n := &s.columns[i], &s.notations[i]
		n.file, n.shown = s.file, 0
		for _, mark := range []Mark{Point, Comma} {
			if c.shown.of(mark).count > 0 && c.shown.of(mark.other()).count == 0 {
				n.shown = mark
			}
			if c.ambiguous.of(mark).count == 0 {
				continue
			}
			role := n.roles.of(mark)
			if *role == undecided {
				*role = s.roleOf(c, mark)
			}
			if reason := s.objection(c, mark, *role); reason != "" && !c.warned {
				c.warned = true
				warnings = append(warnings, c.warning(mark, *role, reason))
			}
		}
	}
	return s.notations, warnings
}

// roleOf goes by the column's own cells, and failing that by the file.
func (s *Survey) roleOf(c *evidence, mark Mark) role {
	same, other := c.shown.of(mark).count, c.shown.of(mark.other()).count
	switch {
	case same > 0 && other == 0:
		return decimals
	case same == 0 && other > 0:
		if mark == s.usual && c.outnumbers(mark, other) {
			return decimals
		}
		return thousands
	case mark == s.file:
		return decimals
	}
	return undecided
}

// outnumbers reports whether the ambiguous cells are so many that the others may be slips.
func (c *evidence) outnumbers(mark Mark, others int) bool {
	return c.ambiguous.of(mark).count >= 2*others
}

// objection says what speaks against a role, if anything does.
func (s *Survey) objection(c *evidence, mark Mark, r role) string {
	support, against := c.shown.of(mark), c.shown.of(mark.other())
	if r == thousands {
		support, against = against, support
	}
	switch {
	case r == undecided:
	case against.count > 0:
		return fmt.Sprintf("although line %d has %s", against.line, spelling.Quote(against.text))
	case support.count == 0:
		if *s.shown.of(mark.other()) && !*s.shown.of(mark) {
			return "although another column has the other decimal mark"
		}
	case r == thousands && mark == s.usual, mark != s.usual && support.count == 1 && c.outnumbers(mark, 1):
		return fmt.Sprintf("because line %d has %s", support.line, spelling.Quote(support.text))
	}
	return ""
}

func (c *evidence) warning(mark Mark, r role, reason string) Warning {
	first, reading := c.ambiguous.of(mark), "fractions"
	if r == thousands {
		reading = "thousands"
	}
	text := fmt.Sprintf("%s: cells such as %s are read as %s, %s; %s",
		c.heading, spelling.Quote(first.text), reading, reason, cure)
	return Warning{first.line, text}
}
