package project

import (
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/encoding"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/stream/textfile"
	"fuzzyclips/reader"
)

// A File is one text of a file. It never changes.
type File struct {
	// Path is absolute, unless the file has never been saved.
	Path     string
	identity string

	// Each of these is made when it is first needed.
	decoded func() decoded
	folded  func() string
	summary func() *summary
}

// decoded is what comes of reading a file. The source is nil if that failed.
type decoded struct {
	source *reader.Source
	faults []*diag.Diagnostic
}

// NewFile returns a file with the text that an editor holds.
func NewFile(path, text string) *File {
	// An editor that keeps the byte order mark counts it as a character.
	if rest, found := strings.CutPrefix(text, "\ufeff"); found {
		text = " " + rest
	}
	return newFile(path, []byte(text), nil)
}

func newFile(path string, data []byte, declared encoding.Encoding) *File {
	f := &File{Path: path, identity: disk.Identity(path)}
	f.decoded = sync.OnceValue(func() decoded { return decode(path, data, declared) })
	f.folded = sync.OnceValue(func() string {
		if f.Source() == nil {
			return ""
		}
		return strings.ToLower(f.Source().Text())
	})
	f.summary = sync.OnceValue(func() *summary { return summarise(f.Source()) })
	return f
}

func decode(path string, data []byte, declared encoding.Encoding) (result decoded) {
	note := func(err error) {
		for d := diag.From(err); d != nil; d = d.Next {
			result.faults = append(result.faults, d)
		}
	}
	source, err := textfile.Decode(&disk.Disk{Encoding: declared, Warn: note}, path, data)
	if err != nil {
		note(err)
		return result
	}
	result.source = source
	return result
}

// Source returns the program in the file, which for a model is a translation. It
// is nil if there is none.
func (f *File) Source() *reader.Source { return f.decoded().source }

// Has reports whether a place lies in the file.
func (f *File) Has(pos reader.Pos) bool {
	return pos.IsValid() && (pos.File() == f.Path || disk.Identity(pos.File()) == f.identity)
}

func (f *File) faults() []*diag.Diagnostic { return slices.Clone(f.decoded().faults) }

func (f *File) isUntitled() bool { return !filepath.IsAbs(f.Path) }

func (f *File) folder() string { return filepath.Dir(f.Path) }

// mentions takes a word in lower case.
func (f *File) mentions(word string) bool { return strings.Contains(f.folded(), word) }

// isLoader reports whether a file starts as a program does, and loads others. Notes that quote a command do not.
func (f *File) isLoader() bool {
	if !f.mentions("(load") && !f.mentions("(batch") {
		return false
	}
	for token := range f.Source().Whole().Tokens() {
		if token.Kind != reader.Comment {
			return token.Kind == reader.Open && (len(f.summary().loads) > 0 || f.summary().computesLoads)
		}
	}
	return false
}

// offsetsOf returns where a word first occurs in each part of the file that may share code with
// other files. After a clear, only a part that loads some does.
func (f *File) offsetsOf(word string) (offsets []int) {
	text := f.Source().Text()
	for i, part := range slices.Backward(f.summary().parts) {
		at := strings.Index(text[part.start:], word)
		if at >= 0 && (i == 0 || part.hasLoads) {
			offsets = append(offsets, part.start+at)
		}
		text = text[:part.start]
	}
	slices.Reverse(offsets)
	return offsets
}

// A Cache keeps the files of the disk for as long as they do not change. The zero Cache is empty.
type Cache struct {
	mutex sync.Mutex
	files map[string]cached
}

type cached struct {
	*File
	stamp disk.Stamp
}

// mostCached bounds the memory of a session that goes through many folders.
const mostCached = 4 * mostNearby

func (c *Cache) file(path string, declared encoding.Encoding) *File {
	stamp := disk.StampOf(path)
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if known, found := c.files[path]; found && stamp.Exists() && !stamp.IsEditOf(known.stamp) {
		return known.File
	}
	data, err := disk.ReadRegular(path)
	if err != nil {
		return nil
	}
	if c.files == nil || len(c.files) >= mostCached {
		c.files = make(map[string]cached)
	}
	f := newFile(path, data, declared)
	c.files[path] = cached{f, stamp}
	return f
}
