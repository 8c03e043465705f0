// Package page holds the files that the browser gets, just as they are written.
// The page only draws what it is sent; main.js is where it starts.
package page

import (
	"embed"
	"io/fs"
)

//go:embed index.html icon.svg *.css *.js run viewer
var files embed.FS

// Files returns the page.
func Files() fs.FS { return files }
