package examples_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// The diagrams of Gillett and Kimura are those of the demonstration, in dataflow/demo.session.

func TestDataflowFollowsEdits(t *testing.T) {
	diagram := load(t, "", "dataflow/dataflow.clp")
	for _, edit := range []struct{ facts, want string }{
		{"(show networks)", ""},
		{"(arrow 30 out in) (arrow 10 in sum) (arrow 20 sum out)", "Arrow 30 from out to in closes a cycle, and is left out.\n"},
		{"(arrow 5 sum sum)", "Arrow 5 from sum to sum closes a cycle, and is left out.\n"},
		{"(arrow 9 in sum) (show networks)", "[in,{sum},{out},{9 10 20}]\n[sum,{},{out},{20}]\n"},
		{"(delete-box sum) (show networks)", "[out,{},{in},{30}]\n"},
		{"(arrow 1 7 in) (arrow 2 a b) (show joined)", "[{7 out},{},{in},{1 30}]\n[a,{},{b},{2}]\n"},
		{"(arrow 3 z b) (arrow 4 z out) (show joined)", "[{7 a z},{out},{b in},{1 2 3 4 30}]\n"},
	} {
		assert.Equal(t, edit.want, diagram.run("(assert "+edit.facts+")"), edit.facts)
	}
}
