package construct

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// Advised returns a kind's Parse, with the advisers consulted about its errors.
func Advised(parse func(*reader.Node) (Install, error), advisers ...diag.Adviser) func(*reader.Node) (Install, error) {
	return func(form *reader.Node) (Install, error) {
		install, err := parse(form)
		if err != nil {
			err = diag.Advise(err, form, advisers...)
		}
		return install, err
	}
}
