package clp_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestComparands(t *testing.T) {
	env := build(t, weather+`
		(deffunction grown (?age) (>= ?age 18))
		(defrule a (mode eco|"full power") (age ?a&:(grown ?a)) (room (name hall)) (smoke) (has fever high) (temp hot) =>)
		(defrule b (mode eco) (age ?a) (test (< ?a 65.5)) (has cough) (has ?what low) (free ?) =>)`)
	for input, want := range map[string][]string{
		"mode":      {"eco", `"full power"`},
		"age":       {"18", "65.5"},
		"room.name": {"hall"},
		"smoke":     {"()"},
		"has":       {"(fever high)", "cough"},
		"free":      nil,
		"temp":      nil,
	} {
		comparands, err := env.Comparands(input)
		require.NoError(t, err)
		var got []string
		for _, v := range comparands {
			got = append(got, fmt.Sprint(v))
		}
		assert.ElementsMatch(t, want, got, input)
	}
	for _, input := range []string{"moed", "room.nmae", "room"} {
		_, err := env.Comparands(input)
		require.Error(t, err, input)
	}
}
