package editor

import (
	"errors"
	"io/fs"
	"os"
	"slices"
	"strings"

	"fuzzyclips/internal/stream/disk"
)

const (
	historyLength = 1000
	// keptOfPaste is how many of the commands in one paste the history keeps.
	keptOfPaste = 20
)

// The file has an entry on each line, in which noncharacters stand for line
// breaks and tabs.
var (
	toFile   = strings.NewReplacer("\t", "\ufdd0", "\n", "\ufdd1")
	fromFile = strings.NewReplacer("\ufdd0", "\t", "\ufdd1", "\n")
)

// A History holds earlier entries, oldest first. The zero History has no file.
type History struct {
	entries []string
	// held are the entries of a paste that may not have ended.
	held []string
	path string
	warn func(error)
}

// OpenHistory returns the history in a file, to which several shells may add
// at once. If the file fails, warn is told once, and the history goes on
// without it. An empty path is no file.
func OpenHistory(path string, warn func(error)) *History {
	h := &History{path: path, warn: warn}
	if path != "" {
		h.check(h.load())
	}
	return h
}

// load takes the newest entries, and drops the others once they are many.
func (h *History) load() error {
	data, err := disk.ReadRegular(h.path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	all := slices.Collect(strings.FieldsFuncSeq(string(data), func(r rune) bool { return r == '\n' || r == '\r' }))
	newest := all[max(len(all)-historyLength, 0):]
	for _, line := range newest {
		h.entries = append(h.entries, plainText(fromFile.Replace(line)))
	}
	if len(all) > 2*historyLength {
		return disk.Replace(h.path, []byte(strings.Join(newest, "\n")+"\n"))
	}
	return err
}

// add holds an entry until the next settle, unless it is blank or only a comment.
func (h *History) add(entry string) {
	if progressOf(entry).Started() {
		h.held = append(h.held, entry)
	}
}

// settle stores the last of the entries that are held.
func (h *History) settle() {
	var lines strings.Builder
	for _, entry := range h.held[max(len(h.held)-keptOfPaste, 0):] {
		if len(h.entries) == 0 || entry != h.entries[len(h.entries)-1] {
			h.entries = append(h.entries, entry)
			lines.WriteString(toFile.Replace(entry) + "\n")
		}
	}
	h.held, h.entries = nil, h.entries[max(len(h.entries)-historyLength, 0):]
	if h.path != "" && lines.Len() > 0 {
		h.check(appendTo(h.path, lines.String()))
	}
}

func (h *History) check(err error) {
	if err != nil {
		h.path = ""
		h.warn(err)
	}
}

func appendTo(path, text string) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	_, err = file.WriteString(text)
	return errors.Join(err, file.Close())
}
