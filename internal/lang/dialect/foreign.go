package dialect

// The relatives of the language that no dialect covers.
const (
	Seven = "CLIPS 7, which is not supported"
	Jess  = "Jess, which is not supported"
)

// relatives holds the constructs, functions and properties of rules that only a relative has.
var relatives = map[string]string{
	"deftable": Seven, "lookup": Seven, "goals": Seven, "update": Seven, "iif": Seven, "$": Seven,
	"defquery": Jess, "defadvice": Jess, "run-query": Jess, "run-query*": Jess, "no-loop": Jess,
}

// Foreign returns the hint for a word that belongs to a relative of the language, or "".
func Foreign(word string) string {
	if relative := relatives[word]; relative != "" {
		return word + " belongs to " + relative
	}
	return ""
}
