package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const command = "./cmd/fuzzyclips"

// A target is a system to build for.
type target struct{ os, arch string }

func parseTargets(list string) ([]target, error) {
	var targets []target
	for name := range strings.SplitSeq(list, ",") {
		if !slices.Contains(strings.Split(allTargets, ","), name) {
			return nil, fmt.Errorf("there is no target %q; the targets are %s", name, allTargets)
		}
		system, arch, _ := strings.Cut(name, "/")
		if t := (target{system, arch}); !slices.Contains(targets, t) {
			targets = append(targets, t)
		}
	}
	return targets, nil
}

// archive builds the command, and packs it in the way that is usual on the target.
func (t target) archive(version string, documents []file) (name string, content []byte, err error) {
	program, extension, pack := "fuzzyclips", ".tar.gz", packTar
	if t.os == "windows" {
		program, extension, pack = "fuzzyclips.exe", ".zip", packZip
	}
	binary, err := t.build(version)
	if err != nil {
		return "", nil, err
	}
	notices, err := t.notices()
	if err != nil {
		return "", nil, err
	}
	folder := strings.Join([]string{"fuzzyclips", version, t.os, t.arch}, "-")
	content, err = pack(folder, append([]file{{program, 0o755, binary}, {"NOTICES", 0o644, notices}}, documents...))
	return folder + extension, content, err
}

func (t target) build(version string) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "release")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	path := filepath.Join(scratch, "binary")
	if _, err := t.goTool("build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w -X main.version="+version, "-o", path, command); err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}

// goTool fixes the settings that could differ from one builder to the next.
func (t target) goTool(args ...string) (string, error) {
	return output([]string{"GOOS=" + t.os, "GOARCH=" + t.arch, "CGO_ENABLED=0", "GOAMD64=v1", "GOARM64=v8.0", "GOWORK=off"}, "go", args...)
}

// output runs a program with more variables in its environment.
func output(variables []string, program string, args ...string) (string, error) {
	var complaints strings.Builder
	cmd := exec.Command(program, args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), variables...), &complaints
	text, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w\n%s", program, args[0], err, strings.TrimSpace(complaints.String()))
	}
	return string(text), nil
}
