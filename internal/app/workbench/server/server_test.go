package server_test

import (
	"context"
	"errors"
	"io"
	"net/http"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/app/workbench/server"
)

func serve(t *testing.T, handler http.Handler) *url.URL {
	t.Helper()
	web, err := server.Listen()
	require.NoError(t, err)
	served := make(chan error)
	go func() { served <- web.Serve(t.Context(), handler) }()
	t.Cleanup(func() { assert.NoError(t, <-served) })
	address, err := url.Parse(web.Address())
	require.NoError(t, err)
	return address
}

type answer struct {
	status int
	header http.Header
	body   string
}

func send(t *testing.T, method, address, body string, change func(*http.Request)) answer {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), method, address, strings.NewReader(body))
	require.NoError(t, err)
	if change != nil {
		change(request)
	}
	response, err := http.DefaultClient.Do(request)
	require.NoError(t, err)
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	return answer{response.StatusCode, response.Header, string(text)}
}

func TestOnlyTheWholeAddressGetsThrough(t *testing.T) {
	var reached atomic.Int32
	address := serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		reached.Add(1)
		_, _ = io.WriteString(w, "at "+r.URL.Path)
	}))
	origin, token := "http://"+address.Host, strings.Trim(address.Path, "/")
	assert.Equal(t, "127.0.0.1", address.Hostname())
	assert.GreaterOrEqual(t, len(token), 26)
	assert.NotEqual(t, address.Path, serve(t, http.NotFoundHandler()).Path)

	for name, change := range map[string]func(*http.Request){
		"no token":         func(r *http.Request) { r.URL.Path = "/" },
		"only a route":     func(r *http.Request) { r.URL.Path = "/api/execute" },
		"a part of it":     func(r *http.Request) { r.URL.Path = "/" + token[1:] + "/" },
		"more than it":     func(r *http.Request) { r.URL.Path = "/" + token + "x/" },
		"in lower case":    func(r *http.Request) { r.URL.Path = strings.ToLower(r.URL.Path) },
		"another host":     func(r *http.Request) { r.Host = "other.example:" + address.Port() },
		"another port":     func(r *http.Request) { r.Host = "127.0.0.1:1" },
		"another origin":   func(r *http.Request) { r.Header.Set("Origin", "http://other.example") },
		"a longer origin":  func(r *http.Request) { r.Header.Set("Origin", origin+"0") },
		"a hidden origin":  func(r *http.Request) { r.Header.Set("Origin", "null") },
		"a further origin": func(r *http.Request) { r.Header["Origin"] = []string{origin, "http://other.example"} },
	} {
		for _, method := range []string{http.MethodGet, http.MethodPost, http.MethodOptions} {
			refusal := send(t, method, address.String(), "", change)
			assert.Equal(t, http.StatusForbidden, refusal.status, name)
			assert.NotContains(t, refusal.body, token, name)
		}
	}
	assert.Zero(t, reached.Load())

	own := send(t, http.MethodPost, address.String()+"api/x", "", func(r *http.Request) { r.Header.Set("Origin", origin) })
	assert.Equal(t, "at /api/x", own.body)
	assert.Contains(t, own.header.Get("Content-Security-Policy"), "default-src 'self'")
	assert.Equal(t, "at /", send(t, http.MethodGet, origin+"/"+token, "", nil).body)
}

func TestFunctionsSpeakJSON(t *testing.T) {
	address := serve(t, server.Function(func(_ context.Context, n int) ([]int, error) {
		if n < 0 {
			return nil, errors.New("too small")
		}
		return []int{n, n}, nil
	})).String()

	assert.Equal(t, "[3,3]", send(t, http.MethodPost, address, "3", nil).body)
	assert.Equal(t, http.StatusBadRequest, send(t, http.MethodPost, address, `"3"`, nil).status)
	refusal := send(t, http.MethodPost, address, "-1", nil)
	assert.Equal(t, http.StatusConflict, refusal.status)
	assert.Equal(t, "too small\n", refusal.body)
}

func TestFilesHaveTheirTypes(t *testing.T) {
	address := serve(t, server.Files(fstest.MapFS{"index.html": {}, "a/b.js": {}, "c.css": {}})).String()
	for name, want := range map[string]string{"": "text/html", "a/b.js": "text/javascript", "c.css": "text/css"} {
		assert.Contains(t, send(t, http.MethodGet, address+name, "", nil).header.Get("Content-Type"), want)
	}
	assert.Equal(t, http.StatusNotFound, send(t, http.MethodGet, address+"d.js", "", nil).status)
}
