package server

import (
	"crypto/subtle"
	"net/http"
	"strings"
)

// contentPolicy has the browser refuse whatever comes from another host, and any
// script that is not one of the page's files. Pictures are saved through blobs.
const contentPolicy = "default-src 'self'; img-src 'self' blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// A guard lets through only the requests of whoever was given the address.
// Programs can call system, so to reach the session is to have the user's shell.
type guard struct {
	// host is the address and port that the server listens on.
	host string
	// token is the first segment of every path.
	token string
	next  http.Handler
}

func (g guard) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Content-Security-Policy", contentPolicy)
	header.Set("Cross-Origin-Resource-Policy", "same-origin")
	header.Set("Referrer-Policy", "same-origin")
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Cache-Control", "no-store")

	root := "/" + g.token
	switch {
	case !g.admits(r):
		http.Error(w, "Open the whole address that fuzzyclips workbench printed.", http.StatusForbidden)
	case r.URL.Path == root:
		http.Redirect(w, r, root+"/", http.StatusFound)
	default:
		http.StripPrefix(root, g.next).ServeHTTP(w, r)
	}
}

func (g guard) admits(r *http.Request) bool {
	// Another site can have its own name resolve to this machine.
	if r.Host != g.host {
		return false
	}
	for _, origin := range r.Header.Values("Origin") {
		if origin != "http://"+g.host {
			return false
		}
	}
	token, _, _ := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
	return subtle.ConstantTimeCompare([]byte(token), []byte(g.token)) == 1
}
