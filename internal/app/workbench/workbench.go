// Package workbench serves the page on which users watch their rules run. It joins
// a [session.Session], for the console and the panels, and a [viewer.Viewer] to
// the requests of the page.
package workbench

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"

	"fuzzyclips/internal/app/workbench/files"
	"fuzzyclips/internal/app/workbench/page"
	"fuzzyclips/internal/app/workbench/server"
	"fuzzyclips/internal/app/workbench/session"
)

// A Config says what a workbench works on.
type Config struct {
	// Programs holds what the page can open. The first is loaded at the start.
	Programs       []files.Program
	NewEnvironment session.Factory
}

// Serve runs a workbench until ctx ends, or the user types (exit). In that case
// the error is a [*clp.ExitError].
func Serve(ctx context.Context, web *server.Server, config Config) error {
	s := session.New(config.Programs[0])
	ctx, end := context.WithCancel(ctx)
	defer end()
	// The server outlasts the session, so that pages hear of its end.
	serving, stopServing := context.WithCancel(context.WithoutCancel(ctx))
	served := make(chan error, 1)
	go func() {
		served <- web.Serve(serving, routes(s, config.Programs))
		end()
	}()
	err := s.Serve(ctx, config.NewEnvironment)
	stopServing()
	return errors.Join(err, <-served)
}

// none is the argument of a request that has none.
type none struct{}

// routes lists all that the page can ask for. Its side of this is page/api.js.
func routes(s *session.Session, programs []files.Program) http.Handler {
	views := &viewers{session: s}
	mux := http.NewServeMux()
	mux.Handle("GET /", server.Files(page.Files()))
	for name, handler := range map[string]http.Handler{
		"state":      server.Function(s.Await),
		"show":       server.Procedure(s.Show),
		"breakpoint": server.Procedure(s.SetBreakpoint),
		"why":        server.Function(s.Why),
		"why-not":    server.Function(s.WhyNot),
		"enter":      server.Function(s.Enter),
		"execute":    server.Procedure(s.Execute),
		"stop": server.Procedure(func(context.Context, none) error {
			s.Stop()
			return nil
		}),
		"programs": server.Function(func(context.Context, none) ([]files.Program, error) { return programs, nil }),
		"open": server.Procedure(func(ctx context.Context, name string) error {
			i := slices.IndexFunc(programs, func(p files.Program) bool { return p.Name == name })
			if i < 0 {
				return fmt.Errorf("there is no program %s", name)
			}
			return s.Open(ctx, programs[i])
		}),
		"model":   server.Function(views.model),
		"view":    server.Function(views.view),
		"surface": server.Function(views.surface),
	} {
		mux.Handle("POST /api/"+name, handler)
	}
	return mux
}
