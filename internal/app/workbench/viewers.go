package workbench

import (
	"context"
	"errors"
	"sync"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/surface"
	"fuzzyclips/internal/app/workbench/session"
	"fuzzyclips/internal/app/workbench/viewer"
)

// viewers keeps a viewer in step with the session's program.
type viewers struct {
	session *session.Session

	mu     sync.Mutex
	latest edition
}

// An edition is a viewer of one revision of the program.
type edition struct {
	*viewer.Viewer
	revision int
	scope    viewer.Scope
}

// current copies the program again only if a command may have changed it.
func (v *viewers) current(ctx context.Context, scope viewer.Scope) (edition, error) {
	v.mu.Lock()
	defer v.mu.Unlock()
	revision := v.session.Revision()
	hasScope := v.latest.Viewer != nil && v.latest.scope == scope
	if hasScope && v.latest.revision == revision {
		return v.latest, nil
	}
	var env *clp.Environment
	err := v.session.Look(ctx, func(original *clp.Environment) (err error) {
		revision = v.session.Revision()
		env, err = surface.Copy(ctx, original)
		return err
	})
	if errors.Is(err, session.ErrBusy) && hasScope {
		// The earlier copy serves until the command has ended.
		v.latest.revision = revision
		return v.latest, nil
	}
	if err != nil {
		return edition{}, err
	}
	latest, err := viewer.New(ctx, env, scope)
	if err != nil {
		return edition{}, err
	}
	v.latest = edition{latest, revision, scope}
	return v.latest, nil
}

// A model and a view fit together if they have the same revision.
type (
	modelAnswer struct {
		viewer.Model
		Revision int `json:"revision"`
	}
	viewAnswer struct {
		viewer.View
		Revision int `json:"revision"`
	}
)

func (v *viewers) model(ctx context.Context, scope viewer.Scope) (modelAnswer, error) {
	current, err := v.current(ctx, scope)
	if err != nil {
		return modelAnswer{}, err
	}
	return modelAnswer{current.Model(), current.revision}, nil
}

type viewRequest struct {
	Scope viewer.Scope `json:"scope"`
	viewer.Request
}

func (v *viewers) view(ctx context.Context, request viewRequest) (viewAnswer, error) {
	current, err := v.current(ctx, request.Scope)
	if err != nil {
		return viewAnswer{}, err
	}
	view, err := current.View(ctx, request.Request)
	return viewAnswer{view, current.revision}, err
}

type surfaceRequest struct {
	Scope viewer.Scope `json:"scope"`
	viewer.SurfaceRequest
}

func (v *viewers) surface(ctx context.Context, request surfaceRequest) (viewer.Surface, error) {
	current, err := v.current(ctx, request.Scope)
	if err != nil {
		return viewer.Surface{}, err
	}
	return current.Surface(ctx, request.SurfaceRequest)
}
