package clp

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/value"
)

// These types are the roles in which the parts of an environment know it. They
// keep the methods that a role asks for out of the API.

// machineListener is the environment as an [eval.Listener].
type machineListener struct{ *Environment }

func (l machineListener) Diagnose(d *diag.Diagnostic) { l.diagnose(d) }

func (l machineListener) Announce(h *construct.Header, old construct.Construct) { l.announce(h, old) }

// runHost is the environment as a [rule.Host].
type runHost struct{ *Environment }

func (h runHost) RunStarts() error { return callAll("a run-start hook", h.hooks.start) }

func (h runHost) RunStops() error { return callAll("a run-stop hook", h.hooks.stop) }

func (h runHost) Fired(f *rule.Firing) error { return h.afterFiring(f) }

func (h runHost) HearsFirings() bool { return len(h.hooks.firing) > 0 }

func (h runHost) Progress() *rule.Progress { return h.hooks.progress }

func (h runHost) Idle(wait bool) (bool, error) { return h.idle(wait) }

func (h runHost) Instances() int { return h.objects.instances.Len() }

// InClass implements [constraint.Classes].
func (o *objects) InClass(instance value.Value, classes []string) bool {
	return o.instances.InClass(instance, classes)
}

// Defined implements [class.Listener].
func (o *objects) Defined(c *class.Class) { o.messages.AddAccessors(c) }

// Released implements [class.Listener].
func (o *objects) Released(c *class.Class) { o.messages.Forget(c) }
