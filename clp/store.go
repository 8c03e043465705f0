package clp

import (
	"context"

	"fuzzyclips/internal/stored/constructs"
)

// Image returns the constructs in the binary form that bsave writes.
func (e *Environment) Image(ctx context.Context) (image []byte, err error) {
	err = e.do(ctx, func() (err error) {
		image, err = e.program().Image("the image")
		return err
	})
	return image, err
}

// LoadImage clears the environment and restores the constructs in an image
// from bsave or [Environment.Image]. A faulty image changes nothing; the name
// stands for it in the error.
func (e *Environment) LoadImage(ctx context.Context, name string, image []byte) error {
	return e.do(ctx, func() error { return e.program().LoadImage(name, image) })
}

func (e *Environment) program() *constructs.Program {
	return &constructs.Program{
		Machine: e.m, Facts: e.facts, Rules: e.rules, Classes: e.objects.instances.Classes, Clear: e.clearForImage,
		Scratch: func() *constructs.Program { return e.scratch().program() },
	}
}
