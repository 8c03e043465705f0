package completion

import (
	"context"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

func TestCompletionGoesByContext(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.Mkdir("plant", 0o777))
	for _, name := range []string{"plant/my pump.clp", "plant/.hidden", "tank.clp"} {
		require.NoError(t, os.WriteFile(name, nil, 0o666))
	}
	env := clp.New(clp.AllowFiles())
	require.NoError(t, env.DefineFunction(clp.Function{
		Name:   "host-weigh",
		Params: []clp.Param{{Name: "a", Names: []clp.Referent{"defrule"}}, {Name: "b", Words: []string{"light", "heavy"}}},
		Body:   func(context.Context, []clp.Value) (clp.Value, error) { return clp.Value{}, nil },
	}))
	require.NoError(t, env.Build(t.Context(), `
		(deftemplate warmth 0 9 ((vivid (0 0) (9 1)) (cool (0 1) (9 0))))
		(deftemplate water (slot depth) (slot feel (type FUZZY-VALUE warmth)))
		(deftemplate wall (slot damp (allowed-values yes no)))
		(defglobal ?*limit* = 1)
		(deffunction wander () 1)
		(defrule wake =>)`))

	for text, want := range map[string]string{
		"(deffac":                                  "deffacts|deffacts-module",
		"(wa":                                      "wander|watch",
		"(progn (deffac":                           "deffacts-module ",
		"(assert (wa":                              "wall|warmth|water",
		"(assert (water (":                         "depth|feel",
		"(assert (water (depth (wa":                "wander|watch",
		"(assert (warmth v":                        "very|vivid",
		"(assert (warmth not [co":                  "cool ",
		"(assert (warmth (tri":                     "triangle ",
		"(assert (water (feel very c":              "cool ",
		"(create-fuzzy-value war":                  "warmth ",
		"(create-fuzzy-value warmth vi":            "vivid ",
		"(fuzzy-modify ?v ve":                      "very ",
		"(defrule r ; (\n (not (wal":               "wall ",
		"(defrule r (ex":                           "exists ",
		"(defrule r (test (wa":                     "wander|watch",
		"(defrule r (declare (s":                   "salience ",
		"(defrule r (wall) => (wa":                 "wander|watch",
		"(defrule r ?w <- (wall) => (modify ?w (d": "damp ",
		"(modify 1 (d":                             "damp|depth",
		"(defrule r (a ?left $?list) => (+ ?l":     "?left|?list",
		"(+ ?*":                                    "?*limit* ",
		"(deftemplate t (mu":                       "multislot ",
		"(deftemplate t (slot s (de":               "default|default-dynamic",
		"(ppdefrule w":                             "wake ",
		"(why-not wak":                             "wake ",
		"(why-not wa":                              "wake|wall|warmth|water",
		"(why wal":                                 "wall ",
		"(set-break ":                              "wake ",
		"(focus ":                                  "MAIN ",
		"(fuzzify wa":                              "warmth ",
		"(defuzzify ":                              "warmth ",
		"(undefglobal ":                            "limit ",
		"(deftemplate-slot-types water d":          "depth ",
		"(sort wan":                                "wander ",
		"(profile o":                               "off ",
		"(while TRUE d":                            "do ",
		"(try (+ 1 2) cat":                         "catch ",
		"(host-weigh ":                             "wake ",
		"(host-weigh wake ":                        "heavy|light",
		"(matches ":                                "wake ",
		"(fact-slot-value 1 f":                     "feel ",
		"(printout t cr":                           "crlf ",
		`(load "`:                                  "plant/|tank.clp",
		`(load "pl`:                                "plant/",
		`(load "plant/`:                            `my pump.clp"`,
		`(load "absent/`:                           "",
		"(batch ta":                                "tank.clp ",
		"(watch fa":                                "facts ",
		"(unwatch a":                               "activations|all",
		"(watch rules wak":                         "wake ",
		"(set-strategy ":                           "breadth|complexity|depth|lex|mea|random|simplicity",
		"(set-fuzzy-t-norm pro":                    "product ",
		"(set-fact-duplication ":                   "FALSE|TRUE",
		"(matches wake ":                           "succinct|terse|verbose",
		"(save-facts f visible wal":                "wall ",
		"(class-slots USER ":                       "inherit ",
		"(if (> 1 2) ":                             "then ",
		"(if (> 1 2) then (+ 1 2) e":               "else ",
		"(make-instance of US":                     "USER ",
		"(make-instance pump o":                    "of ",
		"(switch 1 (":                              "case|default",
		"(+ A":                                     "",
		"(help sal":                                "salience ",
		"(help Glo":                                "Glossary ",
		"(assert (wall (damp ":                     "no|yes",
		"(deftemplate t 0 9 ((low (tri":            "triangle ",
		"(deftemplate t 0 9 ((low (0 1)) (lower very l":             "low ",
		"(deftemplate t 0 9 ((tri":                                  "",
		"(deftemplate t (slot s (type INT":                          "INTEGER ",
		"(deftemplate t (slot s (allowed-s":                         "allowed-strings|allowed-symbols",
		"(deftemplate t (slot s (acc":                               "",
		"(defclass C (slot s (acc":                                  "access ",
		"(defclass C (slot s (access read-":                         "read-only|read-write",
		"(defclass C (role ":                                        "abstract|concrete",
		"(defclass C (is-a US":                                      "USER ",
		"(defmodule M (import MAIN deft":                            "deftemplate ",
		"(defrule r (declare (auto-focus T":                         "TRUE ",
		"(set-fuzzy-inference-type max":                             "max-min|max-prod",
		"(deftemplate t 0 9 (de":                                    "declare ",
		"(deftemplate t 0 9 (declare (def":                          "default|defuzzifier",
		"(deftemplate t 0 9 (declare (bounds ":                      "clamp|open|strict",
		"(deftemplate t 0 9 (declare (bounds open)) ((a (sigmoid-c": "sigmoid-curve ",
		"(deftemplate t 0 9 ((a (linear 2 war":                      "warmth ",
		"(assert (warmth (lin":                                      "",
		"(defrule r (declare (fuzzy-or p":                           "probor ",
		"(defrule r (fuzzy-or (and (war":                            "warmth ",
		"(assert ; wa":                                              "",
		"(defrule r ?w <- (wall) => (modify ?w (damp ":              "no|yes",
		"(do-for-fact ((?w water)) TRUE (modify ?w (":               "depth|feel",
		"(defrule open (wall\n(defrule r (water (de":                "depth ",
		"(defrule r (wall (damp no|y":                               "yes ",
		"(defrule r (warmth ?w&vi":                                  "vivid ",
		"(assert (load ta":                                          "",
		`(printout t "ta`:                                           "",
		"wa":                                                        "",
		") )":                                                       "",
	} {
		_, choices := New(env).Complete(text)
		assert.Equal(t, want, strings.Join(choices, "|"), text)
	}
}

func TestSignatures(t *testing.T) {
	env := clp.New()
	require.NoError(t, env.Build(t.Context(), "(deftemplate wall (slot damp) (multislot marks)) (deffunction area (?w ?h))"))
	for text, want := range map[string][2]string{
		"(sub-string 1 ":            {"(sub-string START END TEXT)", "END"},
		"(sub-string 1 (area 2 3) ": {"(sub-string START END TEXT)", "TEXT"},
		"(defrule r => (area 2 3":   {"(area W H)", "H"},
		"(area 2 3 ":                {"(area W H)", ""},
		"(defrule r (wall (marks a": {"(wall (damp VALUE) (marks VALUE...))", "(marks VALUE...)"},
		"(defrule r (not ":          {"(not CONDITION)", ""},
		"(assert (door ":            {},
		"(area 1 2) ":               {},
	} {
		var got [2]string
		if signature, ok := New(env).Signature(text); ok {
			got[0] = signature.Syntax
			if signature.Active >= 0 {
				got[1] = signature.Params[signature.Active]
			}
		}
		assert.Equal(t, want, got, text)
	}
}
