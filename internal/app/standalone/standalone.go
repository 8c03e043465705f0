// Package standalone writes Go programs that embed constructs.
package standalone

import (
	"bytes"
	"context"
	_ "embed" // For the program's main file.
	"strings"

	"fuzzyclips"
	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
)

const (
	errorID   = "FUZZYGO1"
	family    = "Environment"
	imageName = "constructs.bin"
)

//go:embed main.go.txt
var mainFile []byte

// Functions returns the functions of the package for an environment.
func Functions(env *clp.Environment) []clp.Function {
	return []clp.Function{
		{
			Name: "constructs-to-go", Family: family, ReadOnly: true,
			Params: []clp.Param{
				{Name: "folder", Kinds: []clp.Kind{clp.KindString, clp.KindSymbol}, Names: []clp.Referent{clp.FileName}},
			},
			Help: "Writes a Go program that holds the constructs and settings, and does reset and run. " +
				"It replaces no file. Build it with go build.",
			Example: "(defrule greet => (printout t hello crlf))\n" + `(constructs-to-go "greeter")`,
			Body: func(ctx context.Context, args []clp.Value) (clp.Value, error) {
				return clp.Bool(true), write(ctx, env, args[0].Text())
			},
		},
		{
			Name: "constructs-to-c", Family: family, ReadOnly: true,
			Params:  []clp.Param{{Name: "argument", Optional: true, Repeated: true}},
			Help:    "Is an error that points to constructs-to-go, since this system has no C library to link with.",
			Example: `(constructs-to-go "greeter") ; in place of constructs-to-c`,
			Body: func(context.Context, []clp.Value) (clp.Value, error) {
				return clp.Value{},
					diag.New(errorID, "constructs-to-c is not available, since this system is written in Go").
						WithHint(`(constructs-to-go "DIR") writes a stand-alone program`)
			},
		},
	}
}

func write(ctx context.Context, env *clp.Environment, name string) error {
	dir, err := env.Path(name)
	if err != nil {
		return err
	}
	if name == "" {
		return diag.New(errorID, "the name of the folder is empty")
	}
	files, err := moduleWithEngine(fuzzyclips.Source())
	if err != nil {
		return err
	}
	files["main.go"] = mainFile
	if env.Dialect() == clp.Dialect64 {
		files["main.go"] = bytes.Replace(mainFile, []byte("clp.Dialect631"), []byte("clp.Dialect64"), 1)
	}
	files["settings.clp"] = settingsOf(env)
	files[imageName], err = imageOf(ctx, env)
	if err != nil {
		return err
	}
	if err := files.Into(dir); err != nil {
		return diag.New(errorID, "%w", err)
	}
	return nil
}

// imageOf returns what bsave writes, once it has shown that the program can
// load it. Unlike text, an image keeps computed defaults and hedged sets.
func imageOf(ctx context.Context, env *clp.Environment) ([]byte, error) {
	image, err := env.Image(ctx)
	if err != nil {
		return nil, err
	}
	// Other errors come from globals, which may need the files that this trial is denied.
	const refused = "BLOAD6"
	err = clp.New(clp.WithDialect(env.Dialect())).LoadImage(ctx, "the program", image)
	if err != nil && diag.From(err).ID == refused {
		_, cause, _ := strings.Cut(diag.From(err).Message, ": ")
		return nil, diag.New(errorID, "a stand-alone program could not load these constructs: %s", cause).
			WithHint("it has the functions of the language, but not those of the command, such as help and save-fuzzy-plot")
	}
	return image, nil
}
