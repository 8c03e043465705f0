package main

import (
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
)

// readDocuments returns the licence, the README and the manual that it links to.
func readDocuments(root fs.FS) ([]file, error) {
	manual, err := fs.Glob(root, "docs/*.md")
	if err != nil {
		return nil, err
	}
	pictures, err := fs.Glob(root, "docs/*.png")
	if err != nil {
		return nil, err
	}
	var documents []file
	for _, name := range slices.Concat([]string{"LICENSE", "README.md"}, manual, pictures) {
		content, err := fs.ReadFile(root, name)
		if err != nil {
			return nil, err
		}
		documents = append(documents, file{name, 0o644, content})
	}
	return documents, nil
}

// notices returns the licences of the modules that are linked in, which ask
// to be passed on with a binary.
func (t target) notices() ([]byte, error) {
	listing, err := t.goTool("list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}", command)
	if err != nil {
		return nil, err
	}
	var notices []byte
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(listing))) {
		module, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		licences, err := licencesIn(os.DirFS(dir))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", module, err)
		}
		notices = fmt.Appendf(notices, "==== %s\n\n%s", module, licences)
	}
	return notices, nil
}

func licencesIn(module fs.FS) (texts []byte, err error) {
	entries, err := fs.ReadDir(module, ".")
	for _, entry := range entries {
		if name := strings.ToUpper(entry.Name()); entry.IsDir() || !strings.HasPrefix(name, "LICEN") && !strings.HasPrefix(name, "COPYING") {
			continue
		}
		text, err := fs.ReadFile(module, entry.Name())
		if err != nil {
			return nil, err
		}
		texts = append(append(texts, text...), '\n')
	}
	if err == nil && texts == nil {
		err = fmt.Errorf("no licence: %w", fs.ErrNotExist)
	}
	return texts, err
}
