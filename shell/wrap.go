package shell

import (
	"strings"

	"fuzzyclips/internal/app/wrap"
	"fuzzyclips/internal/lazy"
)

// excerptLine matches the source line in the report of an error, and the carets under it.
var excerptLine = lazy.Regexp(`^  [ 0-9]+ \| `)

// fitReport breaks the sentences in the report of an error between their words.
// A source line is cut short instead, so that its carets stay under it.
func fitReport(report string, width int) string {
	const ellipsis = "..."
	lines := strings.Split(report, "\n")
	for i := 0; i < len(lines); i++ {
		if !excerptLine().MatchString(lines[i]) || i+1 == len(lines) {
			lines[i] = wrap.Line(lines[i], "    ", width)
			continue
		}
		source, carets := lines[i], lines[i+1]
		// Were the place itself cut off, the excerpt would show nothing.
		if wrap.Clip(source, width) != source && strings.IndexByte(carets, '^') < width-len(ellipsis) {
			lines[i], lines[i+1] = wrap.Clip(source, width-len(ellipsis))+ellipsis, wrap.Clip(carets, width)
		}
		i++
	}
	return strings.Join(lines, "\n")
}
