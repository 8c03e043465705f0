// Package files knows which files make up the program in the workbench, and
// notices when one of them is saved.
package files

import (
	"io/fs"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

// A Program is the user's files, or an example.
type Program struct {
	Name    string `json:"name"`
	Summary string `json:"summary"`
	// Paths are in the order in which they load.
	Paths   []string    `json:"-"`
	Dialect clp.Dialect `json:"-"`
	// BuiltIn holds the files of an example. It is nil for files on disk.
	BuiltIn fs.FS `json:"-"`
}

// Read returns the text of each file, decoded as env would.
func (p Program) Read(env *clp.Environment) ([]*reader.Source, error) {
	var sources []*reader.Source
	for _, path := range p.Paths {
		source, err := p.read(env, path)
		if err != nil {
			return nil, err
		}
		sources = append(sources, source)
	}
	return sources, nil
}

func (p Program) read(env *clp.Environment, path string) (*reader.Source, error) {
	if p.BuiltIn == nil {
		return env.ReadFile(path)
	}
	file, err := p.BuiltIn.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return env.ReadSource(path, file)
}
