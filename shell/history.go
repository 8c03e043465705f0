package shell

import (
	"errors"
	"io/fs"
	"os"
	"slices"
	"strings"

	"fuzzyclips/internal/rules/pretty"
	"fuzzyclips/internal/stream/disk"
)

const historyLength = 1000

// A history is the file of earlier commands, one to a line. Several shells
// may add to it at once. An empty path keeps nothing.
type history struct{ path string }

// load returns the newest entries, and drops the others once they are many.
func (h history) load() ([]string, error) {
	if h.path == "" {
		return nil, nil
	}
	data, err := disk.ReadRegular(h.path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	all := slices.Collect(strings.FieldsFuncSeq(string(data), func(r rune) bool { return r == '\n' || r == '\r' }))
	newest := all[max(len(all)-historyLength, 0):]
	if len(all) > 2*historyLength {
		err = disk.Replace(h.path, []byte(strings.Join(newest, "\n")+"\n"))
	}
	return newest, err
}

func (h history) add(entry string) error {
	if h.path == "" {
		return nil
	}
	file, err := os.OpenFile(h.path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	_, err = file.WriteString(entry + "\n")
	return errors.Join(err, file.Close())
}

// oneLine returns a command as an entry: on one line and without comments.
func oneLine(command string) string { return strings.Map(toStandIn, pretty.OneLine(command)) }
