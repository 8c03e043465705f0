package clp_test

import (
	"context"
	"fmt"
	"log"

	"fuzzyclips/clp"
)

const fanRules = `
(deftemplate temp 0 40 ((cold (0 1) (10 0)) (mild (10 0) (20 1) (30 0)) (hot (20 0) (40 1))))
(deftemplate fan 0 10 ((slow (0 1) (5 0)) (fast (5 0) (10 1))))
(defrule gentle (temp mild) => (assert (fan slow)))
(defrule brisk (declare (CF 0.9)) (temp hot) => (assert (fan fast)))
(defrule frost (temp cold) => (assert (heating on)))`

// warmDay returns an environment in which the rules of the fan have run.
func warmDay(ctx context.Context) *clp.Environment {
	env := clp.New(clp.WithExplanations())
	if err := env.Build(ctx, fanRules); err != nil {
		log.Fatal(err)
	}
	if err := env.SetInput(ctx, "temp", 28); err != nil {
		log.Fatal(err)
	}
	if _, err := env.Run(ctx, clp.NoLimit); err != nil {
		log.Fatal(err)
	}
	return env
}

func ExampleEnvironment_Why() {
	env := warmDay(context.Background())
	fan, err := env.Output("fan")
	if err != nil {
		log.Fatal(err)
	}
	for _, reason := range env.Why(fan.Fact).Reasons {
		fmt.Printf("%s: strength %.1f, certainty %.1f\n", reason.Source.Name, reason.Strength, reason.Certainty)
		for _, premise := range reason.Premises {
			fmt.Printf("  %s held to degree %.1f\n", premise.Condition.Text(), premise.Degree)
		}
	}
	// Output:
	// gentle: strength 0.2, certainty 1.0
	//   (temp mild) held to degree 0.2
	// brisk: strength 0.4, certainty 0.9
	//   (temp hot) held to degree 0.4
}

func ExampleEnvironment_WhyNot() {
	ctx := context.Background()
	obstacles, err := warmDay(ctx).WhyNot(ctx, "frost")
	if err != nil {
		log.Fatal(err)
	}
	if first := obstacles[0]; first.Cause == clp.Unmatched {
		fmt.Println("line", first.Condition.Line(), first.Condition.Text())
		fmt.Println(first.Message)
	}
	// Output:
	// line 6 (temp cold)
	// no fact matches it: f-1 (temp (28 0) (28 1) (28 0)): it is cold to degree 0
}
