package fuzzyclips_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A reader takes the header of an if, a switch or a for to be about its condition,
// and misses any other work there. So it may declare, or assign what it tests.
func TestNoHeaderDoesUnrelatedWork(t *testing.T) {
	files := token.NewFileSet()
	require.NoError(t, filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == "node_modules" {
			return filepath.SkipDir
		}
		if err != nil || !strings.HasSuffix(path, ".go") {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			if hidesWork(node) {
				t.Errorf("%s: put the statement in this header on a line of its own", files.Position(node.Pos()))
			}
		}
		return nil
	}))
}

func TestWhatCountsAsUnrelatedWork(t *testing.T) {
	for statement, want := range map[string]bool{
		"if v := f(); v > 0 {}":             false,
		"if v, err = f(); err != nil {}":    false,
		"switch n = f(); { case n > 0: }":   false,
		"for i = 0; i < n; i++ {}":          false,
		"if f(); done {}":                   true,
		"if n++; n > 9 {}":                  true,
		"if n.list = nil; !tree.empty {}":   true,
		"if a, b = 1, 2; a > n {}":          true,
		"switch seen[j] = true; j.kind {}":  true,
		"for r.advance(); r.err == nil; {}": true,
		"for c.text = range texts {}":       true,
	} {
		function, err := parser.ParseExpr("func() { " + statement + " }")
		require.NoError(t, err)
		assert.Equal(t, want, hidesWork(function.(*ast.FuncLit).Body.List[0]), statement)
	}
}

func hidesWork(node ast.Node) bool {
	switch s := node.(type) {
	case *ast.IfStmt:
		return isUnrelated(s.Init, s.Cond)
	case *ast.ForStmt:
		return isUnrelated(s.Init, s.Cond)
	case *ast.RangeStmt:
		return s.Tok == token.ASSIGN
	case *ast.SwitchStmt:
		tests := []ast.Expr{s.Tag}
		for _, clause := range s.Body.List {
			tests = append(tests, clause.(*ast.CaseClause).List...)
		}
		return isUnrelated(s.Init, tests...)
	}
	return false
}

func isUnrelated(init ast.Stmt, tests ...ast.Expr) bool {
	assignment, isAssignment := init.(*ast.AssignStmt)
	switch {
	case !isAssignment:
		return init != nil
	case assignment.Tok != token.ASSIGN:
		return assignment.Tok != token.DEFINE
	}
	tested := 0
	for _, target := range assignment.Lhs {
		if mentions(tests, target) {
			tested++
		}
	}
	return tested < len(assignment.Rhs) // Of the results of one call, one is enough.
}

func mentions(tests []ast.Expr, target ast.Expr) bool {
	for _, test := range tests {
		if test == nil {
			continue
		}
		for node := range ast.Preorder(test) {
			if e, isExpr := node.(ast.Expr); isExpr && types.ExprString(e) == types.ExprString(target) {
				return true
			}
		}
	}
	return false
}
