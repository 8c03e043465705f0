// Command release builds the archives of a release, the extension for VS Code and
// their checksums. Run it from the root of the repository. The same source, version
// and Go toolchain give the same archives.
package main

import (
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"fuzzyclips/internal/stream/disk"
)

const allTargets = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"

func main() {
	dir := flag.String("out", "dist", "the `folder` to write to")
	targets := flag.String("targets", allTargets, "the `systems` to build for")
	version := flag.String("version", "", "the `version` to name, if not that which git describes")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := release(*dir, *targets, *version); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func release(dir, targetList, version string) error {
	targets, err := parseTargets(targetList)
	if err != nil {
		return err
	}
	if version == "" {
		version = describeCheckout()
	}
	if !regexp.MustCompile(`^[\w.+-]+$`).MatchString(version) {
		return fmt.Errorf("the version %q may hold only letters, digits and . _ + -", version)
	}
	documents, err := readDocuments(os.DirFS("."))
	if err != nil {
		return errors.Join(err, errors.New("run this from the root of the repository"))
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	var sums []byte
	for _, t := range targets {
		name, archive, err := t.archive(version, documents)
		if err == nil {
			err = save(dir, name, archive)
		}
		if err != nil {
			return fmt.Errorf("%s/%s: %w", t.os, t.arch, err)
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
	}
	extension, err := packExtension(os.DirFS("."))
	switch {
	case errors.Is(err, errNoExtension):
		fmt.Fprintln(os.Stderr, "release:", err)
	case err != nil:
		return fmt.Errorf("the extension for VS Code: %w", err)
	default:
		name := "fuzzyclips-" + version + ".vsix"
		if err := save(dir, name, extension); err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(extension), name)
	}
	return save(dir, "SHA256SUMS", sums)
}

func save(dir, name string, content []byte) error {
	path := filepath.Join(dir, name)
	if err := disk.Replace(path, content); err != nil {
		return err
	}
	_, err := fmt.Println(path)
	return err
}

func describeCheckout() string {
	description, err := output(nil, "git", "describe", "--tags", "--always", "--dirty")
	if err != nil {
		return "devel"
	}
	return strings.TrimSpace(description)
}
