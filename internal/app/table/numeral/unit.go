package numeral

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"fuzzyclips/internal/app/table/spelling"
)

// units lists the spellings of common units, as [normalUnit] leaves them. Any
// other unit is the same only as itself.
var units = [][]string{
	{"%", "percent", "percentage", "pct"},
	{"°", "deg", "degree", "degrees"}, {"rad", "radian", "radians"},
	{"c", "celsius", "centigrade"}, {"f", "fahrenheit"}, {"k", "kelvin"},
	{"mm", "millimetres", "millimeters"}, {"cm", "centimetres", "centimeters"},
	{"m", "metre", "metres", "meter", "meters"}, {"km", "kilometres", "kilometers"},
	{"in", "inch", "inches"}, {"ft", "foot", "feet"}, {"mi", "mile", "miles"},
	{"km/h", "kmh", "kph", "kmph"}, {"mph", "mi/h"}, {"m/s", "mps"},
	{"ms", "milliseconds"}, {"s", "sec", "secs", "second", "seconds"}, {"min", "mins", "minute", "minutes"},
	{"h", "hr", "hrs", "hour", "hours"}, {"d", "day", "days"}, {"months", "month"}, {"y", "yr", "yrs", "year", "years"},
	{"g", "gram", "grams"}, {"kg", "kilogram", "kilograms"}, {"lb", "lbs"},
	{"ml"}, {"l", "litre", "litres", "liter", "liters"},
	{"pa"}, {"hpa", "mbar"}, {"kpa"}, {"bar"}, {"psi"}, {"mmhg"},
	{"v", "volt", "volts"}, {"w", "watt", "watts"}, {"kw", "kilowatts"},
	{"$", "usd", "dollar", "dollars"}, {"€", "eur", "euro", "euros"}, {"£", "gbp"},
}

var unitNames = sync.OnceValue(func() map[string]string {
	names := make(map[string]string)
	for _, spellings := range units {
		for _, s := range spellings {
			names[s] = spellings[0]
		}
	}
	return names
})

var scales = []string{"c", "f", "k"}

// normalUnit drops from a unit its case, its blanks, and the degrees before a scale.
func normalUnit(unit string) string {
	unit = norm.NFKC.String(strings.ReplaceAll(unit, "º", "°"))
	folded := strings.ReplaceAll(spelling.Fold(unit), "-", "")
	for _, degrees := range []string{"°", "degrees", "degree", "deg"} {
		if scale, found := strings.CutPrefix(folded, degrees); found && slices.Contains(scales, unitNames()[scale]) {
			return scale
		}
	}
	return folded
}

// IsInDegrees reports whether a unit is a scale of temperature that ° alone can stand for.
func IsInDegrees(unit string) bool {
	name := unitNames()[normalUnit(unit)]
	return name == "c" || name == "f"
}

// IsUnit reports whether text is one of the common units.
func IsUnit(text string) bool { return unitNames()[normalUnit(text)] != "" }

// SameUnit reports whether a and b are spellings of one unit.
func SameUnit(a, b string) bool {
	if a == b {
		return a != ""
	}
	x, y := normalUnit(a), normalUnit(b)
	if x == y {
		// Case tells milli from mega, as in mW and MW.
		return x != "" && (IsUnit(a) || len(a) > 3 || x[0] != 'm' || a[0] == b[0])
	}
	return unitNames()[x] != "" && unitNames()[x] == unitNames()[y]
}

// CutUnit parts a cell such as "15 °C", "90%" or "-$5" into number and unit.
func CutUnit(text string) (number, unit string) {
	sign, rest := cutSign(text)
	start := strings.IndexFunc(rest, func(r rune) bool { return isDigit(r) || r == '.' || r == '-' })
	isSign := func(r rune) bool { return unicode.Is(unicode.Sc, r) || r == '%' }
	if start > 0 && strings.ContainsFunc(rest[:start], isSign) {
		return sign + rest[start:], spelling.Trim(rest[:start])
	}
	for end, r := range rest {
		isExponent := (r == 'e' || r == 'E') && strings.IndexAny(rest[end+1:], digits+"+-") == 0
		isExponent = isExponent || (r == '+' || r == '-') && end > 0 && strings.ContainsRune("eE", rune(rest[end-1]))
		if !isDigit(r) && !isExponent && !strings.ContainsRune(groupMarks, r) {
			return spelling.Trim(sign + rest[:end]), rest[end:]
		}
	}
	return text, ""
}
