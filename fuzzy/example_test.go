package fuzzy_test

import (
	"errors"
	"fmt"
	"log"
	"strings"

	"fuzzyclips/fuzzy"
)

// One step of a controller: if it is cool the fan is slow, and if it is warm the fan is fast.
func Example() {
	cool, warm := fuzzy.Set{{X: 15, Y: 1}, {X: 25, Y: 0}}, fuzzy.Set{{X: 15, Y: 0}, {X: 25, Y: 1}}
	rpm := fuzzy.Universe{From: 0, To: 900}
	slow, err := rpm.Triangle(0, 300, 600)
	if err != nil {
		log.Fatal(err)
	}
	fast, err := rpm.Triangle(300, 600, 900)
	if err != nil {
		log.Fatal(err)
	}

	const reading = 23
	advice := rpm.Union(rpm.Cut(slow, cool.Membership(reading)), rpm.Cut(fast, warm.Membership(reading)))
	speed, _ := rpm.Centroid(advice)
	fmt.Printf("%.0f rpm\n", speed)
	// Output: 528 rpm
}

func ExampleVariable_Parse() {
	age := &fuzzy.Variable{Name: "age", Universe: fuzzy.Universe{From: 0, To: 120}}
	err := errors.Join(
		age.Define("young", fuzzy.Set{{X: 20, Y: 1}, {X: 40, Y: 0}}),
		age.Define("old", fuzzy.Set{{X: 50, Y: 0}, {X: 70, Y: 1}}))
	if err != nil {
		log.Fatal(err)
	}
	middleAged, err := age.Parse(strings.Fields("not [ young or very old ]"), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %.2f at 60\n", middleAged, middleAged.Set.Membership(60))
	// Output: not [ young OR very old ]: 0.75 at 60
}

func ExampleUniverse_Calculate() {
	minutes := fuzzy.Universe{From: 0, To: 120}
	walk := fuzzy.Number{Universe: minutes, Set: fuzzy.Set{{X: 10, Y: 0}, {X: 15, Y: 1}, {X: 25, Y: 0}}}
	thereAndBack, err := minutes.Calculate(fuzzy.Multiply, walk, fuzzy.Exactly(2))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(thereAndBack, minutes.AlphaCut(thereAndBack, 0.5))
	// Output: [{20 0} {30 1} {50 0}] [{25 40}]
}

func ExamplePossibility() {
	tall := fuzzy.Set{{X: 170, Y: 0}, {X: 190, Y: 1}}
	about180 := fuzzy.Set{{X: 175, Y: 0}, {X: 180, Y: 1}, {X: 185, Y: 0}}
	fmt.Printf("possibly %.1f, necessarily %.1f\n", fuzzy.Possibility(tall, about180), fuzzy.Necessity(tall, about180))
	// Output: possibly 0.6, necessarily 0.4
}
