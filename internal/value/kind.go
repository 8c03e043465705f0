package value

import "strings"

// A Kind is the type of one value.
type Kind uint8

// The kinds.
const (
	KindVoid Kind = iota
	KindInteger
	KindFloat
	KindSymbol
	KindString
	KindInstanceName
	KindMultifield
	KindFactAddress
	KindInstanceAddress
	KindExternalAddress
	KindFuzzy

	kindCount
)

var kindNames = [kindCount]struct{ class, phrase string }{
	KindVoid:            {"VOID", "no value"},
	KindInteger:         {"INTEGER", "an integer"},
	KindFloat:           {"FLOAT", "a float"},
	KindSymbol:          {"SYMBOL", "a symbol"},
	KindString:          {"STRING", "a string"},
	KindInstanceName:    {"INSTANCE-NAME", "an instance name"},
	KindMultifield:      {"MULTIFIELD", "a multifield"},
	KindFactAddress:     {"FACT-ADDRESS", "a fact address"},
	KindInstanceAddress: {"INSTANCE-ADDRESS", "an instance address"},
	KindExternalAddress: {"EXTERNAL-ADDRESS", "an external address"},
	KindFuzzy:           {"FUZZY-VALUE", "a fuzzy value"},
}

// String returns the name of the type in the language, such as INTEGER.
func (k Kind) String() string { return kindNames[k].class }

// Types returns the set that holds only k.
func (k Kind) Types() Types { return 1 << (k & 15) }

// Types is a set of kinds.
type Types uint16

// The sets of one kind, and their usual unions.
const (
	Voids             Types = 1 << KindVoid
	Integers          Types = 1 << KindInteger
	Floats            Types = 1 << KindFloat
	Symbols           Types = 1 << KindSymbol
	Strings           Types = 1 << KindString
	InstanceNames     Types = 1 << KindInstanceName
	Multifields       Types = 1 << KindMultifield
	FactAddresses     Types = 1 << KindFactAddress
	InstanceAddresses Types = 1 << KindInstanceAddress
	ExternalAddresses Types = 1 << KindExternalAddress
	FuzzyValues       Types = 1 << KindFuzzy

	Booleans  = Symbols
	Numbers   = Integers | Floats
	Lexemes   = Symbols | Strings
	Texts     = Lexemes | InstanceNames
	Instances = InstanceNames | InstanceAddresses
	Addresses = FactAddresses | InstanceAddresses | ExternalAddresses
	Fields    = Numbers | Texts | Addresses | FuzzyValues
	Values    = Fields | Multifields
	Anything  = Values | Voids
)

// String describes the set in words: "a number or a symbol".
func (t Types) String() string {
	switch t &^ Voids {
	case Values:
		return "any value"
	case Fields:
		return "a single field"
	}
	var phrases []string
	if t&Numbers == Numbers {
		phrases, t = append(phrases, "a number"), t&^Numbers
	}
	for kind := range kindCount {
		if t&kind.Types() != 0 {
			phrases = append(phrases, kindNames[kind].phrase)
		}
	}
	if last := len(phrases) - 1; last > 0 {
		return strings.Join(phrases[:last], ", ") + " or " + phrases[last]
	}
	return strings.Join(phrases, "")
}
