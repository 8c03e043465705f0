package clp_test

import (
	"go/parser"
	"go/token"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

// go doc does not look behind an alias, so its comment must list the fields.
func TestTheCommentOfEachAliasListsItsFields(t *testing.T) {
	file, err := parser.ParseFile(token.NewFileSet(), "errors.go", nil, parser.ParseComments)
	require.NoError(t, err)
	comments := make(map[string]string)
	for _, comment := range file.Comments {
		comments[strings.Fields(comment.Text())[1]] = comment.Text()
	}
	for name, alias := range map[string]reflect.Type{
		"Error": reflect.TypeFor[clp.Error](), "Frame": reflect.TypeFor[clp.Frame](), "ExitError": reflect.TypeFor[clp.ExitError](),
	} {
		for field := range alias.Fields() {
			if field.IsExported() {
				assert.Regexp(t, `\t`+field.Name+` +\S*`+field.Type.Name(), comments[name], name)
			}
		}
	}
}
