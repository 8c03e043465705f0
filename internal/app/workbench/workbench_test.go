package workbench_test

import (
	"bytes"
	"encoding/json"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/workbench"
	"fuzzyclips/internal/app/workbench/files"
	"fuzzyclips/internal/app/workbench/server"
	"fuzzyclips/internal/app/workbench/session"
	"fuzzyclips/internal/app/workbench/viewer"
)

const fan = `
(deftemplate heat 0 40 ((hot (20 0) (40 1))))
(deftemplate fan 0 12 ((fast (6 0) (12 1))))
(defrule brisk (heat hot) => (assert (fan fast)))`

// A client asks what the page would.
type client struct {
	t       *testing.T
	address string
}

func start(t *testing.T) client {
	t.Helper()
	builtIn := fstest.MapFS{"fan.clp": {Data: []byte(fan)}, "other.clp": {Data: []byte("(deffacts d (other))")}}
	config := workbench.Config{NewEnvironment: clp.New, Programs: []files.Program{
		{Name: "fan", Paths: []string{"fan.clp"}, BuiltIn: builtIn},
		{Name: "other", Paths: []string{"other.clp"}, BuiltIn: builtIn},
	}}
	web, err := server.Listen()
	require.NoError(t, err)
	served := make(chan error)
	go func() { served <- workbench.Serve(t.Context(), web, config) }()
	t.Cleanup(func() { assert.NoError(t, <-served) })
	return client{t, web.Address()}
}

func (c client) send(method, name string, body []byte) (status int, answer []byte) {
	c.t.Helper()
	request, err := http.NewRequestWithContext(c.t.Context(), method, c.address+name, bytes.NewReader(body))
	require.NoError(c.t, err)
	response, err := http.DefaultClient.Do(request)
	require.NoError(c.t, err)
	defer response.Body.Close()
	answer, err = io.ReadAll(response.Body)
	require.NoError(c.t, err)
	return response.StatusCode, answer
}

func ask[Result any](c client, name string, argument any) (result Result) {
	c.t.Helper()
	body, err := json.Marshal(argument)
	require.NoError(c.t, err)
	status, answer := c.send(http.MethodPost, "api/"+name, body)
	require.Equal(c.t, http.StatusOK, status, string(answer))
	require.NoError(c.t, json.Unmarshal(answer, &result))
	return result
}

// pause returns the state in which the session waits for the user for the nth time.
func (c client) pause(n int) (state session.State) {
	for state.Revision < n {
		state = ask[session.State](c, "state", session.Cursor{Version: state.Version})
	}
	return state
}

func (c client) fanAt(heat string) float64 {
	settings := viewer.Settings{"heat": {Given: true, Value: heat, Certainty: 1}}
	return *ask[viewer.View](c, "view", viewer.Request{Settings: settings}).Results[0].Number
}

func TestTheViewerFollowsTheConsoleAndLeavesItAlone(t *testing.T) {
	c := start(t)
	assert.InDelta(t, 10, c.fanAt("40"), 1e-9)
	cut := c.fanAt("30")

	ask[session.Receipt](c, "enter", "(progn (set-fuzzy-inference-type max-prod) (fuzzify heat 25) (read) (run))")
	asking := c.pause(2)
	assert.Equal(t, session.Asking, asking.Activity)
	assert.InDelta(t, 10, c.fanAt("30"), 1e-9)
	assert.Less(t, cut, 10.0)
	assert.Equal(t, asking, c.pause(2))

	ask[session.Receipt](c, "enter", "go")
	assert.Equal(t, "brisk", c.pause(3).Panels.LastFired.Rule)
}

func TestAnotherProgramCanBeOpened(t *testing.T) {
	c := start(t)
	c.pause(1)
	ask[struct{}](c, "open", "other")
	assert.Equal(t, "(other)", c.pause(2).Panels.Facts.Rows[1].Text)
	assert.Empty(t, ask[viewer.Model](c, "model", "").Inputs)

	status, _ := c.send(http.MethodPost, "api/open", []byte(`"fan.clp"`))
	assert.Equal(t, http.StatusConflict, status)
}

func TestEveryFileOfThePageIsServedAndNamesNoOtherHost(t *testing.T) {
	c := start(t)
	served := 0
	require.NoError(t, fs.WalkDir(os.DirFS("page"), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || path.Ext(name) == ".go" {
			return err
		}
		status, text := c.send(http.MethodGet, name, nil)
		assert.Equal(t, http.StatusOK, status, name)
		assert.NotContains(t, strings.ReplaceAll(string(text), "http://www.w3.org/2000/svg", ""), "://", name)
		served++
		return nil
	}))
	assert.Positive(t, served)
}
