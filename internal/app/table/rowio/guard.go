package rowio

import (
	"strings"

	"fuzzyclips/internal/app/table/numeral"
	"fuzzyclips/internal/app/table/spelling"
	"fuzzyclips/internal/lazy"
)

// harmless matches what starts with a sign, but cannot be read as arithmetic:
// a dash, or an amount with a unit.
var harmless = lazy.Regexp(`^(-+|[-+][$€£]?[\d.,' \x{a0}\x{202f}]+(%|[°º$€£\pL][\pL/ ]*)?)$`)

// isFormula reports whether a spreadsheet could run a cell.
func isFormula(cell string) bool {
	if strings.IndexAny(cell, "\t\r") == 0 {
		return true
	}
	visible := spelling.Trim(cell)
	return strings.IndexAny(visible, "=+-@＝＋－＠") == 0 && !numeral.IsNumber(visible) && !harmless().MatchString(visible)
}

// isPlain reports whether text is sure to need no quotes, escapes or guard.
func isPlain(text string) bool {
	for i := range len(text) {
		switch b := text[i]; {
		case '0' <= b && b <= '9', b == '.', 'a' <= b && b <= 'z', 'A' <= b && b <= 'Z':
		case i > 0 && (b == ' ' || b == '-' || b == '_'):
		default:
			return false
		}
	}
	return true
}

// AppendCell writes a cell of CSV so that no spreadsheet takes it for a formula,
// whichever delimiter that splits at.
func AppendCell(out []byte, cell string, delimiter byte) []byte {
	if isPlain(cell) || numeral.IsNumber(cell) && strings.IndexByte(cell, delimiter) < 0 {
		return append(out, cell...)
	}
	if isFormula(cell) {
		cell = "'" + cell
	}
	if strings.ContainsAny(cell, "\"\r\n"+Delimiters) {
		cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	return append(out, cell...)
}

// Unguard returns a cell as it was before [AppendCell] wrote it in an earlier pass.
func Unguard(cell string) string {
	if rest, found := strings.CutPrefix(cell, "'"); found && isFormula(rest) {
		return rest
	}
	return cell
}
