package standalone

import (
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"slices"
	"strings"

	"fuzzyclips/internal/stream/disk"
)

const (
	moduleName = "fuzzyclips"
	// engineDir holds the copy of this module, which cannot be fetched by its name.
	engineDir = "engine"
)

// moduleWithEngine returns the files of a module that can import clp: its
// go.mod and go.sum, and a copy of the packages that clp needs.
func moduleWithEngine(source fs.FS) (disk.Files, error) {
	c := copier{source: source, files: make(disk.Files), imported: make(map[string]bool)}
	if err := c.copyPackage(moduleName + "/clp"); err != nil {
		return nil, err
	}
	var texts [3]string
	for i, name := range []string{"LICENSE", "go.mod", "go.sum"} {
		content, err := fs.ReadFile(source, name)
		if err != nil {
			return nil, err
		}
		texts[i] = string(content)
	}
	licence, goMod, goSum := texts[0], texts[1], texts[2]
	requirements := c.requirements(goMod)
	c.files[engineDir+"/LICENSE"] = []byte(licence)
	c.files[engineDir+"/go.mod"] = fmt.Appendf(nil, "module %s\n%s", moduleName, requirements)
	c.files["go.mod"] = fmt.Appendf(nil, "module program\n%s\nrequire %s v0.0.0\n\nreplace %[2]s => ./%s\n", requirements, moduleName, engineDir)
	for line := range strings.Lines(goSum) {
		if module, _, _ := strings.Cut(line, " "); c.uses(module) {
			c.files["go.sum"] = append(c.files["go.sum"], line...)
		}
	}
	return c.files, nil
}

// A copier follows imports through the source of this module.
type copier struct {
	source   fs.FS
	files    disk.Files
	imported map[string]bool
}

// copyPackage takes the files for every platform, so that the program can be cross-built.
func (c *copier) copyPackage(importPath string) error {
	dir, isOurs := strings.CutPrefix(importPath, moduleName+"/")
	done := c.imported[importPath]
	if c.imported[importPath] = true; done || !isOurs {
		return nil
	}
	entries, err := fs.ReadDir(c.source, dir)
	for i := 0; err == nil && i < len(entries); i++ {
		if name := entries[i].Name(); !entries[i].IsDir() && !strings.HasSuffix(name, "_test.go") {
			err = c.copyFile(path.Join(dir, name))
		}
	}
	return err
}

func (c *copier) copyFile(name string) error {
	content, err := fs.ReadFile(c.source, name)
	if c.files[path.Join(engineDir, name)] = content; err != nil || path.Ext(name) != ".go" {
		return err
	}
	file, err := parser.ParseFile(token.NewFileSet(), name, content, parser.ImportsOnly)
	for i := 0; err == nil && i < len(file.Imports); i++ {
		err = c.copyPackage(strings.Trim(file.Imports[i].Path.Value, `"`))
	}
	return err
}

func (c *copier) uses(module string) bool {
	for importPath := range c.imported {
		if strings.HasPrefix(importPath+"/", module+"/") {
			return true
		}
	}
	return false
}

// requirements returns the version of Go, and those of the modules that the copy uses.
func (c *copier) requirements(goMod string) (lines []byte) {
	for line := range strings.Lines(goMod) {
		switch words := slices.DeleteFunc(strings.Fields(line), func(word string) bool { return word == "require" }); {
		case len(words) < 2:
		case words[0] == "go":
			lines = fmt.Appendf(lines, "\ngo %s\n", words[1])
		case c.uses(words[0]):
			lines = fmt.Appendf(lines, "\nrequire %s %s\n", words[0], words[1])
		}
	}
	return lines
}
