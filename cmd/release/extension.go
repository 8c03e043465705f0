package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
)

const extensionFolder = "editors/vscode"

// errNoExtension is no failure: the archives need nothing but Go.
var errNoExtension = errors.New("the extension for VS Code is left out")

// packExtension returns the .vsix. It works on a copy, and so leaves the checkout as it is.
func packExtension(root fs.FS) ([]byte, error) {
	entries, err := fs.ReadDir(root, extensionFolder)
	if err != nil {
		return nil, fmt.Errorf("%w, since there is no %s", errNoExtension, extensionFolder)
	}
	if _, err := exec.LookPath("npm"); err != nil {
		return nil, fmt.Errorf("%w, since npm is not installed", errNoExtension)
	}
	scratch, err := os.MkdirTemp("", "extension")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	sources := []string{"LICENSE"}
	for _, entry := range entries {
		if !entry.IsDir() {
			sources = append(sources, extensionFolder+"/"+entry.Name())
		}
	}
	for _, source := range sources {
		if err := copyInto(scratch, root, source); err != nil {
			return nil, err
		}
	}
	if _, err := output(nil, "npm", "ci", "--prefix", scratch, "--ignore-scripts", "--no-audit", "--no-fund"); err != nil {
		return nil, err
	}
	date := fmt.Sprintf("SOURCE_DATE_EPOCH=%d", fixedTime().Unix())
	if _, err := output([]string{date}, "npm", "run", "--prefix", scratch, "package"); err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(scratch, "fuzzyclips.vsix"))
}

func copyInto(folder string, root fs.FS, name string) error {
	content, err := fs.ReadFile(root, name)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, filepath.Base(name)), content, 0o666)
}
