package assist

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"fuzzyclips/internal/app/project"
	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// A Fix is a change that cures a finding.
type Fix struct {
	Title string
	diag.Fix
}

// Fixes returns those for a finding in a file.
func Fixes(ctx context.Context, w *project.Workspace, f *project.File, d *diag.Diagnostic) (fixes []Fix) {
	if fault, ok := errors.AsType[*reader.Error](d); ok && fault.Fault == reader.UnclosedList {
		return closing(ctx, w, f, fault.Pos)
	}
	for _, fix := range diag.Fixes(d) {
		title := fmt.Sprintf("Change %s to %s", fix.Pos.OneLine(), strings.ReplaceAll(fix.Text, "\n", " "))
		if fix.Text == "" {
			title = "Remove " + fix.Pos.OneLine()
		}
		fixes = append(fixes, Fix{title, fix})
	}
	return fixes
}
