package table

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const plainController = `
(deftemplate a 0 10 (declare (bounds strict)) ((low (0 1) (8 0))))
(deftemplate b 0 10 (declare (bounds open)) ((high (0 0) (8 1))))
(deftemplate y 0 1 (declare (default -1)) ((some (linear 2 a)) (few (constant 1))))
(defrule one (a low) => (assert (y some)))
(defrule two (b high) => (assert (y few)))
`

func TestAControllerGivesTheSameTableAsTheEngine(t *testing.T) {
	for _, in := range []string{
		"a,b\n4,4\n9,0\n4,\n11,4\nlow,4\nx,4\n4,80\n",
		"a,b,y\n4,4,1\n",
		`{"a":4,"b":4}` + "\n" + `{"a":[4,4],"b":[]}` + "\n" + `{"a":4,"b":null}` + "\n",
	} {
		for _, outputs := range []string{"", "y,a"} {
			direct := optionsFor(plainController, outputs)
			table, err := Open(t.Context(), strings.NewReader(in), direct)
			require.NoError(t, err)
			require.NotNil(t, table.controller)
			// Any command in the rules leaves all the rows to the engine.
			assert.Equal(t, evaluate(in, optionsFor(plainController+"(+ 1 1)", outputs)), evaluate(in, direct), in)
		}
	}
}

func TestARowOfAControllerIsExplainedByTheEngine(t *testing.T) {
	table, err := Open(t.Context(), strings.NewReader("a,b\n4,4\n"), optionsFor(plainController, ""))
	require.NoError(t, err)
	var out strings.Builder
	_, err = table.Explain(t.Context(), 2, &out)
	require.NoError(t, err)
	assert.Contains(t, out.String(), "y = 4.5")
	assert.Contains(t, out.String(), "defrule two")
}
