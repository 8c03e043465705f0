package server

import (
	"context"
	"encoding/json"
	"io/fs"
	"net/http"
	"path"
)

// longestRequest is in bytes, and leaves room for a pasted program.
const longestRequest = 8 << 20

// Function returns a handler that takes its argument and gives its result as
// JSON. An error is answered in plain text, for the user to read.
func Function[Argument, Result any](call func(context.Context, Argument) (Result, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		var argument Argument
		decoder := json.NewDecoder(http.MaxBytesReader(w, r.Body, longestRequest))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(&argument); err != nil {
			http.Error(w, "the request cannot be read: "+err.Error(), http.StatusBadRequest)
			return
		}
		result, err := call(r.Context(), argument)
		if err != nil {
			http.Error(w, err.Error(), http.StatusConflict)
			return
		}
		body, err := json.Marshal(result)
		if err != nil {
			http.Error(w, err.Error(), http.StatusInternalServerError)
			return
		}
		w.Header().Set("Content-Type", "application/json")
		_, _ = w.Write(body) // If the page has gone, there is nobody to tell.
	}
}

// Procedure is [Function] for a call that has no result.
func Procedure[Argument any](call func(context.Context, Argument) error) http.HandlerFunc {
	return Function(func(ctx context.Context, argument Argument) (struct{}, error) {
		return struct{}{}, call(ctx, argument)
	})
}

// Files returns a handler that serves the files of a page.
func Files(files fs.FS) http.HandlerFunc {
	// Windows takes the types from its registry, where other programs get them wrong.
	types := map[string]string{
		".js":  "text/javascript; charset=utf-8",
		".css": "text/css; charset=utf-8",
		".svg": "image/svg+xml",
		"":     "text/html; charset=utf-8",
	}
	server := http.FileServerFS(files)
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", types[path.Ext(r.URL.Path)])
		server.ServeHTTP(w, r)
	}
}
