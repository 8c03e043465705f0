// Package payload owns the binary form of values inside an image. Files in it
// must stay readable, so a tag may be added but none may change.
//
// A count is an unsigned varint, a float is the 8 bytes of IEEE 754 with the
// most significant first, and a value is one byte of tag followed by:
//
//	1      integer         a signed varint
//	2      float           a float
//	3 4 5  symbol, string, instance name
//	                       a count and that many bytes
//	6      repeat          a count: which of the values with tag 3 to 5, from 0
//	7      multifield      a count and that many values, none a multifield
//	8      fuzzy value     the names of its variable and of itself as values,
//	                       a count, and that many pairs of floats
//	9      link            a count: which of the declared addresses, from 0
//	10 11 12  fact, instance or external address that refers to nothing
package payload

import (
	"fuzzyclips/internal/lang/constraint"
	"fuzzyclips/internal/value"
)

const (
	tagInteger byte = iota + 1
	tagFloat
	tagSymbol
	tagString
	tagInstanceName
	tagRepeat
	tagMultifield
	tagFuzzy
	tagLink
	tagNoFact
	tagNoInstance
	tagNoExternal
)

// tags holds the tags that stand for just a kind, of lexeme or of address.
var tags = [...]byte{
	value.KindSymbol: tagSymbol, value.KindString: tagString, value.KindInstanceName: tagInstanceName,
	value.KindFactAddress: tagNoFact, value.KindInstanceAddress: tagNoInstance, value.KindExternalAddress: tagNoExternal,
}

// Dummy returns the address of that kind that refers to nothing, which is also
// the default of a slot that holds such addresses.
func Dummy(kind value.Kind) value.Value { return new(constraint.OfTypes(kind.Types())).Derive(false) }
