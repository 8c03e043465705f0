package files_test

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/app/workbench/files"
)

func TestEachSaveIsReportedOnceItHasSettled(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.clp")
	write := func(path, text string) { require.NoError(t, os.WriteFile(path, []byte(text), 0o600)) }
	write(path, "1")
	var w files.Watcher
	w.Add(path)
	assert.Empty(t, w.Saved())

	for name, save := range map[string]func(){
		"in place": func() { write(path, "22") },
		"the same length": func() {
			write(path, "333")
			assert.Empty(t, w.Saved())
			require.NoError(t, os.Chtimes(path, time.Time{}, time.Now().Add(time.Hour)))
		},
		"by way of another file": func() {
			write(path+"~", "4444")
			require.NoError(t, os.Remove(path))
			assert.Empty(t, w.Saved())
			require.NoError(t, os.Rename(path+"~", path))
		},
	} {
		save()
		assert.Empty(t, w.Saved(), name)
		assert.Equal(t, []string{path}, w.Saved(), name)
		assert.Empty(t, w.Saved(), name)
	}

	w.Clear()
	write(path, "55555")
	assert.Empty(t, append(w.Saved(), w.Saved()...))
}
