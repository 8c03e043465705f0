package clp_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"
	"sync"
	"time"

	"fuzzyclips/clp"
)

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// Rules are defined from text, and facts are asserted from Go values.
func Example() {
	ctx := context.Background()
	env := clp.New(clp.WithOutput(os.Stdout))
	must(env.Build(ctx, `(defrule greet (person ?name) => (printout t "Hello, " ?name crlf))`))

	_, err := env.Assert(ctx, clp.Ordered("person", clp.String("Ada")))
	must(err)
	fired, err := env.Run(ctx, clp.NoLimit)
	must(err)
	fmt.Println(fired, "fired")
	// Output:
	// Hello, Ada
	// 1 fired
}

const cooling = `
(deftemplate heat 0 50 ((mild (10 0) (20 1) (30 0)) (hot (20 0) (40 1))))
(deftemplate fan 0 100 ((slow (0 1) (60 0)) (fast (40 0) (100 1))))
(defrule cool-gently (heat mild) => (assert (fan slow)))
(defrule cool-hard (declare (CF 0.9)) (heat hot) => (assert (fan fast)))`

// A step of a fuzzy controller gives the rules a number, and reads what they conclude.
func Example_controller() {
	ctx := context.Background()
	env := clp.New()
	must(env.Build(ctx, cooling))

	for _, heat := range []float64{5, 25, 40} {
		answers, err := env.Infer(ctx, clp.Input("heat", heat))
		must(err)

		fan, err := answers.Of("fan")
		if errors.Is(err, clp.ErrNoConclusion) {
			fmt.Println(heat, "degrees:", err)
			continue
		}
		fmt.Printf("%g degrees: fan %.1f, certainty %g\n", heat, fan.Crisp, fan.Certainty)
	}
	// Output:
	// 5 degrees: no rule concluded anything about fan
	// 25 degrees: fan 41.4, certainty 1
	// 40 degrees: fan 80.0, certainty 0.9
}

// To serve many requests, load the rules once for each goroutine.
func Example_requests() {
	ctx := context.Background()
	const workers = 2
	idle := make(chan *clp.Environment, workers)
	for range workers {
		env := clp.New()
		must(env.Build(ctx, cooling))
		idle <- env
	}
	handle := func(heat float64) (float64, error) {
		env := <-idle
		defer func() { idle <- env }()
		answers, err := env.Infer(ctx, clp.Input("heat", heat))
		if err != nil {
			return 0, err
		}
		fan, err := answers.Of("fan")
		return fan.Crisp, err
	}

	speeds := make([]float64, 3)
	var requests sync.WaitGroup
	for i := range speeds {
		requests.Go(func() {
			var err error
			speeds[i], err = handle(float64(20 + 10*i))
			must(err)
		})
	}
	requests.Wait()
	fmt.Printf("%.1f\n", speeds)
	// Output: [20.0 76.7 80.0]
}

// The slots of a fact can come from JSON, and a fact can be written as JSON.
func Example_json() {
	ctx := context.Background()
	env := clp.New()
	must(env.Build(ctx, `
		(deftemplate order (slot id) (slot total))
		(defrule review (order (id ?id) (total ?t&:(> ?t 100))) => (assert (review ?id) CF 0.8))`))

	var order clp.Slots
	must(json.Unmarshal([]byte(`{"id": "A7", "total": 250.5}`), &order))
	_, err := env.Infer(ctx, clp.Slotted("order", order))
	must(err)
	for review := range env.FactsOf("review") {
		must(json.NewEncoder(os.Stdout).Encode(review))
	}
	// Output: {"Index":2,"Template":"review","Certainty":0.8,"Values":["A7"]}
}

func ExampleStruct() {
	type Order struct {
		ID    int      `clp:"id"`
		Items []string `clp:"items"`
		State string   `clp:"state,symbol,omitempty"`
	}
	ctx := context.Background()
	env := clp.New()
	must(env.Build(ctx, `
		(deftemplate order (slot id) (multislot items) (slot state (default new)))
		(defrule hold ?o <- (order (state new) (items $? "battery" $?)) => (modify ?o (state held)))`))

	_, err := env.Assert(ctx, clp.Struct("order", Order{ID: 7, Items: []string{"lamp", "battery"}}))
	must(err)
	_, err = env.Run(ctx, clp.NoLimit)
	must(err)
	for fact := range env.FactsOf("order") {
		order, err := clp.Scan[Order](fact)
		must(err)
		fmt.Printf("%+v\n", order)
	}
	// Output: {ID:7 Items:[lamp battery] State:held}
}

func ExampleEnvironment_Modify() {
	ctx := context.Background()
	env := clp.New()
	must(env.Build(ctx, `(deftemplate door (slot state))`))

	open, err := env.Assert(ctx, clp.Slotted("door", clp.Slots{"state": clp.Symbol("open")}))
	must(err)
	shut, err := env.Modify(ctx, open, clp.Slots{"state": clp.Symbol("shut")})
	must(err)
	fmt.Println(open, open.Retracted())
	fmt.Println(shut, shut.Retracted())
	// Output:
	// (door (state open)) true
	// (door (state shut)) false
}

func ExampleEnvironment_Call() {
	ctx := context.Background()
	env := clp.New()
	must(env.Build(ctx, `(deffunction area (?w ?h) (* ?w ?h))`))

	area, err := env.Call(ctx, "area", clp.Int(3), clp.Float(1.5))
	must(err)
	fmt.Println(area.Kind(), area.Float())
	// Output: FLOAT 4.5
}

func ExampleEnvironment_DefineFunction() {
	env := clp.New()
	must(env.DefineFunction(clp.Function{
		Name:   "shout",
		Params: []clp.Param{{Name: "text", Kinds: []clp.Kind{clp.KindString}}},
		Body: func(_ context.Context, args []clp.Value) (clp.Value, error) {
			return clp.String(strings.ToUpper(args[0].Text()) + "!"), nil
		},
	}))

	result, err := env.Eval(context.Background(), `(shout "fire")`)
	must(err)
	fmt.Println(result.Text())
	// Output: FIRE!
}

func ExampleEnvironment_DefineHedge() {
	ctx := context.Background()
	env := clp.New()
	must(env.DefineHedge("barely", func(y float64) float64 { return y / 4 }))
	must(env.Build(ctx, cooling))

	result, err := env.Eval(ctx, `(create-fuzzy-value heat barely hot)`)
	must(err)
	barelyHot, _ := result.Fuzzy()
	fmt.Println(barelyHot.Set.Membership(45))
	// Output: 0.25
}

func ExampleEnvironment_DefineRouter() {
	var audit strings.Builder
	env := clp.New()
	env.DefineRouter("audit", &audit, nil)

	_, err := env.Eval(context.Background(), `(printout audit "valve " (+ 1 2) " opened")`)
	must(err)
	fmt.Println(audit.String())
	// Output: valve 3 opened
}

func ExampleError() {
	err := clp.New().Load(context.Background(), "plant.clp", strings.NewReader(`
(deftemplate pump (slot id) (slot speed))
(defrule race (pump (sped 9)) =>)`))

	if fault, ok := errors.AsType[*clp.Error](err); ok {
		fmt.Println(fault.Pos, fault.ID)
		fmt.Println(fault.Hint)
	}
	// Output:
	// plant.clp:3:22 TMPLTDEF1
	// did you mean speed? the slots are id and speed
}

func ExampleEnvironment_Run() {
	env := clp.New()
	must(env.Build(context.Background(), `(defrule spin => (while TRUE do))`))

	ctx, cancel := context.WithTimeout(context.Background(), time.Millisecond)
	defer cancel()
	_, err := env.Run(ctx, clp.NoLimit)
	fmt.Println(errors.Is(err, context.DeadlineExceeded))
	// Output: true
}

// A continuous system sleeps until another goroutine posts work.
func ExampleEnvironment_Serve() {
	ctx := context.Background()
	env := clp.New(clp.WithOutput(os.Stdout))
	must(env.Build(ctx, `
		(defrule report ?r <- (reading ?x) => (retract ?r) (printout t "reading " ?x crlf))
		(defrule trip (declare (salience 1)) (reading ?x&:(> ?x 100)) => (halt))`))
	env.OnRunStop(0, func() error {
		_, err := fmt.Println("stopped")
		return err
	})

	go func() {
		for _, x := range []int64{20, 60, 140} {
			must(env.Post(ctx, func() error {
				_, err := env.Assert(ctx, clp.Ordered("reading", clp.Int(x)))
				return err
			}))
		}
	}()
	must(env.Serve(ctx))
	// Output:
	// reading 20
	// reading 60
	// stopped
}

func ExampleEnvironment_OnFiring() {
	ctx := context.Background()
	env := clp.New()
	must(env.Build(ctx, cooling))
	env.OnFiring(0, func(f clp.Firing) error {
		_, err := fmt.Println(f.Rule, f.Matched)
		return err
	})

	must(env.SetInput(ctx, "heat", 35))
	_, err := env.Run(ctx, clp.NoLimit)
	must(err)
	// Output: cool-hard [<Fact-1>]
}
