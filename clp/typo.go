package clp

import (
	"log"

	"fuzzyclips/internal/diag"
)

// warn tells the host of a fault in a call that has no error to return.
func (e *Environment) warn(err error) {
	d := diag.From(err)
	d.Warning = true
	if e.unheard {
		log.Print(d.Report())
	} else {
		e.m.Report(d)
	}
}

// warnOfSlip warns of a slot that does not exist if one with a near name does.
// Asking for any other is how a host finds out what a fact or instance has.
func (e *Environment) warnOfSlip(owner, slot string, slots []string) {
	if diag.Nearest(slot, slots) != "" {
		e.warn(diag.NotFound("slot", slot+" in "+owner, nil).Suggest(slot, slots))
	}
}
