package standalone

import (
	"cmp"
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"slices"
	"strings"

	"fuzzyclips/internal/app/unpack"
)

const (
	moduleName = "fuzzyclips"
	// engineDir holds the copy of this module, which cannot be fetched by its name.
	engineDir = "engine"
)

// moduleWithEngine returns the files of a module that can import clp: its
// go.mod and go.sum, a copy of the packages that clp needs, and package signals.
func moduleWithEngine(source fs.FS) (unpack.Files, error) {
	c := copier{source: source, files: make(unpack.Files), imported: make(map[string]bool)}
	if err := c.copyPackage(moduleName + "/clp"); err != nil {
		return nil, err
	}
	// As an internal package of the engine, it could not be imported.
	if err := c.copyFolder("internal/app/signals", "signals"); err != nil {
		return nil, err
	}
	licence, licenceErr := fs.ReadFile(source, "LICENSE")
	goMod, modErr := fs.ReadFile(source, "go.mod")
	goSum, sumErr := fs.ReadFile(source, "go.sum")
	if err := cmp.Or(licenceErr, modErr, sumErr); err != nil {
		return nil, err
	}
	requirements := c.requirements(string(goMod))
	c.files[engineDir+"/LICENSE"] = licence
	c.files[engineDir+"/go.mod"] = fmt.Appendf(nil, "module %s\n%s", moduleName, requirements)
	c.files["go.mod"] = fmt.Appendf(nil, "module program\n%s\nrequire %s v0.0.0\n\nreplace %[2]s => ./%s\n",
		requirements, moduleName, engineDir)
	for line := range strings.Lines(string(goSum)) {
		if module, _, _ := strings.Cut(line, " "); c.uses(module) {
			c.files["go.sum"] = append(c.files["go.sum"], line...)
		}
	}
	return c.files, nil
}

// A copier follows imports through the source of this module.
type copier struct {
	source   fs.FS
	files    unpack.Files
	imported map[string]bool
}

// copyPackage notes an import and, if that is one of this module's, copies it into the engine.
func (c *copier) copyPackage(importPath string) error {
	if c.imported[importPath] {
		return nil
	}
	c.imported[importPath] = true
	dir, isOurs := strings.CutPrefix(importPath, moduleName+"/")
	if !isOurs {
		return nil
	}
	return c.copyFolder(dir, path.Join(engineDir, dir))
}

// copyFolder takes the files for every platform, so that the program can be cross-built.
func (c *copier) copyFolder(from, to string) error {
	entries, err := fs.ReadDir(c.source, from)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if entry.IsDir() {
			continue
		}
		if err := c.copyFile(path.Join(from, entry.Name()), path.Join(to, entry.Name())); err != nil {
			return err
		}
	}
	return nil
}

// copyFile copies a file, and the packages that it imports.
func (c *copier) copyFile(from, to string) error {
	content, err := fs.ReadFile(c.source, from)
	if err != nil {
		return err
	}
	c.files[to] = content
	file, err := parser.ParseFile(token.NewFileSet(), from, content, parser.ImportsOnly)
	if err != nil {
		return err
	}
	for _, imported := range file.Imports {
		if err := c.copyPackage(strings.Trim(imported.Path.Value, `"`)); err != nil {
			return err
		}
	}
	return nil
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
