package workbench

import (
	"context"
	"errors"
	"sync"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/workbench/session"
	"fuzzyclips/internal/app/workbench/viewer"
)

// viewers keeps a viewer in step with the session's program.
type viewers struct {
	session *session.Session

	mu       sync.Mutex
	latest   *viewer.Viewer
	revision int
	scope    viewer.Scope
}

// current copies the program again only if a command may have changed it.
func (v *viewers) current(ctx context.Context, scope viewer.Scope) (*viewer.Viewer, error) {
	v.mu.Lock()
	defer v.mu.Unlock()
	if v.latest != nil && v.scope == scope && v.revision == v.session.Revision() {
		return v.latest, nil
	}
	var env *clp.Environment
	revision := v.session.Revision()
	err := v.session.Look(ctx, func(original *clp.Environment) (err error) {
		revision = v.session.Revision()
		env, err = viewer.Copy(ctx, original)
		return err
	})
	if errors.Is(err, session.ErrBusy) && v.latest != nil && v.scope == scope {
		// The earlier copy serves until the command has ended.
		v.revision = revision
		return v.latest, nil
	}
	if err != nil {
		return nil, err
	}
	latest, err := viewer.New(ctx, env, scope)
	if err != nil {
		return nil, err
	}
	v.latest, v.revision, v.scope = latest, revision, scope
	return latest, nil
}

func (v *viewers) model(ctx context.Context, scope viewer.Scope) (viewer.Model, error) {
	current, err := v.current(ctx, scope)
	if err != nil {
		return viewer.Model{}, err
	}
	return current.Model(), nil
}

type viewRequest struct {
	Scope viewer.Scope `json:"scope"`
	viewer.Request
}

func (v *viewers) view(ctx context.Context, request viewRequest) (viewer.View, error) {
	current, err := v.current(ctx, request.Scope)
	if err != nil {
		return viewer.View{}, err
	}
	return current.View(ctx, request.Request)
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
