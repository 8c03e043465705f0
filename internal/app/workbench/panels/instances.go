package panels

import "fuzzyclips/clp"

// An Instance is a row of the panel of instances.
type Instance struct {
	Text   string `json:"text"`
	Change Change `json:"change"`
}

type formerInstance struct {
	instance clp.Instance
	text     string
}

// userInstances leaves out the one that every environment has.
func (s *Step) userInstances() []formerInstance {
	var instances []formerInstance
	for instance := range s.env.Instances() {
		if instance.Class() != "INITIAL-OBJECT" {
			instances = append(instances, formerInstance{instance, instance.String()})
		}
	}
	return instances
}

func (s *Step) rememberInstances() { s.instances = s.userInstances() }

func (s *Step) listInstances(window Window) List[Instance] {
	var items []marked[string]
	former := make(map[clp.Instance]string, len(s.instances))
	for _, i := range s.instances {
		former[i.instance] = i.text
		if i.instance.Deleted() {
			items = append(items, marked[string]{i.text, Removed})
		}
	}
	for _, i := range s.userInstances() {
		text, existed := former[i.instance]
		change := Unchanged
		if !existed {
			change = Added
		} else if text != i.text {
			change = Changed
		}
		items = append(items, marked[string]{i.text, change})
	}
	return layout[string, Instance]{
		text:        func(text string) string { return text },
		row:         func(text string, change Change) Instance { return Instance{Text: abridge(text), Change: change} },
		newestFirst: true,
	}.list(items, window)
}
