package message

import (
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/object/class"
)

// notUnderstood returns the error for a message that has no handler, with the likely cure.
func (d *Dispatcher) notUnderstood(c *class.Class, message string) error {
	err := diag.New("MSGFUN1", "class %s has no primary handler for the message %s", c.Name, message)
	for _, slot := range c.Slots {
		switch {
		case message == slot.Message && slot.Access == class.ReadOnly:
			return err.WithHint("%s is read-only", slot.Place())
		case message == "get-"+slot.Name || message == "put-"+slot.Name:
			return err.WithHint("give %s the facet (create-accessor read-write)", slot.Place())
		case message == slot.Name:
			return err.WithHint("did you mean get-%s? put-%[1]s changes the slot", slot.Name)
		case strings.EqualFold(message, "set-"+slot.Name) || strings.EqualFold(message, "set"+slot.Name):
			return err.WithHint("did you mean put-%s?", slot.Name)
		}
	}
	switch c.Name {
	case "SYMBOL":
		return err.WithHint("write the name of an instance in brackets")
	case "FACT-ADDRESS":
		return err.WithHint("a fact takes no messages; read a slot with (fact-slot-value FACT SLOT), " +
			"and change it with modify")
	}
	var known []string
	for _, h := range d.handlersOf(c.Precedence) {
		known = append(known, h.message)
	}
	return err.Suggest(message, known)
}
